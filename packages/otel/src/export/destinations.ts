import type { OtelSettings } from "../schema";

export type Signal = OtelSettings["signals"][number];

export interface Destination {
  url: string;
  protocol: NonNullable<OtelSettings["protocol"]>;
}

export interface Destinations {
  bySignal: Partial<Record<Signal, Destination>>;
  /** For the person. They name a variable and never its value, which may hold a key. */
  problems: string[];
}

/** Where each signal goes. The settings win over a signal's own variable, and that over the shared one. */
export function findDestinations(settings: OtelSettings, env: NodeJS.ProcessEnv): Destinations {
  const bySignal: Destinations["bySignal"] = {};
  const problems = new Set<string>();
  const read = (name: string) => env[name]?.trim() || undefined;
  if (read("OTEL_SDK_DISABLED")?.toLowerCase() === "true") return { bySignal, problems: [] };

  for (const signal of settings.signals) {
    const own = signal.toUpperCase();
    const variable = (key: string) =>
      read(`OTEL_EXPORTER_OTLP_${own}_${key}`) ? `OTEL_EXPORTER_OTLP_${own}_${key}` : `OTEL_EXPORTER_OTLP_${key}`;
    const exporters = (read(`OTEL_${own}_EXPORTER`) ?? "otlp").toLowerCase().split(",");
    const endpoint = settings.endpoint || read(variable("ENDPOINT"));
    if (!endpoint || !exporters.some((name) => name.trim() === "otlp")) continue;

    const url = URL.canParse(endpoint) ? new URL(endpoint) : undefined;
    const protocol = settings.protocol ?? read(variable("PROTOCOL"))?.toLowerCase() ?? "http/protobuf";
    if (!url || !/^https?:$/.test(url.protocol)) {
      problems.add(`${variable("ENDPOINT")} is not an HTTP URL. Write one such as http://127.0.0.1:4318.`);
    } else if (protocol !== "http/protobuf" && protocol !== "http/json") {
      problems.add(
        `${variable("PROTOCOL")} is neither http/protobuf nor http/json. Set otel.protocol, and otel.endpoint to the collector's HTTP port (usually 4318).`,
      );
    } else {
      if (settings.endpoint || variable("ENDPOINT") === "OTEL_EXPORTER_OTLP_ENDPOINT") {
        // People paste the traces URL from their vendor's page.
        url.pathname = `${url.pathname.replace(/(\/v1\/(traces|metrics|logs))?\/?$/, "")}/v1/${signal}`;
      }
      bySignal[signal] = { url: url.href, protocol };
    }
  }
  return { bySignal, problems: [...problems] };
}
