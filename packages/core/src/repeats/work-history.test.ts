import fc from "fast-check";
import { expect, test } from "vitest";
import { WorkHistory } from "./work-history";

function newsIn(outputs, exitCode, kind = "shell") {
  const history = new WorkHistory();
  const call = { name: kind, kind, command: "check", input: {}, directory: "/app" };
  return outputs.filter((text) => history.isNews(call, { text, exitCode, failed: false })).length;
}
const times = (count, make) => Array.from({ length: count }, (_, n) => make(n));

test("a failure is the same whatever durations, times, ids, seeds, temporary names and order it carries", () => {
  const run = fc.record({
    ms: fc.double({ min: 0.01, max: 9000, noNaN: true }),
    at: fc.date({ min: new Date(1.7e12), max: new Date(1.9e12), noInvalidDate: true }),
    id: fc.uuid(),
    seed: fc.nat(),
    name: fc.stringMatching(/^[a-zA-Z0-9]{8}$/),
    tests: fc.shuffledSubarray(["ok adds", "ok parses", "FAIL rounds up", "ok prints"], { minLength: 4 }),
  });
  const print = ({ ms, at, id, seed, name, tests }) =>
    `${at.toISOString()} using seed ${seed}\n${tests.join("\n")}\nrequest ${id} wrote /tmp/${name}/out\nDone in ${ms.toFixed(2)}ms`;
  const property = fc.property(
    fc.array(run, { minLength: 12, maxLength: 12 }),
    (runs) => newsIn(runs.map(print), 1) === 1,
  );
  fc.assert(property, { seed: 27 });
});

test.each([
  ["fewer failing tests", times(12, (n) => `${20 - n} failed, ${n} passed in 1.2s`), 1],
  ["an import that gets further", times(12, (n) => `error: lost the connection after ${n * 500} of 9000 rows`), 1],
  ["a percentage", times(12, (n) => `12:00:${10 + n} building ${n * 7}%`), 0],
  ["a queue that drains", times(12, (n) => `pending: ${5000 - n * 131}`), 0],
  ["a log that grows", times(12, (n) => "uploaded a part\n".repeat(n + 1)), 0],
  ["a page of other numbers", times(12, (n) => `item_${n}`), 0],
  ["another error each time", "abcdefghijkl".split("").map((letter) => `cannot find module lib${letter}`), 1],
])("%s is progress", (_name, outputs, exitCode) => expect(newsIn(outputs, exitCode)).toBe(12));

test("a random number is not taken for progress for long", () => {
  expect(
    newsIn(
      [41, 77, 12, 90, 3, 55, 68, 20].map((value) => `expected ${value} to be 100`),
      1,
    ),
  ).toBe(2);
});

test("a counter in a name, or the fields of a date, is no progress in a failure", () => {
  const outputs = times(12, (n) => `FAILED /tmp/runs/run-${n}/out: datetime(2027, 1, 2, 5, 48, ${n}) != 5`);
  expect(newsIn(outputs, 1)).toBe(1);
});

test("any change to a file that is read is news", () => {
  expect(newsIn(["timeout = 1.5s", "timeout = 2.5s", "timeout = 1.5s"], undefined, "read")).toBe(2);
});
