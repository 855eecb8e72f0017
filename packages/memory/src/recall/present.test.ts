import { BYTES_PER_TOKEN } from "@opencode-gimbal/core";
import fc from "fast-check";
import { expect, test } from "vitest";
import { presentNotes } from "./present";

const recalled = (text: string, index = 0) => ({
  note: { id: `n${index}`, text, path: "", shared: false, tags: [], files: [] },
  stale: [],
});

test("whatever the notes hold, they fit the budget and every line of them is quoted", () => {
  const piece = fc.oneof(fc.string({ unit: "binary" }), fc.constantFrom("\n", "\r", "\u2028", "word ".repeat(200)));
  const texts = fc.array(
    fc.array(piece).map((pieces) => pieces.join("")),
    { minLength: 1, maxLength: 5 },
  );
  fc.assert(
    fc.property(texts, fc.integer({ min: 150, max: 900 }), (notes, tokens) => {
      const { text } = presentNotes(notes.map(recalled), { tokens })!;
      expect(Buffer.byteLength(text)).toBeLessThanOrEqual(tokens * BYTES_PER_TOKEN);
      expect(text.split(/[\n\r\u2028]/).filter((line) => !line.startsWith("> "))).toHaveLength(1);
    }),
    { seed: 18 },
  );
});

test("a long note is cut to the part that matches", () => {
  const query = { terms: ["heron"], rarity: new Map([["heron", 1]]), averageSize: 1 };
  const note = recalled(`${"Filler words. ".repeat(300)}Deploy by heron. ${"More filler. ".repeat(300)}`);
  expect(presentNotes([note], { tokens: 150, query })?.text).toContain("…Deploy by heron.");
});
