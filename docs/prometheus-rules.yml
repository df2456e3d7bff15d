# Alert rules for Prometheus: see docs/operations.md.
groups:
  - name: paydesk
    rules:
      - alert: PaydeskDown
        expr: up{job="paydesk"} == 0
        for: 2m
        annotations:
          summary: Check /api/health/ready, then the token.
      - alert: PaydeskNoWorker
        expr: paydesk_sweep_age_seconds > 60
        for: 1m
        annotations:
          summary: No worker is running, so no money moves. Start one; nothing is lost.
      - alert: PaydeskSendingLate
        expr: paydesk_instruction_lag_seconds{mode="live"} > 60
        for: 5m
        annotations:
          summary: Workers are behind. Add one, unless a large batch explains it.
      - alert: PaydeskQueueLate
        expr: paydesk_queue_age_seconds > 300
        for: 10m
        annotations:
          summary: Workers are behind with {{ $labels.task }}. Add one, unless a large batch explains it.
      - alert: PaydeskWebhooksLate
        expr: paydesk_webhook_lag_seconds{mode="live"} > 60
        for: 5m
        annotations:
          summary: Statuses on screen are late. Check the workers.
      - alert: PaydeskOutcomeUnknown
        expr: paydesk_unknown_outcome_age_seconds{mode="live"} > 600
        for: 1m
        annotations:
          summary: Open Needs attention. Do not send the payment again by hand.
      - alert: PaydeskProviderErrors
        expr: increase(paydesk_provider_errors_total{kind=~"retry|unknown"}[10m]) > 20
        for: 5m
        annotations:
          summary: Calls to {{ $labels.provider }} are failing. Read the code in the log, and check the connection's page.
      - alert: PaydeskEndpointFailing
        expr: paydesk_delivery_age_seconds{mode="live"} > 3600
        for: 10m
        annotations:
          summary: An endpoint is failing. Its page in Settings has the answers that it gave.
      - alert: PaydeskAttentionWaiting
        expr: paydesk_attention_age_seconds{mode="live"} > 86400
        for: 1h
        annotations:
          summary: An item has needed attention for a day. Remind the merchant's team.
