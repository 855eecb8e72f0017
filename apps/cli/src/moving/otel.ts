import { join } from "node:path";
import { type Importer, others, readFirst } from "./source";

const ATTRIBUTES = {
  user_id: "user.id",
  organization: "organization.id",
  environment: "deployment.environment",
  project_name: "project.name",
};

export const otel: Importer = ({ folder, entries, scope, context: { env } }) => {
  const left: string[] = [];
  const file = readFirst([join(folder, "otel.json")], left);
  if (!file && !entries.some(({ name }) => name.endsWith("opencode-plugins-otel"))) return undefined;
  const config = file ?? {};
  const variables = scope === "global" ? env : {};
  const attributes = Object.entries(ATTRIBUTES).flatMap(([theirs, ours]) =>
    config[theirs] ? [[ours, config[theirs]]] : [],
  );
  const endpoint = variables.OPENCODE_OTEL_ENDPOINT ? "{env:OPENCODE_OTEL_ENDPOINT}" : config.endpoint;
  return {
    tool: "opencode-plugins-otel",
    into: "otel",
    settings: {
      // There, export is off until it is switched on. Here an endpoint is enough.
      enabled:
        scope === "project" || config.enabled === true || variables.OPENCODE_OTEL_ENABLED === "1" ? undefined : false,
      endpoint,
      protocol: endpoint ? "http/json" : undefined,
      headers: config.headers,
      privacy: config.redact === "none" || config.redact === false ? "names" : undefined,
      resourceAttributes: attributes.length > 0 ? Object.fromEntries(attributes) : undefined,
    },
    left: [
      ...left,
      ...(variables.OPENCODE_OTEL_HEADERS ? ["OPENCODE_OTEL_HEADERS: rename it to OTEL_EXPORTER_OTLP_HEADERS"] : []),
      ...others(config, ["enabled", "endpoint", "headers", "redact", ...Object.keys(ATTRIBUTES)]),
    ],
  };
};
