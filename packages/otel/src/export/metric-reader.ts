import { AggregationTemporality, InstrumentType, MetricReader } from "@opentelemetry/sdk-metrics";

/** Collects when asked, and leaves sending to an outbox. */
export class OnDemandReader extends MetricReader {
  constructor(preference: string | undefined) {
    const delta = /^(delta|lowmemory)$/i.test(preference?.trim() ?? "");
    super({
      aggregationTemporalitySelector: (type) =>
        delta && type !== InstrumentType.UP_DOWN_COUNTER
          ? AggregationTemporality.DELTA
          : AggregationTemporality.CUMULATIVE,
    });
  }

  protected override async onForceFlush(): Promise<void> {}

  protected override async onShutdown(): Promise<void> {}
}
