import type { Host } from "@opencode-gimbal/core";
import type { Destinations, Signal } from "./export/destinations";
import type { Loss } from "./export/outbox";

/** Counts what the collector never got. Warns at the first loss, and records the total at the end. */
export class Losses {
  readonly #counts = { traces: 0, logs: 0, metrics: 0 };

  constructor(
    private readonly host: Pick<Host, "decide">,
    private readonly destinations: Destinations["bySignal"],
  ) {}

  add(signal: Signal, { count, cause }: Loss): void {
    const isFirst = !this.#any();
    this.#counts[signal] += count;
    if (!isFirst) return;
    // The rest of a URL can hold a key.
    const { origin } = new URL(this.destinations[signal]?.url ?? "");
    const summary = `Telemetry for ${origin} is being dropped (${cause}). Your work goes on. Check the collector, otel.endpoint and otel.headers.`;
    this.host.decide({ kind: "export-failed", summary, notice: "warning", onceKey: "collector" });
  }

  recordTotal(): void {
    if (!this.#any()) return;
    const { traces, logs, metrics } = this.#counts;
    const summary = `Dropped ${traces} spans, ${logs} log records and ${metrics} metric exports.`;
    this.host.decide({ kind: "export-dropped", summary, facts: { ...this.#counts } });
  }

  #any(): boolean {
    return Object.values(this.#counts).some((count) => count > 0);
  }
}
