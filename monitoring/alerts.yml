# Landings come about once a year, so no rule takes silence for a fault. docs/operations.md says what to do about each.
groups:
  - name: catchflow
    rules:
      - alert: CatchflowDown
        expr: up{job=~"catchflow.*"} == 0 or absent(up{job=~"catchflow.*"})
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: '{{ or $labels.instance "Catchflow" }} cannot be scraped'

      # Lag is absent until an instance has reached Kafka, and NaN once it has lost it.
      - alert: CatchflowKafkaUnreachable
        expr: up{job=~"catchflow.*"} == 1 unless on (job, instance) catchflow_consumer_lag >= 0
        for: 5m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} gets no answer from Kafka"

      # An instance that has lost Kafka keeps its last figure, which must not count.
      - alert: CatchflowStalled
        expr: max by (job, stage) (catchflow_consumer_stalled_seconds and catchflow_consumer_lag > 0) > 900
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "The stage {{ $labels.stage }} has input and commits nothing"

      - alert: CatchflowLagging
        expr: max by (job, stage) (catchflow_consumer_lag) > 1000
        for: 30m
        labels: {severity: warning}
        annotations:
          summary: "The stage {{ $labels.stage }} is {{ $value }} offsets behind"

      # Not the increase of catchflow_records_rejected_total: a restart counts the whole topic again.
      - alert: CatchflowInputRejected
        expr: time() - max by (job, cause) (catchflow_last_rejection_timestamp_seconds > 0) < 3600
        labels: {severity: warning}
        annotations:
          summary: "Input was rejected as {{ $labels.cause }} in the last hour"

      # The refit at a start may be over before the first scrape, and then shows no increase.
      - alert: CatchflowFitsFailing
        expr: |
          sum by (job) (
            increase(catchflow_fit_failures_total[1h]) > 0
            or (catchflow_fit_failures_total > 0 and process_uptime_seconds < 3600)
          )
          or max by (job) (catchflow_stocks_unanswered{reason="failed"}) > 0
        labels: {severity: warning}
        annotations:
          summary: Fits fail through no fault of the data

      - alert: CatchflowStatusLate
        expr: |
          sum by (job) (increase(catchflow_status_latency_seconds_count[1h]))
          - sum by (job) (increase(catchflow_status_latency_seconds_bucket{le="3600.0"}[1h])) > 0.5
        labels: {severity: warning}
        annotations:
          summary: A status came more than an hour after the input that changed it

      # World statistics appear in the second year after the catch, so until then the newest is three years back.
      - alert: CatchflowStatusStale
        expr: scalar(year()) - max by (job) (catchflow_status_newest_year) > 3
        for: 1h
        labels: {severity: warning}
        annotations:
          summary: "The newest status of any stock is {{ $value }} years old"

      # The least over half an hour is what the collector cannot free.
      - alert: CatchflowHeapFull
        expr: |
          min_over_time(sum by (job, instance) (jvm_memory_used_bytes{job=~"catchflow.*", area="heap"})[30m:1m])
          / sum by (job, instance) (jvm_memory_max_bytes{job=~"catchflow.*", area="heap"}) > 0.85
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} needs {{ $value | humanizePercentage }} of its heap"

      # Only an instance with an embedded broker has these meters.
      - alert: CatchflowDiskFull
        expr: catchflow_disk_free_bytes < 2 * catchflow_disk_reserve_bytes
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} has {{ $value | humanize1024 }}B of disk left, and refuses input below its reserve"
