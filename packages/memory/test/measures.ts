import { readFileSync } from "node:fs";
import { Recall } from "../src/recall/recall";
import { LESSONS } from "./examples";
import { makeProject } from "./project";
import type { Dialogue } from "./shared-data";

/** The share of questions whose first result is a right one, searching each dialogue alone. */
export async function hitsAtOne(dialogues: readonly Dialogue[]): Promise<number> {
  let hits = 0;
  for (const { notes, questions } of dialogues) {
    const { memory, dispose } = await makeProject();
    const save = await memory.notebook.writer();
    for (const note of notes) save(note);
    const { search } = await memory.searcher("all");
    for (const { query, answers } of questions) if (answers.includes((await search(query, 1))[0]?.id ?? "")) hits++;
    dispose();
  }
  return hits / dialogues.flatMap(({ questions }) => questions).length;
}

/** With the example lessons saved: the share that their messages recall, and the other messages that recall any. */
export async function recallRates(others: readonly string[]): Promise<{ found: number; withNotes: string[] }> {
  const { memory, dispose } = await makeProject();
  const save = await memory.notebook.writer();
  for (const { note } of LESSONS) save({ text: note });
  const recall = new Recall(memory);
  const textsFor = async (message: string) => (await recall.notesFor(message, 3)).recalled.map(({ note }) => note.text);
  let found = 0;
  for (const { note, message } of LESSONS) if ((await textsFor(message)).includes(note)) found++;
  const withNotes: string[] = [];
  for (const message of others) if ((await textsFor(message)).length > 0) withNotes.push(message);
  dispose();
  return { found: found / LESSONS.length, withNotes };
}

/**
 * For each language of a model-labelled set, with its notes saved: how many messages get their note, by its words or as
 * a standing rule, and how many unrelated ones get a note by its words. A line is `note | message`, or `- unrelated`.
 */
export async function recallByLanguage(set: "tuned-on" | "held-out") {
  const rows = [];
  for (const part of readFileSync(new URL(`fixtures/${set}.txt`, import.meta.url), "utf8")
    .split(/^@/m)
    .slice(1)) {
    const [language = "", ...lines] = part.trim().split("\n");
    const pairs = lines.filter((line) => line.includes(" | ")).map((line) => line.split(" | "));
    const others = lines.filter((line) => line.startsWith("- "));
    const { memory, dispose } = await makeProject();
    const save = await memory.notebook.writer();
    for (const [text = ""] of pairs) save({ text });
    const recall = new Recall(memory);
    const row = { language, found: 0, wanted: pairs.length, noise: 0, unrelated: others.length };
    for (const [text, message = ""] of pairs) {
      const { recalled, rules } = await recall.notesFor(message, 3);
      if ([...recalled, ...rules].some(({ note }) => note.text === text)) row.found++;
    }
    for (const line of others) if ((await recall.notesFor(line.slice(2), 3)).recalled.length > 0) row.noise++;
    dispose();
    rows.push(row);
  }
  return rows;
}
