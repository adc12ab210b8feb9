# Every node reports the same gauges for an owner, so nodes are combined with max. Attempts and requests are each node's own.
groups:
  - name: belfry-nodes
    rules:
      - alert: BelfryDown
        expr: up{job="belfry"} == 0 or absent(up{job="belfry"})
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "{{ or $labels.instance \"Belfry\" }} gives no metrics. Check the node, its database and the token."
      - alert: BelfryBrokerAway
        expr: max by (job, instance) (belfry_monitor_status{monitor=~"connection|publisher"}) > 0
        for: 2m
        labels: {severity: critical}
        annotations:
          summary: "{{ $labels.instance }} cannot use the broker. Events are stored, and listener ports wait."
      - alert: BelfryHttpErrors
        expr: |
          sum by (job, instance) (rate(belfry_http_requests_total{route=~"/api/.*", status=~"5.."}[5m]))
            / sum by (job, instance) (rate(belfry_http_requests_total{route=~"/api/.*"}[5m])) > 0.05
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} answers {{ $value | humanizePercentage }} of API requests with 5xx. See its log."
      - alert: BelfryPoolExhausted
        # The rate of the time spent waiting is the mean number of threads that wait.
        expr: rate(belfry_db_pool_wait_seconds_sum[5m]) > 1 or rate(belfry_db_pool_failures_total[5m]) > 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.instance }} waits for connections. Look for slow statements, or raise belfry.db.pool-size."
      - alert: BelfryHeapFull
        expr: jvm_memory_used_bytes{job="belfry", area="heap"} / jvm_memory_max_bytes > 0.9
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "The heap of {{ $labels.instance }} stays over 90% full. Raise belfry.server.heap."

  - name: belfry-owners
    rules:
      - alert: BelfryRelayStalled
        expr: max by (job, owner) (belfry_monitor_status{monitor="relay"}) == 2
        for: 1m
        labels: {severity: critical}
        annotations:
          summary: "The notifications of {{ $labels.owner }} are not moving. 'belfry status' says where they wait."
      - alert: BelfrySubscriptionDown
        expr: max by (job, owner, subscription) (belfry_monitor_status{monitor=~"subscriber|delivery"}) == 2
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.owner }}/{{ $labels.subscription }} takes no notifications. Check its consumer or receiver."
      - alert: BelfrySubscriptionLagging
        expr: max by (job, owner, subscription) (belfry_subscription_lag_seconds and belfry_subscription_enabled == 1) > 600
        for: 10m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.owner }}/{{ $labels.subscription }} is {{ $value | humanizeDuration }} behind."
      - alert: BelfryAttemptsFailing
        expr: |
          sum by (job, owner, subscription) (rate(belfry_delivery_attempts_total{outcome!="delivered"}[10m]))
            / sum by (job, owner, subscription) (rate(belfry_delivery_attempts_total[10m])) > 0.25
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "{{ $value | humanizePercentage }} of the attempts for {{ $labels.owner }}/{{ $labels.subscription }} fail."
      - alert: BelfryDeliverySlow
        # The readers of feeds, streams and topics set their own pace.
        expr: |
          histogram_quantile(0.9,
            sum by (job, owner, type, le) (rate(belfry_delivery_latency_seconds_bucket{type!~"feed|stream|topic"}[10m]))) > 60
        for: 15m
        labels: {severity: warning}
        annotations:
          summary: "A tenth of the {{ $labels.type }} deliveries of {{ $labels.owner }} take over a minute."
      - alert: BelfryDeadLetters
        expr: max by (job, owner, subscription) (belfry_subscription_dead_letters) > 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.owner }}/{{ $labels.subscription }} has dead letters ({{ $value }}). Retry or discard them."
      - alert: BelfryParkedMessages
        expr: max by (job, owner) (belfry_parked_messages) > 0
        for: 5m
        labels: {severity: warning}
        annotations:
          summary: "{{ $labels.owner }} has refused inbox messages ({{ $value }}). See 'belfry parked'."
