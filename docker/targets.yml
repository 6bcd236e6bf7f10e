# Stands in for monitoring/targets.yml inside Compose's network.
- targets: ["catchflow:8080"]
