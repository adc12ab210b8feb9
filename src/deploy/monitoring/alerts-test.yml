# Run with: promtool test rules alerts-test.yml
# A case without exp_alerts expects no alert.
rule_files: [alerts.yml]
tests:
  - name: A node that stays down
    interval: 1m
    input_series:
      - {series: 'up{job="belfry", instance="a"}', values: 1 0 1 0x5}
      - {series: 'up{job="belfry", instance="b"}', values: 1x8}
      - {series: 'up{job="other", instance="c"}', values: 0x8}
    alert_rule_test:
      - {alertname: BelfryDown, eval_time: 4m}
      - alertname: BelfryDown
        eval_time: 5m
        exp_alerts:
          - exp_labels: {severity: critical, job: belfry, instance: a}
            exp_annotations: {summary: "a gives no metrics. Check the node, its database and the token."}

  - name: No node is scraped
    interval: 1m
    input_series:
      - {series: 'up{job="other"}', values: 1x5}
    alert_rule_test:
      - alertname: BelfryDown
        eval_time: 3m
        exp_alerts:
          - exp_labels: {severity: critical, job: belfry}
            exp_annotations: {summary: "Belfry gives no metrics. Check the node, its database and the token."}

  - name: Monitors, with one alert for all that tell of one fault
    interval: 1m
    input_series:
      - {series: 'belfry_monitor_status{instance="a", monitor="connection"}', values: 0 2x9}
      - {series: 'belfry_monitor_status{instance="a", monitor="publisher"}', values: 0 2x9}
      - {series: 'belfry_monitor_status{instance="b", monitor="connection"}', values: 0x10}
      - {series: 'belfry_monitor_status{instance="a", monitor="relay", owner="shop"}', values: 1x3 2x6}
      - {series: 'belfry_monitor_status{instance="b", monitor="relay", owner="shop"}', values: 1x3 2x6}
      - {series: 'belfry_monitor_status{monitor="subscriber", owner="shop", subscription="billing"}', values: 2x10}
      - {series: 'belfry_monitor_status{monitor="delivery", owner="shop", subscription="chat"}', values: 1x10}
    alert_rule_test:
      - {alertname: BelfryBrokerAway, eval_time: 2m}
      - alertname: BelfryBrokerAway
        eval_time: 3m
        exp_alerts:
          - exp_labels: {severity: critical, instance: a}
            exp_annotations: {summary: "a cannot use the broker. Events are stored, and listener ports wait."}
      - {alertname: BelfryRelayStalled, eval_time: 4m}
      - alertname: BelfryRelayStalled
        eval_time: 5m
        exp_alerts:
          - exp_labels: {severity: critical, owner: shop}
            exp_annotations: {summary: "The notifications of shop are not moving. 'belfry status' says where they wait."}
      - {alertname: BelfrySubscriptionDown, eval_time: 4m}
      - alertname: BelfrySubscriptionDown
        eval_time: 5m
        exp_alerts:
          - exp_labels: {severity: warning, owner: shop, subscription: billing}
            exp_annotations: {summary: "shop/billing takes no notifications. Check its consumer or receiver."}

  - name: Server errors, but not callers' mistakes or failed probes
    interval: 1m
    input_series:
      - {series: 'belfry_http_requests_total{instance="a", route="/api/v1/events", status="201"}', values: 0+90x15}
      - {series: 'belfry_http_requests_total{instance="a", route="/api/v1/events", status="503"}', values: 0+10x15}
      - {series: 'belfry_http_requests_total{instance="b", route="/api/v1/events", status="400"}', values: 0+99x15}
      - {series: 'belfry_http_requests_total{instance="b", route="/api/v1/events", status="500"}', values: 0+1x15}
      - {series: 'belfry_http_requests_total{instance="b", route="/health/*", status="503"}', values: 0+50x15}
    alert_rule_test:
      - alertname: BelfryHttpErrors
        eval_time: 15m
        exp_alerts:
          - exp_labels: {severity: warning, instance: a}
            exp_annotations: {summary: "a answers 10% of API requests with 5xx. See its log."}

  - name: A pool that keeps threads waiting, and later one that fails
    interval: 1m
    input_series:
      - {series: 'belfry_db_pool_wait_seconds_sum{instance="a"}', values: 0+120x10 1200x20}
      - {series: 'belfry_db_pool_wait_seconds_sum{instance="b"}', values: 0+6x30}
      - {series: 'belfry_db_pool_failures_total{instance="b"}', values: 0x15 1+1x15}
    alert_rule_test:
      - alertname: BelfryPoolExhausted
        eval_time: 10m
        exp_alerts:
          - exp_labels: {severity: warning, instance: a}
            exp_annotations: {summary: "a waits for connections. Look for slow statements, or raise belfry.db.pool-size."}
      - alertname: BelfryPoolExhausted
        eval_time: 30m
        exp_alerts:
          - exp_labels: {severity: warning, instance: b}
            exp_annotations: {summary: "b waits for connections. Look for slow statements, or raise belfry.db.pool-size."}

  - name: A heap that no collection empties
    interval: 1m
    input_series:
      - {series: 'jvm_memory_used_bytes{job="belfry", instance="a", area="heap"}', values: 95x12}
      - {series: 'jvm_memory_max_bytes{job="belfry", instance="a", area="heap"}', values: 100x12}
      - {series: 'jvm_memory_used_bytes{job="belfry", instance="b", area="heap"}', values: 95x5 30 95x6}
      - {series: 'jvm_memory_max_bytes{job="belfry", instance="b", area="heap"}', values: 100x12}
    alert_rule_test:
      - alertname: BelfryHeapFull
        eval_time: 12m
        exp_alerts:
          - exp_labels: {severity: warning, job: belfry, instance: a, area: heap}
            exp_annotations: {summary: "The heap of a stays over 90% full. Raise belfry.server.heap."}

  - name: Lag, unless the subscription is disabled
    interval: 1m
    input_series:
      - {series: 'belfry_subscription_lag_seconds{owner="shop", subscription="billing"}', values: 0+60x25}
      - {series: 'belfry_subscription_enabled{owner="shop", subscription="billing"}', values: 1x25}
      - {series: 'belfry_subscription_lag_seconds{owner="shop", subscription="paused"}', values: 0+60x25}
      - {series: 'belfry_subscription_enabled{owner="shop", subscription="paused"}', values: 0x25}
    alert_rule_test:
      - {alertname: BelfrySubscriptionLagging, eval_time: 20m}
      - alertname: BelfrySubscriptionLagging
        eval_time: 21m
        exp_alerts:
          - exp_labels: {severity: warning, owner: shop, subscription: billing}
            exp_annotations: {summary: "shop/billing is 21m 0s behind."}

  - name: Failed attempts, added up over the nodes
    interval: 1m
    input_series:
      - {series: 'belfry_delivery_attempts_total{instance="a", owner="shop", subscription="chat", outcome="delivered"}', values: 0+10x30}
      - {series: 'belfry_delivery_attempts_total{instance="b", owner="shop", subscription="chat", outcome="failed"}', values: 0+8x30}
      - {series: 'belfry_delivery_attempts_total{instance="b", owner="shop", subscription="chat", outcome="dead"}', values: 0+2x30}
      - {series: 'belfry_delivery_attempts_total{instance="a", owner="shop", subscription="fine", outcome="delivered"}', values: 0+10x30}
      - {series: 'belfry_delivery_attempts_total{instance="b", owner="shop", subscription="fine", outcome="failed"}', values: 0+1x30}
      - {series: 'belfry_delivery_attempts_total{instance="a", owner="shop", subscription="idle", outcome="failed"}', values: 0x30}
    alert_rule_test:
      - alertname: BelfryAttemptsFailing
        eval_time: 30m
        exp_alerts:
          - exp_labels: {severity: warning, owner: shop, subscription: chat}
            exp_annotations: {summary: "50% of the attempts for shop/chat fail."}

  - name: Slow deliveries, but not a feed that is read late
    interval: 1m
    input_series:
      - {series: 'belfry_delivery_latency_seconds_bucket{owner="shop", type="webhook", le="60.0"}', values: 0+80x30}
      - {series: 'belfry_delivery_latency_seconds_bucket{owner="shop", type="webhook", le="300.0"}', values: 0+100x30}
      - {series: 'belfry_delivery_latency_seconds_bucket{owner="shop", type="webhook", le="+Inf"}', values: 0+100x30}
      - {series: 'belfry_delivery_latency_seconds_bucket{owner="shop", type="log", le="60.0"}', values: 0+95x30}
      - {series: 'belfry_delivery_latency_seconds_bucket{owner="shop", type="log", le="300.0"}', values: 0+100x30}
      - {series: 'belfry_delivery_latency_seconds_bucket{owner="shop", type="log", le="+Inf"}', values: 0+100x30}
      - {series: 'belfry_delivery_latency_seconds_bucket{owner="shop", type="feed", le="60.0"}', values: 0+0x30}
      - {series: 'belfry_delivery_latency_seconds_bucket{owner="shop", type="feed", le="300.0"}', values: 0+100x30}
      - {series: 'belfry_delivery_latency_seconds_bucket{owner="shop", type="feed", le="+Inf"}', values: 0+100x30}
    alert_rule_test:
      - alertname: BelfryDeliverySlow
        eval_time: 30m
        exp_alerts:
          - exp_labels: {severity: warning, owner: shop, type: webhook}
            exp_annotations: {summary: "A tenth of the webhook deliveries of shop take over a minute."}

  - name: Dead letters and parked messages, until they are dealt with
    interval: 1m
    input_series:
      - {series: 'belfry_subscription_dead_letters{instance="a", owner="shop", subscription="chat"}', values: 3x6 0}
      - {series: 'belfry_subscription_dead_letters{instance="b", owner="shop", subscription="chat"}', values: 3x6 0}
      - {series: 'belfry_parked_messages{instance="a", owner="shop"}', values: 2x6 0}
      - {series: 'belfry_parked_messages{instance="b", owner="shop"}', values: 2x6 0}
    alert_rule_test:
      - alertname: BelfryDeadLetters
        eval_time: 6m
        exp_alerts:
          - exp_labels: {severity: warning, owner: shop, subscription: chat}
            exp_annotations: {summary: "shop/chat has dead letters (3). Retry or discard them."}
      - {alertname: BelfryDeadLetters, eval_time: 7m}
      - alertname: BelfryParkedMessages
        eval_time: 6m
        exp_alerts:
          - exp_labels: {severity: warning, owner: shop}
            exp_annotations: {summary: "shop has refused inbox messages (2). See 'belfry parked'."}
      - {alertname: BelfryParkedMessages, eval_time: 7m}
