/** Calls this far apart are polling, not looping. */
export const POLLING_GAP_MS = 10_000;

const MOST_REMEMBERED = 5000;

/**
 * Finds loops in one turn. A loop is work that shows nothing new: every call and its result have been seen before.
 * So a cycle of any length or order counts, whereas one new edit or one new result clears every count.
 */
export class Repeats {
  readonly #outcomes = new Map<string, true>();
  readonly #lastStartMs = new Map<string, number>();
  readonly #sinceNews = new Map<string, number>();

  /** How often `call` would have given a known result in a row, were it made now. */
  count(call: string, nowMs: number): number {
    const lastStartMs = this.#lastStartMs.get(call);
    if (lastStartMs === undefined || nowMs - lastStartMs >= POLLING_GAP_MS) return 0;
    return 1 + (this.#sinceNews.get(call) ?? 0);
  }

  /** The count of the most repeated call. */
  get highest(): number {
    return 1 + Math.max(0, ...this.#sinceNews.values());
  }

  record({ call, result, startedAtMs }: { call: string; result: string; startedAtMs: number }): void {
    const outcome = `${call} ${result}`;
    if (this.#outcomes.has(outcome)) this.#sinceNews.set(call, this.count(call, startedAtMs));
    else this.#sinceNews.clear();
    remember(this.#outcomes, outcome, true);
    remember(this.#lastStartMs, call, startedAtMs);
  }
}

/** Forgets the entry that was used longest ago, so that a turn of any length takes bounded memory. */
function remember<Value>(entries: Map<string, Value>, key: string, value: Value): void {
  entries.delete(key);
  entries.set(key, value);
  if (entries.size > MOST_REMEMBERED) entries.delete(entries.keys().next().value ?? key);
}
