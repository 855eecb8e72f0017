export interface Slot {
  /** Safe to call twice. */
  release(): void;
}

interface Waiter {
  lender: string | undefined;
  grant(slot: Slot): void;
}

/**
 * The places for subagents at work in one conversation. A subagent that waits for its children is not at work, so it
 * lends its place to them, one at a time. Every waiting parent can thus make progress, and the queue cannot deadlock.
 */
export class Slots {
  #free: number;
  readonly #lent = new Set<string>();
  readonly #queue = new Set<Waiter>();

  constructor(readonly size: number) {
    this.#free = size;
  }

  get taken(): number {
    return this.size - this.#free;
  }

  get queued(): number {
    return this.#queue.size;
  }

  /** Waits for a place, first come first served. Resolves to undefined if `signal` aborts first. */
  acquire({ lender, signal }: { lender?: string; signal: AbortSignal }): Promise<Slot | undefined> {
    if (signal.aborted) return Promise.resolve(undefined);
    return new Promise((resolve) => {
      const settle = (slot?: Slot) => {
        this.#queue.delete(waiter);
        signal.removeEventListener("abort", leave);
        resolve(slot);
      };
      const leave = () => settle();
      const waiter = { lender, grant: settle };
      signal.addEventListener("abort", leave);
      this.#queue.add(waiter);
      this.#serve();
    });
  }

  #serve(): void {
    for (const { lender, grant } of this.#queue) {
      if (lender !== undefined && !this.#lent.has(lender)) {
        this.#lent.add(lender);
        grant(this.#slot(() => this.#lent.delete(lender)));
      } else if (this.#free > 0) {
        this.#free--;
        grant(this.#slot(() => this.#free++));
      }
    }
  }

  #slot(giveBack: () => void): Slot {
    let held = true;
    return {
      release: () => {
        if (!held) return;
        held = false;
        giveBack();
        this.#serve();
      },
    };
  }
}
