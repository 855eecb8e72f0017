import { randomUUID } from "node:crypto";
import type { Meter, Tracer } from "@opentelemetry/api";
import { ExportResultCode, getNumberFromEnv } from "@opentelemetry/core";
import {
  JsonLogsSerializer,
  JsonMetricsSerializer,
  JsonTraceSerializer,
  LogsExporterMetricsHelper,
  MetricsExporterMetricsHelper,
  ProtobufLogsSerializer,
  ProtobufMetricsSerializer,
  ProtobufTraceSerializer,
  TraceExporterMetricsHelper,
} from "@opentelemetry/otlp-transformer";
import { defaultResource, detectResources, envDetector, resourceFromAttributes } from "@opentelemetry/resources";
import { LoggerProvider } from "@opentelemetry/sdk-logs";
import {
  AggregationTemporality,
  MeterProvider,
  PeriodicExportingMetricReader,
  type ResourceMetrics,
} from "@opentelemetry/sdk-metrics";
import { BasicTracerProvider } from "@opentelemetry/sdk-trace-base";
import { version } from "../../package.json";
import type { OtelSettings } from "../schema";
import type { Destinations, Signal } from "./destinations";
import { type Loss, Outbox } from "./outbox";
import { createSender, type Encoding } from "./sender";

const SCOPE = "opencode-gimbal";
const LONGEST_TIMER_MS = 2 ** 31 - 1;

const TRACES = { protobuf: ProtobufTraceSerializer, json: JsonTraceSerializer, helper: TraceExporterMetricsHelper };
const METRICS = {
  protobuf: ProtobufMetricsSerializer,
  json: JsonMetricsSerializer,
  helper: MetricsExporterMetricsHelper,
};
const LOGS = { protobuf: ProtobufLogsSerializer, json: JsonLogsSerializer, helper: LogsExporterMetricsHelper };

export interface Sdk {
  tracer: Tracer;
  meter: Meter;
  logger: ReturnType<LoggerProvider["getLogger"]>;
  flush(): Promise<void>;
  /** Counts what is still undelivered as lost. */
  close(): void;
}

/** Registers nothing globally: OpenCode has telemetry of its own, and one process can serve many projects. */
export function startSdk(
  settings: OtelSettings,
  destinations: Destinations["bySignal"],
  onLoss: (signal: Signal, loss: Loss) => void,
): Sdk {
  const sender = <Payload>(signal: Signal, encoding: Encoding<Payload>) => {
    const destination = destinations[signal];
    return destination && createSender({ signal, destination, headers: settings.headers, encoding });
  };
  const batched = <Item>(signal: Signal, encoding: Encoding<Item[]>, prefix: string, usualDelayMs: number) => {
    const send = sender(signal, encoding);
    const capacity = numberFromEnv(`${prefix}_MAX_QUEUE_SIZE`, 2048);
    return (
      send &&
      new Outbox<Item>({
        send: (batch) => send(batch, batch.length),
        onLoss: (loss) => onLoss(signal, loss),
        capacity,
        batchSize: Math.min(capacity, numberFromEnv(`${prefix}_MAX_EXPORT_BATCH_SIZE`, 512)),
        delayMs: numberFromEnv(`${prefix}_SCHEDULE_DELAY`, usualDelayMs),
      })
    );
  };
  const spans = batched("traces", TRACES, "OTEL_BSP", 5000);
  const logs = batched("logs", LOGS, "OTEL_BLRP", 1000);
  const sendMetrics = sender("metrics", METRICS);
  const snapshots =
    sendMetrics &&
    new Outbox<ResourceMetrics>({
      send: async ([snapshot]) => snapshot && sendMetrics(snapshot, 1),
      onLoss: (loss) => onLoss("metrics", loss),
      capacity: 8,
      batchSize: 1,
      delayMs: 0,
    });

  // Without an id of its own, each process's running totals would overwrite the others'.
  const identity = { "service.name": "opencode", "service.instance.id": randomUUID() };
  const resource = defaultResource()
    .merge(resourceFromAttributes({ ...identity, ...settings.resourceAttributes }))
    .merge(detectResources({ detectors: [envDetector] }));
  const passive = { forceFlush: async () => {}, shutdown: async () => {} };
  const spanProcessors = [{ ...passive, onStart() {}, onEnd: spans ? spans.add.bind(spans) : () => {} }];
  const processors = logs ? [{ ...passive, onEmit: logs.add.bind(logs) }] : [];
  const isDelta = /^\s*(delta|lowmemory)\s*$/i.test(
    process.env.OTEL_EXPORTER_OTLP_METRICS_TEMPORALITY_PREFERENCE ?? "",
  );
  const reader = new PeriodicExportingMetricReader({
    exportIntervalMillis: numberFromEnv("OTEL_METRIC_EXPORT_INTERVAL", 60_000),
    exporter: {
      ...passive,
      export(snapshot, done) {
        snapshots?.add(snapshot);
        done({ code: ExportResultCode.SUCCESS });
      },
      selectAggregationTemporality: () => (isDelta ? AggregationTemporality.DELTA : AggregationTemporality.CUMULATIVE),
    },
  });
  const outboxes = [spans, logs, snapshots];

  return {
    tracer: new BasicTracerProvider({ resource, spanProcessors }).getTracer(SCOPE, version),
    meter: new MeterProvider({ resource, readers: [reader] }).getMeter(SCOPE, version),
    logger: new LoggerProvider({ resource, processors }).getLogger(SCOPE, version),
    async flush() {
      await reader.forceFlush().catch(() => {});
      await Promise.all(outboxes.map((outbox) => outbox?.flush()));
    },
    close() {
      for (const outbox of outboxes) outbox?.close();
      reader.shutdown().catch(() => {});
    },
  };
}

function numberFromEnv(name: string, usual: number): number {
  const value = getNumberFromEnv(name) ?? 0;
  return value >= 1 ? Math.min(Math.floor(value), LONGEST_TIMER_MS) : usual;
}
