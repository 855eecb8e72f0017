import { once } from "node:events";
import { createServer, type IncomingHttpHeaders } from "node:http";
import { createRequire } from "node:module";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";
import { gunzipSync } from "node:zlib";

// Generated from the official .proto files by the OpenTelemetry project. It shares no code with the encoder we ship.
const definitions = createRequire(import.meta.url)("otlp-definitions/build/src/generated/root.js");
const services = definitions.opentelemetry.proto.collector;
const REQUESTS: Record<string, typeof services> = {
  traces: services.trace.v1.ExportTraceServiceRequest,
  metrics: services.metrics.v1.ExportMetricsServiceRequest,
  logs: services.logs.v1.ExportLogsServiceRequest,
};

export interface Export {
  path: string;
  signal: string;
  headers: IncomingHttpHeaders;
  bytes: Buffer;
  status?: number;
}

interface Span {
  name: string;
  spanId: string;
  parentSpanId?: string;
  startTimeUnixNano: number;
  status?: { code?: number };
}

type Scoped = { scope: { name: string } } & Record<string, object[]>;

type Reply = "hang" | { status: number; headers?: Record<string, string>; body?: string } | undefined;

/** An OTLP/HTTP receiver on 127.0.0.1. Its lists hold what it accepted from Gimbal, and not OpenCode's own exports. */
export async function startCollector(reply: (received: Export) => Reply = () => undefined) {
  const exports: Export[] = [];
  const server = createServer(async (request, response) => {
    const { url: path = "", headers } = request;
    const raw = await buffer(request).catch(() => undefined);
    if (!raw) return;
    const bytes = headers["content-encoding"] === "gzip" ? gunzipSync(raw) : raw;
    const received: Export = { path, signal: /traces|metrics|logs/.exec(path)?.[0] ?? "", headers, bytes };
    if (bytes.includes("opencode-gimbal") && /^OTel-OTLP/.test(headers["user-agent"] ?? "")) exports.push(received);
    const answer = reply(received) ?? { status: 200, body: headers["content-type"]?.includes("json") ? "{}" : "" };
    if (answer === "hang") return;
    received.status = answer.status;
    response.writeHead(answer.status, { "content-type": headers["content-type"], ...answer.headers }).end(answer.body);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");

  const items = (signal: string, plural: string, list: string) =>
    exports
      .filter((received) => received.signal === signal && received.status === 200)
      .flatMap((received) => decode(received)[`resource${plural}`])
      .flatMap((group) =>
        group[`scope${plural}`].flatMap(({ scope, [list]: listed = [] }: Scoped) =>
          scope.name === "opencode-gimbal"
            ? listed.map((item) => ({ ...item, resource: group.resource.attributes }))
            : [],
        ),
      );
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    exports,
    spans: () => items("traces", "Spans", "spans"),
    logs: () => items("logs", "Logs", "logRecords"),
    /** The data points of the metric's latest export. */
    points(name: string) {
      const metric = items("metrics", "Metrics", "metrics").findLast((listed) => listed.name === name);
      return (metric?.sum ?? metric?.histogram)?.dataPoints ?? [];
    },
    close() {
      server.closeAllConnections();
      server.close();
    },
  };
}

/** Either encoding, through the official definitions, with ids in hex and attributes as an object. */
function decode({ signal, headers, bytes }: Export) {
  const type = REQUESTS[signal];
  const fromHex = (key: string, value: string) =>
    /^(trace|span|parentSpan)Id$/.test(key) ? Buffer.from(value, "hex") : value;
  const message = headers["content-type"]?.includes("json")
    ? type.fromObject(JSON.parse(bytes.toString(), fromHex))
    : type.decode(bytes);
  return JSON.parse(JSON.stringify(type.toObject(message, { longs: Number, arrays: true })), (key, value) => {
    if (value?.type === "Buffer") return Buffer.from(value.data).toString("hex");
    if (key !== "attributes") return value;
    return Object.fromEntries(
      value.map((pair: { key: string; value: object }) => [pair.key, Object.values(pair.value)[0]]),
    );
  });
}

/** The spans as an indented list of names, in order of their start. */
export function outline(spans: Span[], parentId?: string, indent = ""): string[] {
  return spans
    .filter(({ parentSpanId }) => (parentSpanId || undefined) === parentId)
    .sort((a, b) => a.startTimeUnixNano - b.startTimeUnixNano || a.name.localeCompare(b.name))
    .flatMap(({ name, spanId, status }) => [
      `${indent}${name}${status?.code === 2 ? " (error)" : ""}`,
      ...outline(spans, spanId, `${indent}  `),
    ]);
}
