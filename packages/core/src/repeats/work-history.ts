import type { ToolCall, ToolResult } from "../port/conversation";
import { callFingerprint, fingerprint } from "./fingerprint";
import { type Gist, gistOf } from "./gist";

const MOST_CALLS = 5000;
const MOST_SHAPES = 50;
/** So much of the first output is kept, to be read only if the same call comes again. */
const KEPT_CHARACTERS = 20_000;
const MOST_OUTPUTS_KEPT = 200;
/** Failures that differ in no more of their words than this are one failure, with names or values made up at random. */
const CHANCE_WORDS = 0.1;

type Result = Pick<ToolResult, "text" | "failed" | "exitCode">;

interface Seen {
  /** Fingerprints of its outputs, and of their shapes. */
  known: Set<string>;
  last?: Gist;
  /** Which way each of its numbers has moved. 0 for one that has gone both ways, and so counts nothing. */
  directions: Map<string, number>;
}

/** A pipe hides a command's exit code, but not its words. */
export function hasFailed({ text, failed, exitCode }: Result): boolean {
  return failed || Boolean(exitCode) || /\b(fail(ed|ing|ures?)?|not ok)\b/i.test(text.slice(-2000));
}

/** The one notion of "the same work": a call that has been made before, with nothing new to show but noise. */
export class WorkHistory {
  readonly #seen = new Map<string, Seen>();
  readonly #firstResults = new Map<string, Result>();

  /** Remembers the call, and says whether it or its result is new. */
  isNews(call: ToolCall, result: Result): boolean {
    const key = callFingerprint(call);
    const earlier = this.#seen.get(key);
    const seen: Seen = earlier ?? { known: new Set(), directions: new Map() };
    remember(this.#seen, key, seen, MOST_CALLS);
    const exact = fingerprint(`${result.exitCode} ${result.text}`);
    if (seen.known.has(exact)) return false;
    if (seen.known.size > 2 * MOST_SHAPES) seen.known.clear();
    seen.known.add(exact);
    // What a file holds is no noise: any change to it is news.
    if (["read", "search", "list"].includes(call.kind) && !result.failed) return true;
    if (!earlier && result.text.length <= KEPT_CHARACTERS) {
      remember(this.#firstResults, key, result, MOST_OUTPUTS_KEPT);
      return true;
    }
    const first = this.#firstResults.get(key);
    this.#firstResults.delete(key);
    if (first) compare(seen, first);
    return compare(seen, result);
  }
}

/** Whether `result` says anything that the call's earlier ones did not. */
function compare(seen: Seen, result: Result): boolean {
  const failed = hasFailed(result);
  const gist = gistOf(result.text, { failed });
  const { last, known } = seen;
  const shape = `${result.exitCode} ${gist.shape}`;
  const isAlike = failed && last !== undefined && known.has(`${result.exitCode}`) && differLittle(last, gist);
  const isKnown = known.has(shape) || isAlike;
  known.add(shape).add(`${result.exitCode}`);
  seen.last = gist;
  return (last !== undefined && hasAdvanced(seen.directions, last, gist)) || !isKnown;
}

function differLittle({ words: before }: Gist, { words: now }: Gist): boolean {
  const shared = [...now].filter((word) => before.has(word)).length;
  return Math.max(before.size, now.size) - shared <= CHANCE_WORDS * now.size;
}

/** A count of progress moves one way only. A random number soon goes both. */
function hasAdvanced(directions: Map<string, number>, before: Gist, now: Gist): boolean {
  let advanced = false;
  for (const [place, count] of now.counts) {
    const direction = Math.sign(count - (before.counts.get(place) ?? count));
    if (direction === 0) continue;
    const isSteady = (directions.get(place) ?? direction) === direction;
    directions.set(place, isSteady ? direction : 0);
    advanced ||= isSteady;
  }
  return advanced;
}

/** Forgets the entry that was used longest ago, so that a turn of any length takes bounded memory. */
export function remember<Value>(entries: Map<string, Value>, key: string, value: Value, most: number): void {
  entries.delete(key);
  entries.set(key, value);
  if (entries.size > most) entries.delete(entries.keys().next().value ?? key);
}
