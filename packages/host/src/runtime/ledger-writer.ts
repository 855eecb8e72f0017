import {
  bookAbandoned,
  bookStep,
  dropInFlight,
  type LedgerRow,
  messageOf,
  noteInFlight,
  type Store,
  type StoreFault,
} from "@opencode-gimbal/core";
import type { Journal } from "./journal";

const MOST_UNSAVED = 10_000;
const RENEW_MS = 1000;

/** Gets the ledger's rows, and the notes of requests in flight, onto the disk. What the disk refuses is tried again. */
export class LedgerWriter {
  /** By step, what to book if this process died now. */
  readonly #inFlight = new Map<string, () => LedgerRow>();
  readonly #ended = new Set<string>();
  #unsaved: LedgerRow[] = [];
  #timer: NodeJS.Timeout | undefined;
  #error: string | undefined;
  #toldOf: string | undefined;

  constructor(private readonly uses: { store: Store; journal: Journal }) {}

  /** Why spending is not being recorded, if it is not. It tries again first. */
  fault(): string | undefined {
    this.#retry();
    const { store } = this.uses;
    return store.fault?.kind === "memory" ? store.fault.message : (this.#error ?? store.lostSpending?.());
  }

  /** Returns whether the note is on the disk. */
  begin(stepId: string, estimate: () => LedgerRow): boolean {
    this.#inFlight.set(stepId, estimate);
    this.#timer ??= setInterval(() => this.#error ?? this.#flush(), RENEW_MS).unref();
    this.#flush();
    return this.#error === undefined;
  }

  /** `row` is absent for a request that cost nothing. */
  end(stepId: string, row?: LedgerRow): void {
    if (this.#inFlight.delete(stepId)) this.#ended.add(stepId);
    if (row && this.#unsaved.length < MOST_UNSAVED) this.#unsaved.push(row);
    if (this.#inFlight.size === 0) {
      clearInterval(this.#timer);
      this.#timer = undefined;
    }
    if (row || this.#ended.size > 0) this.#flush();
  }

  /** No reply will be read after this, so each request in flight stands at its estimate. */
  close(): void {
    for (const [stepId, estimate] of this.#inFlight) this.end(stepId, estimate());
    this.#retry();
  }

  #retry(): void {
    if (this.#error !== undefined || this.uses.store.fault?.kind === "memory") this.#flush();
  }

  #flush(): void {
    const { store, journal } = this.uses;
    try {
      store.reconnect?.();
      bookAbandoned(store);
      store.transaction(() => {
        for (const row of this.#unsaved) bookStep(store, row);
        for (const stepId of this.#ended) dropInFlight(store, stepId);
        for (const estimate of this.#inFlight.values()) noteInFlight(store, estimate());
      });
      this.#unsaved = [];
      this.#ended.clear();
      this.#error = undefined;
    } catch (error) {
      this.#error = `Gimbal cannot write its ledger (${messageOf(error)}). Check the disk, then run "gimbal doctor".`;
      journal.record("gimbal", { kind: "store", summary: this.#error, notice: "error", onceKey: "ledger" });
    }
    this.tell(store.fault);
  }

  tell(fault: StoreFault | undefined): void {
    if (fault && fault.message !== this.#toldOf)
      this.uses.journal.record("gimbal", { kind: "store", summary: fault.message, notice: "warning" });
    this.#toldOf = fault?.message;
  }
}
