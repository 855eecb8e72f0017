export interface Loss {
  count: number;
  cause: string;
}

export interface OutboxOptions<Item> {
  /** Resolves when the batch is delivered or given up, with what was lost of it. */
  send(batch: Item[]): Promise<Loss | undefined>;
  onLoss(loss: Loss): void;
  /** How many items may wait. */
  capacity: number;
  batchSize: number;
  delayMs: number;
}

/** More than one, so that the flush at exit does not wait behind a slow export. */
const MOST_IN_FLIGHT = 4;

/** A bounded queue that sends in batches. Unlike the SDK's own, it accounts for every item that it loses. */
export class Outbox<Item> {
  readonly #waiting: Item[] = [];
  readonly #inFlight = new Map<Promise<void>, number>();
  #timer: NodeJS.Timeout | undefined;
  #closed = false;

  constructor(private readonly options: OutboxOptions<Item>) {}

  add(item: Item): void {
    const { capacity, batchSize, delayMs, onLoss } = this.options;
    if (this.#closed) return;
    if (this.#waiting.length >= capacity) onLoss({ count: 1, cause: "the queue is full" });
    else if (this.#waiting.push(item) >= batchSize) this.#dispatch();
    else this.#timer ??= setTimeout(() => this.#dispatch(), delayMs).unref();
  }

  /** Resolves when nothing waits or is under way. */
  async flush(): Promise<void> {
    this.#dispatch();
    while (this.#inFlight.size > 0) await Promise.all(this.#inFlight.keys());
  }

  /** Gives up on whatever is not delivered yet. */
  close(): void {
    const count = [...this.#inFlight.values()].reduce((sum, size) => sum + size, this.#waiting.splice(0).length);
    this.#closed = true;
    this.#inFlight.clear();
    clearTimeout(this.#timer);
    if (count > 0) this.options.onLoss({ count, cause: "not accepted before OpenCode closed" });
  }

  #dispatch(): void {
    const { send, batchSize, onLoss } = this.options;
    clearTimeout(this.#timer);
    this.#timer = undefined;
    while (this.#waiting.length > 0 && this.#inFlight.size < MOST_IN_FLIGHT) {
      const batch = this.#waiting.splice(0, batchSize);
      const sending: Promise<void> = send(batch)
        .catch(() => ({ count: batch.length, cause: "the export could not be made" }))
        .then((loss) => {
          if (this.#inFlight.delete(sending) && loss) onLoss(loss);
          this.#dispatch();
        });
      this.#inFlight.set(sending, batch.length);
    }
  }
}
