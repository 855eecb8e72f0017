import fc from "fast-check";
import { expect, test } from "vitest";
import { Repetition } from "./repetition";

/** How many characters pass before the cut, if there is one. */
function cutAt(text, pieceLength = 7) {
  const repetition = new Repetition();
  for (let at = 0; at < text.length; at += pieceLength) if (repetition.add(text.slice(at, at + pieceLength))) return at;
  return undefined;
}

test("any sentences that go round are cut early, after any opening and in pieces of any length", () => {
  const sentences = fc.lorem({ maxCount: 4, mode: "sentences" });
  const property = fc.property(sentences, sentences, fc.integer({ min: 1, max: 900 }), (opening, unit, piece) => {
    expect(cutAt(opening + `${unit}\n`.repeat(Math.ceil(30_000 / unit.length)), piece)).toBeLessThan(10_000);
  });
  fc.assert(property, { seed: 27, numRuns: 50 });
});

test.each([
  ["Chinese", "让我再检查一下这个文件。我需要再看一遍。".repeat(2000), 8000],
  ["one word", "the ".repeat(9000), 8000],
  ["one sign", "!".repeat(100_000), 66_000],
])("%s that repeats is cut", (_name, text, most) => expect(cutAt(text)).toBeLessThan(most));

test.each([
  ["a table of equal rows", "| n/a | not measured | not measured |\n".repeat(1000)],
  ["a fixture in a fence", `\`\`\`text\n${"The quick brown fox jumps over the lazy dog.\n".repeat(1000)}\`\`\``],
  ["equal records", '{"name": "placeholder", "description": "nothing to see here"},\n'.repeat(800)],
  ["filler", `${"x".repeat(79)}\n`.repeat(300)],
  ["numbered sentences", Array.from({ length: 3000 }, (_, n) => `Customer ${n} has no open orders.`).join("\n")],
])("%s passes", (_name, text) => expect(cutAt(text)).toBeUndefined());
