import { expect, test } from "vitest";
import { isVague } from "../src/vague";
import { VAGUE, VAGUE_HELD_OUT } from "./examples";
import { hitsAtOne, recallByLanguage, recallRates } from "./measures";
import { dialogues, realPrompts } from "./shared-data";

test("the right sitting of a LoCoMo dialogue comes first for 76% of questions", async ({ skip }) => {
  const all = dialogues();
  skip(!all, "../shared/data/memory is absent");
  expect(await hitsAtOne(all!)).toBeGreaterThanOrEqual(0.76);
});

test("a message gets the note that bears on it, and one about something else gets none", async () => {
  const unrelated = [
    "What is the capital of France?",
    "Fix the failing code in this file",
    "thanks!",
    "Add a dark mode",
  ];
  const { found, withNotes } = await recallRates(unrelated);
  expect(found).toBeGreaterThanOrEqual(0.8);
  expect(withNotes).toEqual([]);
});

test("in each language, 80% of messages get their note, and at most 10% of unrelated ones get any", async () => {
  const rows = await recallByLanguage("held-out");
  expect(rows).toHaveLength(4);
  expect(rows.filter(({ found, wanted, noise, unrelated }) => found < 0.8 * wanted || noise > 0.1 * unrelated)).toEqual(
    [],
  );
});

test("few real prompts from other projects get a note", async ({ skip }) => {
  const prompts = realPrompts();
  skip(!prompts, "../shared/data/routing is absent");
  expect((await recallRates(prompts!)).withNotes.length / prompts!.length).toBeLessThan(0.1);
});

test("most vague requests are flagged, and a short one with a target is not", () => {
  for (const set of [VAGUE, VAGUE_HELD_OUT])
    expect(set.filter(isVague).length / set.length).toBeGreaterThanOrEqual(0.8);
  expect(
    [
      "fix the typo",
      "commit this",
      "add it to the changelog",
      "fix app.ts",
      "run the tests",
      "hello",
      "fix #12",
      "修复登录",
    ].filter(isVague),
  ).toEqual([]);
});

test("under a tenth of real prompts are flagged as vague", ({ skip }) => {
  const prompts = realPrompts();
  skip(!prompts, "../shared/data/routing is absent");
  expect(prompts!.filter(isVague).length / prompts!.length).toBeLessThan(0.1);
});
