import { expect, test } from "vitest";
import { parseSince } from "./run-log";

const now = new Date(2026, 2, 10, 7, 30).getTime();

test.each([
  ["8h", new Date(now - 8 * 3_600_000)],
  [" 1.5 Hours ", new Date(now - 90 * 60_000)],
  ["30min", new Date(now - 30 * 60_000)],
  ["today", new Date(2026, 2, 10)],
  ["yesterday", new Date(2026, 2, 9)],
  ["2026-03-01", new Date(2026, 2, 1)],
  ["2026-03-01T22:15", new Date(2026, 2, 1, 22, 15)],
])("--since %j", (written, moment) => {
  expect(parseSince(written, now)).toBe(moment.getTime());
});

test.each(["", "8", "-8h", "8 months", "2026-02-30", "2026-03-01 25:00"])("--since %j is refused", (written) => {
  expect(() => parseSince(written, now)).toThrow("is not a time");
});
