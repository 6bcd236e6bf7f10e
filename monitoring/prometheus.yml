# Prometheus for Catchflow. Paths start from this file's folder. See docs/monitoring.md.
global:
  scrape_interval: 15s
  evaluation_interval: 15s

rule_files:
  - alerts.yml

scrape_configs:
  # One job for each pipeline, with a name that starts with catchflow.
  - job_name: catchflow
    authorization:
      credentials_file: http-token
    file_sd_configs:
      - files: [targets.yml]
