# Every instance of the pipeline. Prometheus reads this again whenever it changes.
- targets: ["127.0.0.1:8080"]
