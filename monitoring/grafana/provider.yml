# For Grafana's provisioning/dashboards. The folder is to hold catchflow.json.
apiVersion: 1
providers:
  - name: Catchflow
    type: file
    options:
      path: /etc/grafana/dashboards
