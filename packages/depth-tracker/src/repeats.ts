import { remember } from "@opencode-gimbal/core";

/** Calls this far apart are polling, not looping, unless they fail: a slow test and a slow model are no wait. */
export const POLLING_GAP_MS = 10_000;

const MOST_REMEMBERED = 5000;

interface Outcome {
  call: string;
  isNews: boolean;
  failed: boolean;
  startedAtMs: number;
  endedAtMs: number;
  /** The call itself spent time waiting, so the calls around it are polling. */
  waited: boolean;
}

/**
 * Finds loops in one turn. A loop is work that shows nothing new: every call and its result have been seen before.
 * So a cycle of any length or order counts, whereas one new edit or one new result clears every count.
 */
export class Repeats {
  readonly #last = new Map<string, Pick<Outcome, "startedAtMs" | "failed">>();
  readonly #sinceNews = new Map<string, number>();
  #lastNewsMs = 0;
  #lastWaitEndedMs = Number.NEGATIVE_INFINITY;

  constructor(private readonly longestPollMs: number) {}

  /** How often `call` would have given a known result in a row, were it made now. */
  count(call: string, nowMs: number): number {
    const last = this.#last.get(call);
    if (!last) return 0;
    const isSpaced = !last.failed && nowMs - last.startedAtMs >= POLLING_GAP_MS;
    const isPolling = isSpaced || this.#lastWaitEndedMs > last.startedAtMs;
    return isPolling && !this.hasPolledTooLong(nowMs) ? 0 : 1 + (this.#sinceNews.get(call) ?? 0);
  }

  hasPolledTooLong(nowMs: number): boolean {
    return nowMs - this.#lastNewsMs >= this.longestPollMs;
  }

  /** The count of the most repeated call. */
  get highest(): number {
    return 1 + Math.max(0, ...this.#sinceNews.values());
  }

  record({ call, isNews, failed, startedAtMs, endedAtMs, waited }: Outcome): void {
    if (!isNews) this.#sinceNews.set(call, this.count(call, startedAtMs));
    else {
      this.#sinceNews.clear();
      this.#lastNewsMs = endedAtMs;
    }
    if (waited) this.#lastWaitEndedMs = endedAtMs;
    remember(this.#last, call, { startedAtMs, failed }, MOST_REMEMBERED);
  }
}
