import type { Evidence } from "./evidence";

const UNIT_MS = { ms: 1, s: 1000, m: 60_000, h: 3_600_000, d: 86_400_000 };
const UNIT = "milliseconds?|ms|seconds?|secs?|s|minutes?|mins?|m|hours?|hrs?|h|days?|d";
const PART = `(\\d{1,12}(?:\\.\\d{1,12})?) ?(${UNIT})(?![a-z])`;
const DURATION = `(?:${PART}(?:,? (?:and )?)?){1,4}`;
const WHOLE_DURATION = new RegExp(`^${DURATION}$`, "i");
const WAIT_IN_WORDS = new RegExp(
  `\\b(?:(?:again|retry|retrying|resets?|available|back) (?:in|after)|retry-after|wait(?: for)?):? (?:about |approximately |~)?(${DURATION})`,
  "i",
);
const TIME_IN_WORDS = /\b(?:access|again|retry|resets?|until)\b[a-z :]{1,12}(\d{4}-\d\d-\d\d.{0,32})/i;
const ZONED_TIME =
  /^(\d{4}-\d\d-\d\d)(?:T| at | )(\d\d:\d\d(?::\d\d(?:\.\d+)?)?) ?(?:UTC|GMT)?(Z|[+-]\d\d:?\d\d|(?<=UTC|GMT)(?![+-]))/i;
const HTTP_DATE = /^[a-z]{3,9}, \d\d?[ -][a-z]{3}[ -]\d{2,4} \d\d:\d\d:\d\d (GMT|UTC)$/i;

/** The wait that a reply states, from its most exact source. */
export function statedWaitMs({ headers, waits, messages }: Evidence, nowMs: number): number | null {
  const text = messages.join("\n");
  const header = (name: string) => headers.get(name);
  const wait = [
    numberIn(header("retry-after-ms")),
    numberIn(header("x-ms-retry-after-ms")),
    delayMs(header("retry-after"), nowMs),
    delayMs(header("x-ratelimit-user-retry-after"), nowMs),
    ...["retryDelay", "resets_in_seconds", "retry_after", "retry_after_seconds"].map((key) =>
      delayMs(waits.get(key), nowMs),
    ),
    resetMs(waits.get("resets_at"), nowMs),
    durationMs(WAIT_IN_WORDS.exec(text)?.[1]),
    timeMs(TIME_IN_WORDS.exec(text)?.[1]) - nowMs,
    Math.max(
      ...[...headers]
        .map(([name, value]) => (isSpent(name, headers) ? resetMs(value, nowMs) : Number.NaN))
        .filter(Number.isFinite),
    ),
  ].find(Number.isFinite);
  // Rounding to microseconds first keeps 1.1 s from becoming 1101 ms.
  return wait === undefined ? null : Math.max(0, Math.ceil(Number(wait.toFixed(3))));
}

/** Whether `name` is the reset header of a bucket with nothing left. */
function isSpent(name: string, headers: Evidence["headers"]): boolean {
  const codex = /^(x-codex-\w+)-reset-(?:after-seconds|at)$/.exec(name)?.[1];
  if (codex) return numberIn(headers.get(`${codex}-used-percent`)) >= 100;
  if (!/rate-?limit.*-reset/.test(name)) return false;
  const sibling = (word: string) => headers.get(name.replace("reset", word));
  return numberIn(sibling("remaining")) === 0 || sibling("status") === "rejected";
}

// Each reader below gives NaN for what it cannot read.

/** Seconds, a duration or a time. */
function delayMs(value: string | undefined, nowMs: number): number {
  return [numberIn(value) * 1000, durationMs(value), timeMs(value) - nowMs].find(Number.isFinite) ?? Number.NaN;
}

/** As `delayMs`, but a large number is an epoch time, in seconds or milliseconds by its size. */
function resetMs(value: string | undefined, nowMs: number): number {
  const number = numberIn(value);
  if (number > 1e12) return number - nowMs;
  return number > 1e9 ? number * 1000 - nowMs : delayMs(value, nowMs);
}

function numberIn(value = ""): number {
  return /^\d{1,15}(\.\d+)?$/.test(value) ? Number(value) : Number.NaN;
}

function durationMs(value = ""): number {
  if (!WHOLE_DURATION.test(value)) return Number.NaN;
  let total = 0;
  for (const [, amount, unit = ""] of value.toLowerCase().matchAll(new RegExp(PART, "g"))) {
    const key = /^(ms|milli)/.test(unit) ? "ms" : (unit.charAt(0) as keyof typeof UNIT_MS);
    total += Number(amount) * UNIT_MS[key];
  }
  return total;
}

/** A time that names no zone is not read: providers mean different ones. */
function timeMs(value = ""): number {
  if (HTTP_DATE.test(value)) return Date.parse(value);
  const [, day, time, zone] = ZONED_TIME.exec(value) ?? [];
  return day ? Date.parse(`${day}T${time}${zone || "Z"}`) : Number.NaN;
}
