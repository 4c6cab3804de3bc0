# Prometheus rules. They expect the job `lobbypass`, as in docs/metrics.md.
groups:
  - name: lobbypass
    rules:
      - alert: LobbypassProcessDown
        expr: up{job="lobbypass"} == 0
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: '{{ $labels.instance }} does not answer. Read its log.'

      - alert: LobbypassDown
        expr: absent(up{job="lobbypass"} == 1)
        for: 2m
        labels: { severity: critical }
        annotations:
          summary: No Lobbypass process answers. Check that it runs, and that Prometheus may reach metrics.port.

      # Counted at the gateway, since a service that is down counts nothing. A hotel's devices have warnings of their own.
      - alert: LobbypassRequestsFailing
        expr: |
          sum(rate(lobbypass_http_request_duration_seconds_count{outcome=~"internal|overloaded|service-unavailable|outcome-unknown"}[5m]))
            / sum(rate(lobbypass_http_request_duration_seconds_count[5m])) > 0.05
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: Over 5% of requests fail inside Lobbypass. Check /health/ready of each service.

      # This names the service, and sees what one asks of another, such as a ticket.
      - alert: LobbypassCommandsFailing
        expr: |
          sum by (service) (rate(lobbypass_command_duration_seconds_count{outcome=~"internal|overloaded|service-unavailable|outcome-unknown"}[5m]))
            / sum by (service) (rate(lobbypass_command_duration_seconds_count[5m])) > 0.05
        for: 5m
        labels: { severity: critical }
        annotations:
          summary: 'Over 5% of the commands of {{ $labels.service }} fail. Read its log.'

      - alert: LobbypassPrintsFailing
        expr: |
          sum(rate(lobbypass_print_jobs_total{state=~"FAILED|UNKNOWN"}[15m]))
            / sum(rate(lobbypass_print_jobs_total[15m])) > 0.2
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: Over 20% of tickets fail. /api/devices names the printers.

      - alert: LobbypassDevicesUnreachable
        expr: max by (kind) (lobbypass_breakers{state="open"}) > 0
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: 'A {{ $labels.kind }} does not answer. /api/devices names it.'

      - alert: LobbypassDevicesSlow
        expr: histogram_quantile(0.9, sum by (kind, le) (rate(lobbypass_device_duration_seconds_bucket{outcome="ok"}[10m]))) > 2.5
        for: 15m
        labels: { severity: warning }
        annotations:
          summary: 'One call in ten to a {{ $labels.kind }} takes over 2.5 s. Check the links to the hotels.'

      - alert: LobbypassOutboxStuck
        expr: max by (service) (lobbypass_outbox_oldest_age_seconds) > 120
        for: 5m
        labels: { severity: warning }
        annotations:
          summary: '{{ $labels.service }} cannot publish its events, and keeps them. Check JetStream.'

      - alert: LobbypassAuditBehind
        expr: max(lobbypass_consumer_lag_events) > 1000
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: The trail and the user log are over 1,000 events behind. Read the log of audit.

      # Only audit reports the lag, so without it the rule above is silent.
      - alert: LobbypassAuditSilent
        expr: absent(lobbypass_consumer_lag_events) and on () count(up{job="lobbypass"} == 1)
        for: 10m
        labels: { severity: warning }
        annotations:
          summary: The audit service is down, or cannot reach JetStream. Events wait for it.
