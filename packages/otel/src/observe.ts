import { setTimeout as sleep } from "node:timers/promises";
import type { Hooks, Host } from "@opencode-gimbal/core";
import { Disclosure } from "./disclosure";
import { findDestinations } from "./export/destinations";
import { startSdk } from "./export/sdk";
import { Losses } from "./losses";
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

  const losses = new Losses(host, bySignal);
  const sdk = startSdk(settings, bySignal, (signal, loss) => {
    metrics.dropped(signal, loss.count);
    losses.add(signal, loss);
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
      losses.recordTotal();
    },
  };
}
