# One broker, Catchflow, Prometheus and Grafana, reached from this machine only. See docs/deploying.md.
name: catchflow

x-service: &service
  restart: unless-stopped
  cap_drop: [ALL]
  security_opt: ["no-new-privileges:true"]

services:
  kafka:
    <<: *service
    # 4.3 and 4.4 can lose the end of a transaction. A volume that 4.4 wrote needs KAFKA_VERSION=4.4.0.
    image: apache/kafka:${KAFKA_VERSION:-4.2.2}
    environment:
      KAFKA_NODE_ID: 1
      KAFKA_PROCESS_ROLES: broker,controller
      KAFKA_LISTENERS: INSIDE://:19092,HOST://:9092,CONTROLLER://localhost:9093
      KAFKA_ADVERTISED_LISTENERS: INSIDE://kafka:19092,HOST://127.0.0.1:9092
      KAFKA_LISTENER_SECURITY_PROTOCOL_MAP: INSIDE:PLAINTEXT,HOST:PLAINTEXT,CONTROLLER:PLAINTEXT
      KAFKA_INTER_BROKER_LISTENER_NAME: INSIDE
      KAFKA_CONTROLLER_LISTENER_NAMES: CONTROLLER
      KAFKA_CONTROLLER_QUORUM_VOTERS: 1@localhost:9093
      KAFKA_LOG_DIRS: /var/lib/kafka/data
      KAFKA_OFFSETS_TOPIC_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_REPLICATION_FACTOR: 1
      KAFKA_TRANSACTION_STATE_LOG_MIN_ISR: 1
      KAFKA_GROUP_INITIAL_REBALANCE_DELAY_MS: 0
      # A topic that a producer made would expire in a week.
      KAFKA_AUTO_CREATE_TOPICS_ENABLE: "false"
      # With no second copy, a record is safe only once it is on the disk.
      KAFKA_LOG_FLUSH_INTERVAL_MESSAGES: 1
    ports: ["127.0.0.1:9092:9092"]
    volumes: ["kafka:/var/lib/kafka/data"]
    healthcheck:
      test: [CMD, /opt/kafka/bin/kafka-topics.sh, --bootstrap-server, "kafka:19092", --list]
      interval: 30s
      timeout: 30s
      start_period: 2m

  catchflow:
    <<: *service
    build:
      context: ..
      dockerfile: docker/Dockerfile
    depends_on:
      kafka: {condition: service_healthy}
    environment:
      CATCHFLOW_KAFKA_SERVERS: kafka:19092
      CATCHFLOW_HTTP_TOKEN_FILE: /run/secrets/http-token
    # A data folder gives the instance an id, by which it takes its partitions back at once.
    command: [serve, --data, /data/instance]
    secrets: [http-token]
    ports: ["127.0.0.1:8080:8080"]
    volumes: ["catchflow:/data"]
    read_only: true
    # Kafka's compression unpacks native code there.
    tmpfs: ["/tmp:exec"]
    mem_limit: 2g
    stop_grace_period: 70s

  prometheus:
    <<: *service
    image: prom/prometheus:v3.5.0
    secrets:
      - {source: http-token, target: /etc/prometheus/http-token}
    ports: ["127.0.0.1:9090:9090"]
    volumes:
      - ../monitoring/prometheus.yml:/etc/prometheus/prometheus.yml:ro
      - ../monitoring/alerts.yml:/etc/prometheus/alerts.yml:ro
      - ./targets.yml:/etc/prometheus/targets.yml:ro
      - prometheus:/prometheus

  grafana:
    <<: *service
    image: grafana/grafana:12.1.0
    environment:
      PROMETHEUS_URL: http://prometheus:9090
      GF_SECURITY_ADMIN_PASSWORD__FILE: /run/secrets/grafana-password
      GF_DASHBOARDS_DEFAULT_HOME_DASHBOARD_PATH: /etc/grafana/dashboards/catchflow.json
      GF_ANALYTICS_REPORTING_ENABLED: "false"
      GF_ANALYTICS_CHECK_FOR_UPDATES: "false"
      GF_ANALYTICS_CHECK_FOR_PLUGIN_UPDATES: "false"
      GF_PLUGINS_PREINSTALL_DISABLED: "true"
    secrets: [grafana-password]
    ports: ["127.0.0.1:3000:3000"]
    volumes:
      - ../monitoring/grafana/datasource.yml:/etc/grafana/provisioning/datasources/catchflow.yml:ro
      - ../monitoring/grafana/provider.yml:/etc/grafana/provisioning/dashboards/catchflow.yml:ro
      - ../monitoring/grafana/catchflow.json:/etc/grafana/dashboards/catchflow.json:ro
      - grafana:/var/lib/grafana

secrets:
  http-token: {file: secrets/http-token}
  grafana-password: {file: secrets/grafana-password}

volumes:
  kafka:
  catchflow:
  prometheus:
  grafana:
