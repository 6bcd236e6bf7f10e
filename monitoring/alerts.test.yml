# promtool test rules alerts.test.yml. Time starts in 1970, and a series has a value a minute.
rule_files: [alerts.yml]

tests:
  - name: a day without input, after a year without, raises nothing
    interval: 1m
    input_series:
      - {series: 'up{job="catchflow", instance="a"}', values: 1x1440}
      - {series: 'process_uptime_seconds{job="catchflow", instance="a"}', values: 31536000+60x1440}
      - {series: 'catchflow_consumer_lag{job="catchflow", instance="a", stage="clean"}', values: 0x1440}
      - {series: 'catchflow_consumer_stalled_seconds{job="catchflow", instance="a", stage="clean"}', values: 0x1440}
      - {series: 'catchflow_last_rejection_timestamp_seconds{job="catchflow", instance="a", cause="conflict"}', values: 0x1440}
      - {series: 'catchflow_fit_failures_total{job="catchflow", instance="a"}', values: 2x1440}
      - {series: 'catchflow_status_latency_seconds_count{job="catchflow", instance="a"}', values: 90x1440}
      - {series: 'catchflow_status_latency_seconds_bucket{job="catchflow", instance="a", le="3600.0"}', values: 80x1440}
      - {series: 'catchflow_status_newest_year{job="catchflow", instance="a"}', values: 1967x1440}
    promql_expr_test:
      - {expr: "count_over_time(ALERTS[1d])", eval_time: 1d, exp_samples: []}

  - name: an instance that stays down fires, and a restart or another job does not
    interval: 1m
    input_series:
      - {series: 'up{job="catchflow", instance="a"}', values: 1 0 0 0 1 1 0x10}
      - {series: 'up{job="other", instance="b"}', values: 0x16}
    alert_rule_test:
      - {alertname: CatchflowDown, eval_time: 10m, exp_alerts: []}
      - alertname: CatchflowDown
        eval_time: 12m
        exp_alerts:
          - exp_labels: {severity: critical, job: catchflow, instance: a}
            exp_annotations: {summary: a cannot be scraped}

  - name: an empty list of targets is down too
    interval: 1m
    alert_rule_test:
      - alertname: CatchflowDown
        eval_time: 6m
        exp_alerts:
          - exp_labels: {severity: critical}
            exp_annotations: {summary: Catchflow cannot be scraped}

  - name: Kafka is unreachable for one that lost it and one that never had it, and neither is stalled
    interval: 1m
    input_series:
      - {series: 'up{job="catchflow", instance="lost"}', values: 1x10}
      - {series: 'up{job="catchflow", instance="never"}', values: 1x10}
      - {series: 'up{job="catchflow", instance="well"}', values: 1x10}
      - {series: 'catchflow_consumer_lag{job="catchflow", instance="lost", stage="clean"}', values: 0 NaN+0x9}
      - {series: 'catchflow_consumer_stalled_seconds{job="catchflow", instance="lost", stage="clean"}', values: 1000x10}
      - {series: 'catchflow_consumer_lag{job="catchflow", instance="well", stage="clean"}', values: 0x10}
    alert_rule_test:
      - {alertname: CatchflowKafkaUnreachable, eval_time: 4m, exp_alerts: []}
      - {alertname: CatchflowStalled, eval_time: 7m, exp_alerts: []}
      - alertname: CatchflowKafkaUnreachable
        eval_time: 7m
        exp_alerts:
          - exp_labels: {severity: critical, job: catchflow, instance: lost}
            exp_annotations: {summary: lost gets no answer from Kafka}
          - exp_labels: {severity: critical, job: catchflow, instance: never}
            exp_annotations: {summary: never gets no answer from Kafka}

  - name: one record that waits is a stall, told once for two instances, and slow batches are not
    interval: 1m
    input_series:
      - {series: 'catchflow_consumer_lag{job="catchflow", instance="a", stage="clean"}', values: 1x20}
      - {series: 'catchflow_consumer_lag{job="catchflow", instance="b", stage="clean"}', values: 1x20}
      - {series: 'catchflow_consumer_lag{job="catchflow", instance="a", stage="assess"}', values: 500x20}
      - {series: 'catchflow_consumer_stalled_seconds{job="catchflow", instance="a", stage="clean"}', values: 0+60x20}
      - {series: 'catchflow_consumer_stalled_seconds{job="catchflow", instance="b", stage="clean"}', values: 0+60x20}
      - {series: 'catchflow_consumer_stalled_seconds{job="catchflow", instance="a", stage="assess"}', values: 0+60x10 0+60x10}
    alert_rule_test:
      - {alertname: CatchflowStalled, eval_time: 15m, exp_alerts: []}
      - alertname: CatchflowStalled
        eval_time: 19m
        exp_alerts:
          - exp_labels: {severity: critical, job: catchflow, stage: clean}
            exp_annotations: {summary: The stage clean has input and commits nothing}

  - name: a backlog that lasts fires, and the yearly burst does not
    interval: 1m
    input_series:
      - {series: 'catchflow_consumer_lag{job="catchflow", instance="a", stage="clean"}', values: 250000-25000x10 0x30}
      - {series: 'catchflow_consumer_lag{job="catchflow", instance="a", stage="assess"}', values: 5000x40}
    alert_rule_test:
      - {alertname: CatchflowLagging, eval_time: 5m, exp_alerts: []}
      - alertname: CatchflowLagging
        eval_time: 35m
        exp_alerts:
          - exp_labels: {severity: warning, job: catchflow, stage: assess}
            exp_annotations: {summary: The stage assess is 5000 offsets behind}

  - name: a rejection fires for an hour, and not again when a restart reads it back
    interval: 1m
    input_series:
      - series: 'catchflow_last_rejection_timestamp_seconds{job="catchflow", instance="a", cause="conflict"}'
        values: 0x9 590x79 stale _x8 0 590x20
    alert_rule_test:
      - {alertname: CatchflowInputRejected, eval_time: 5m, exp_alerts: []}
      - alertname: CatchflowInputRejected
        eval_time: 11m
        exp_alerts:
          - exp_labels: {severity: warning, job: catchflow, cause: conflict}
            exp_annotations: {summary: Input was rejected as conflict in the last hour}
      - {alertname: CatchflowInputRejected, eval_time: 71m, exp_alerts: []}
      - {alertname: CatchflowInputRejected, eval_time: 105m, exp_alerts: []}

  - name: a broken fit fires for an hour, even one before the first scrape, or while a stock has no estimate for it
    interval: 1m
    input_series:
      - {series: 'process_uptime_seconds{job="catchflow", instance="a"}', values: 10+60x200}
      - {series: 'catchflow_fit_failures_total{job="catchflow", instance="a"}', values: 1x99 2x100}
      - {series: 'catchflow_stocks_unanswered{job="catchflow", instance="a", reason="too_short"}', values: 9x200}
      - {series: 'catchflow_stocks_unanswered{job="catchflow", instance="a", reason="failed"}', values: 0x179 1x20}
    alert_rule_test:
      - alertname: CatchflowFitsFailing
        eval_time: 2m
        exp_alerts: &broken
          - exp_labels: {severity: warning, job: catchflow}
            exp_annotations: {summary: Fits fail through no fault of the data}
      - {alertname: CatchflowFitsFailing, eval_time: 90m, exp_alerts: []}
      - {alertname: CatchflowFitsFailing, eval_time: 101m, exp_alerts: *broken}
      - {alertname: CatchflowFitsFailing, eval_time: 170m, exp_alerts: []}
      - {alertname: CatchflowFitsFailing, eval_time: 190m, exp_alerts: *broken}

  - name: one late status among many on time fires
    interval: 1m
    input_series:
      - {series: 'catchflow_status_latency_seconds_count{job="catchflow", instance="a"}', values: 0+100x9 1001+100x10}
      - {series: 'catchflow_status_latency_seconds_bucket{job="catchflow", instance="a", le="3600.0"}', values: 0+100x20}
    alert_rule_test:
      - {alertname: CatchflowStatusLate, eval_time: 9m, exp_alerts: []}
      - alertname: CatchflowStatusLate
        eval_time: 12m
        exp_alerts:
          - exp_labels: {severity: warning, job: catchflow}
            exp_annotations: {summary: A status came more than an hour after the input that changed it}

  - name: status is stale at four years until a new one arrives, and a pipeline without stocks is not
    interval: 1m
    input_series:
      - {series: 'catchflow_status_newest_year{job="catchflow", instance="a"}', values: 1966x70 1968x10}
      - {series: 'catchflow_status_newest_year{job="catchflow-empty", instance="b"}', values: NaN+0x80}
    alert_rule_test:
      - alertname: CatchflowStatusStale
        eval_time: 65m
        exp_alerts:
          - exp_labels: {severity: warning, job: catchflow}
            exp_annotations: {summary: The newest status of any stock is 4 years old}
      - {alertname: CatchflowStatusStale, eval_time: 75m, exp_alerts: []}

  - name: a heap that stays full fires, and one that the collector empties does not
    interval: 1m
    input_series:
      - {series: 'jvm_memory_used_bytes{job="catchflow", instance="a", area="heap"}', values: 20 95x19 20 95x19 90x40}
      - {series: 'jvm_memory_max_bytes{job="catchflow", instance="a", area="heap"}', values: 100x82}
    alert_rule_test:
      - {alertname: CatchflowHeapFull, eval_time: 45m, exp_alerts: []}
      - alertname: CatchflowHeapFull
        eval_time: 70m
        exp_alerts:
          - exp_labels: {severity: warning, job: catchflow, instance: a}
            exp_annotations: {summary: a needs 90% of its heap}

  - name: a disk fires before it has reached its reserve
    interval: 1m
    input_series:
      - {series: 'catchflow_disk_free_bytes{job="catchflow", instance="a"}', values: 4096x5 1536x5}
      - {series: 'catchflow_disk_reserve_bytes{job="catchflow", instance="a"}', values: 1024x11}
    alert_rule_test:
      - {alertname: CatchflowDiskFull, eval_time: 5m, exp_alerts: []}
      - alertname: CatchflowDiskFull
        eval_time: 9m
        exp_alerts:
          - exp_labels: {severity: critical, job: catchflow, instance: a}
            exp_annotations: {summary: "a has 1.5kiB of disk left, and refuses input below its reserve"}
