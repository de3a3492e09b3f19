# Prints what the silos send. Put your own backend's exporter in place of debug.
receivers:
  otlp:
    protocols:
      grpc: {endpoint: "0.0.0.0:4317"}
processors:
  batch:
exporters:
  debug:
service:
  pipelines:
    traces: &pipeline {receivers: [otlp], processors: [batch], exporters: [debug]}
    metrics: *pipeline
    logs: *pipeline
