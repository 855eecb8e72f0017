import { fieldsOf } from "@opencode-gimbal/core";
import { proxyAgent, proxyFor } from "@opencode-gimbal/files";
import { type ExportResult, ExportResultCode } from "@opentelemetry/core";
import { convertLegacyHttpOptions, createOtlpHttpExportDelegate } from "@opentelemetry/otlp-exporter-base/node-http";
import type { IExporterMetricsHelper, ISerializer } from "@opentelemetry/otlp-transformer";
import type { Destination, Signal } from "./destinations";
import type { Loss } from "./outbox";

export interface Encoding<Payload> {
  protobuf: ISerializer<Payload, unknown>;
  json: ISerializer<Payload, unknown>;
  helper: IExporterMetricsHelper<Payload>;
}

/**
 * The SDK's OTLP/HTTP exporter, which retries and reads the variables for headers, compression, time limit and TLS.
 * It is put together here because the ready-made classes keep a partial success to themselves.
 */
export function createSender<Payload>(options: {
  signal: Signal;
  destination: Destination;
  headers: Record<string, string>;
  encoding: Encoding<Payload>;
}): (payload: Payload, count: number) => Promise<Loss | undefined> {
  const { signal, destination, headers, encoding } = options;
  const { url, protocol } = destination;
  const format = protocol === "http/json" ? "json" : "protobuf";
  const serializer = encoding[format];
  // The exporter decodes a reply and calls back in one tick, so replies cannot mix.
  let rejected = 0;
  const watched: typeof serializer = {
    serializeRequest: (payload) => serializer.serializeRequest(payload),
    deserializeResponse(bytes) {
      const response = serializer.deserializeResponse(bytes);
      rejected = rejectedIn(response);
      return response;
    },
  };
  const required = { "Content-Type": format === "json" ? "application/json" : "application/x-protobuf" };
  const config = convertLegacyHttpOptions({ url, headers }, signal.toUpperCase(), `v1/${signal}`, required);
  const direct = config.agentFactory;
  if (proxyFor(url)) config.agentFactory = async (scheme) => (await proxyAgent(url)) ?? direct(scheme);
  const exporter = createOtlpHttpExportDelegate(config, watched, `otlp_http_${signal}`, encoding.helper, undefined);

  return (payload, count) =>
    new Promise((resolve) => {
      exporter.export(payload, (result) => {
        if (result.code !== ExportResultCode.SUCCESS) resolve({ count, cause: causeOf(result) });
        else resolve(rejected > 0 ? { count: Math.min(rejected, count), cause: "it rejected a part" } : undefined);
        rejected = 0;
      });
    });
}

function rejectedIn(response: unknown): number {
  const partial = fieldsOf(fieldsOf(response).partialSuccess);
  return Number(partial.rejectedSpans ?? partial.rejectedDataPoints ?? partial.rejectedLogRecords) || 0;
}

/** Never the error's text, which can quote a header or the URL. */
function causeOf({ error }: ExportResult): string {
  const code = error && "code" in error ? error.code : undefined;
  if (typeof code === "number") return `HTTP ${code}`;
  return typeof code === "string" ? code : "busy or silent until the time limit";
}
