# promtool test rules alerts.test.yaml
rule_files: [alerts.yaml]
evaluation_interval: 1m

tests:
  - name: a few failures and a short outage wake nobody
    interval: 1m
    input_series:
      - series: 'up{job="lobbypass",instance="a"}'
        values: 1x40
      - series: 'lobbypass_consumer_lag_events'
        values: 0 5000 2000 0x37
      - series: 'lobbypass_http_request_duration_seconds_count{outcome="ok"}'
        values: 0+100x40
      - series: 'lobbypass_http_request_duration_seconds_count{outcome="router-unreachable"}'
        values: 0+50x40
      - series: 'lobbypass_http_request_duration_seconds_count{outcome="service-unavailable"}'
        values: 0+2x40
      - series: 'lobbypass_command_duration_seconds_count{service="usermanager",outcome="ok"}'
        values: 0+100x40
      - series: 'lobbypass_command_duration_seconds_count{service="usermanager",outcome="service-unavailable"}'
        values: 0+2x40
      - series: 'lobbypass_print_jobs_total{state="PRINTED"}'
        values: 0+100x40
      - series: 'lobbypass_print_jobs_total{state="FAILED"}'
        values: 0+2x40
      - series: 'lobbypass_device_duration_seconds_bucket{kind="router",outcome="ok",le="2.5"}'
        values: 0+95x40
      - series: 'lobbypass_device_duration_seconds_bucket{kind="router",outcome="ok",le="5"}'
        values: 0+100x40
      - series: 'lobbypass_device_duration_seconds_bucket{kind="router",outcome="ok",le="+Inf"}'
        values: 0+100x40
      - series: 'lobbypass_breakers{kind="printer",state="open"}'
        values: 1x5 0x35
      - series: 'lobbypass_outbox_oldest_age_seconds{service="printing"}'
        values: 0+60x4 0x35
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 6m
        exp_samples: []
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 30m
        exp_samples: []

  - name: everything is down
    interval: 1m
    input_series:
      - series: 'up{job="lobbypass",instance="a"}'
        values: 0x40
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 1m
        exp_samples: []
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 3m
        exp_samples:
          - { labels: '{alertname="LobbypassDown"}', value: 1 }
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 30m
        exp_samples:
          - { labels: '{alertname="LobbypassDown"}', value: 1 }
          - { labels: '{alertname="LobbypassProcessDown"}', value: 1 }

  - name: audit is gone
    interval: 1m
    input_series:
      - series: 'up{job="lobbypass",instance="a"}'
        values: 1x40
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 5m
        exp_samples: []
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 11m
        exp_samples:
          - { labels: '{alertname="LobbypassAuditSilent"}', value: 1 }

  - name: a third of the work fails
    interval: 1m
    input_series:
      - series: 'up{job="lobbypass",instance="a"}'
        values: 1x40
      - series: 'lobbypass_consumer_lag_events'
        values: 0x40
      - series: 'lobbypass_http_request_duration_seconds_count{outcome="ok"}'
        values: 0+100x40
      - series: 'lobbypass_http_request_duration_seconds_count{outcome="service-unavailable"}'
        values: 0+50x40
      - series: 'lobbypass_command_duration_seconds_count{service="usermanager",outcome="ok"}'
        values: 0+100x40
      - series: 'lobbypass_command_duration_seconds_count{service="usermanager",outcome="service-unavailable"}'
        values: 0+50x40
      - series: 'lobbypass_print_jobs_total{state="PRINTED"}'
        values: 0+100x40
      - series: 'lobbypass_print_jobs_total{state="FAILED"}'
        values: 0+50x40
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 4m
        exp_samples: []
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 10m
        exp_samples:
          - { labels: '{alertname="LobbypassRequestsFailing"}', value: 1 }
          - { labels: '{alertname="LobbypassCommandsFailing"}', value: 1 }
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 30m
        exp_samples:
          - { labels: '{alertname="LobbypassRequestsFailing"}', value: 1 }
          - { labels: '{alertname="LobbypassCommandsFailing"}', value: 1 }
          - { labels: '{alertname="LobbypassPrintsFailing"}', value: 1 }

  - name: devices are dead or slow
    interval: 1m
    input_series:
      - series: 'up{job="lobbypass",instance="a"}'
        values: 1x40
      - series: 'lobbypass_consumer_lag_events'
        values: 0x40
      - series: 'lobbypass_breakers{kind="printer",state="open"}'
        values: 2x40
      - series: 'lobbypass_device_duration_seconds_bucket{kind="router",outcome="ok",le="2.5"}'
        values: 0+50x40
      - series: 'lobbypass_device_duration_seconds_bucket{kind="router",outcome="ok",le="5"}'
        values: 0+100x40
      - series: 'lobbypass_device_duration_seconds_bucket{kind="router",outcome="ok",le="+Inf"}'
        values: 0+100x40
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 9m
        exp_samples: []
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 30m
        exp_samples:
          - { labels: '{alertname="LobbypassDevicesUnreachable"}', value: 1 }
          - { labels: '{alertname="LobbypassDevicesSlow"}', value: 1 }

  - name: events pile up
    interval: 1m
    input_series:
      - series: 'up{job="lobbypass",instance="a"}'
        values: 1x40
      - series: 'lobbypass_consumer_lag_events'
        values: 0+500x40
      - series: 'lobbypass_outbox_oldest_age_seconds{service="printing"}'
        values: 0+60x40
    promql_expr_test:
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 5m
        exp_samples: []
      - expr: count by (alertname) (ALERTS{alertstate="firing"})
        eval_time: 30m
        exp_samples:
          - { labels: '{alertname="LobbypassOutboxStuck"}', value: 1 }
          - { labels: '{alertname="LobbypassAuditBehind"}', value: 1 }
