# For the OpenTelemetry Collector: otelcol --config collector.yaml
# Metrics go to Prometheus (started with --web.enable-otlp-receiver), traces to Tempo or Jaeger, logs to Loki.
receivers:
  otlp:
    protocols:
      http:
        endpoint: 127.0.0.1:4318

processors:
  memory_limiter:
    check_interval: 1s
    limit_mib: 256
  batch: {}

exporters:
  otlphttp/metrics:
    endpoint: http://127.0.0.1:9090/api/v1/otlp
  otlphttp/traces:
    # Move the trace store's own OTLP port here, since the collector has 4318.
    endpoint: http://127.0.0.1:14318
  otlphttp/logs:
    endpoint: http://127.0.0.1:3100/otlp

service:
  pipelines:
    metrics:
      receivers: [otlp]
      processors: [memory_limiter, batch]
      exporters: [otlphttp/metrics]
    traces:
      receivers: [otlp]
      processors: [memory_limiter, batch]
      exporters: [otlphttp/traces]
    logs:
      receivers: [otlp]
      processors: [memory_limiter, batch]
      exporters: [otlphttp/logs]
