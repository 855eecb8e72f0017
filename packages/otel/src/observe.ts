import { setTimeout as sleep } from "node:timers/promises";
import type { Hooks, Host } from "@opencode-gimbal/core";
import { Disclosure } from "./disclosure";
import { findDestinations } from "./export/destinations";
import { startSdk } from "./export/sdk";
import { createMetrics } from "./metrics";
import { record } from "./record";
import type { OtelSettings } from "./schema";

/** Leaves time to record the losses within the 2 s that the host waits. */
const CLOSE_LIMIT_MS = 1500;

/** Starts exporting. No hook but `close` ever waits for the collector. */
export function observe(host: Host, settings: OtelSettings): Hooks | undefined {
  const { bySignal, problems } = findDestinations(settings, process.env);
  for (const problem of problems) {
    host.decide({ kind: "settings", summary: `Telemetry is not sent: ${problem}`, notice: "error", onceKey: problem });
  }
  if (Object.keys(bySignal).length === 0) return undefined;

  const lost = { traces: 0, logs: 0, metrics: 0 };
  const hasLost = () => Object.values(lost).some((count) => count > 0);
  const sdk = startSdk(settings, bySignal, (signal, { count, cause }) => {
    const isFirst = !hasLost();
    lost[signal] += count;
    metrics.dropped(signal, count);
    if (!isFirst) return;
    // The rest of a URL can hold a key.
    const { origin } = new URL(bySignal[signal]?.url ?? "");
    const summary = `Telemetry for ${origin} is being dropped (${cause}). Your work goes on. Check the collector, otel.endpoint and otel.headers.`;
    host.decide({ kind: "export-failed", summary, notice: "warning", onceKey: "collector" });
  });
  const metrics = createMetrics(sdk.meter);
  const disclosure = new Disclosure(settings.privacy, (text) => host.redact(text));
  const hooks = record({ sdk, metrics, disclosure, project: host.project });

  return {
    ...hooks,
    async close() {
      await hooks.close?.();
      await Promise.race([sdk.flush(), sleep(CLOSE_LIMIT_MS, undefined, { ref: false })]);
      sdk.close();
      const summary = `Dropped ${lost.traces} spans, ${lost.logs} log records and ${lost.metrics} metric exports.`;
      if (hasLost()) host.decide({ kind: "export-dropped", summary, facts: { ...lost } });
    },
  };
}
