# For Grafana's provisioning/datasources. Grafana takes PROMETHEUS_URL from its environment.
apiVersion: 1
datasources:
  - name: Prometheus
    type: prometheus
    access: proxy
    url: $PROMETHEUS_URL
    isDefault: true
