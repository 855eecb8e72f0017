// Replays the compaction policy over recorded sessions. The file's form is in ../shared/data/sessions/README.md.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { table } from "@opencode-gimbal/files";
import { type RecordedStep, type ReplayOptions, replay } from "../src/replay";

const NEW_TURN = 1;
const AFTER_COMPACTION = 2;
const FIRST_TOOL = 8;
/** OpenCode 1 shows the summary's writer 2,000 characters of each tool result. */
const KEPT_RESULT_TOKENS = 500;
const HARSH = { summaryTokens: 8000, extraSteps: 10, rereadTokens: 40_000 };
/** Where OpenCode 2 compacts a window of 200,000 tokens by itself. */
const SMALL_WINDOW = 170_000;

const given = process.argv[2];
const file = given
  ? resolve(process.env.INIT_CWD ?? ".", given)
  : new URL("../../../../shared/data/sessions/steps.jsonl", import.meta.url);
const toStep = (recorded: number[]): RecordedStep => {
  const [input = 0, cacheRead = 0, cacheWrite = 0, output = 0, gap = 0, flags = 0] = recorded;
  const results = recorded.slice(FIRST_TOOL).map((tool) => Number(Object(tool)[2]));
  const cutTokens = results.reduce((sum, tokens) => sum + Math.max(0, tokens - KEPT_RESULT_TOKENS), 0);
  const afterCompaction = (flags & AFTER_COMPACTION) > 0;
  return {
    input,
    cacheRead,
    cacheWrite,
    output,
    reasoning: 0,
    idleMs: gap * 1000,
    startsTurn: (flags & NEW_TURN) > 0,
    afterCompaction,
    cutTokens,
  };
};
const all: RecordedStep[][] = readFileSync(file, "utf8")
  .trim()
  .split("\n")
  .map((line) => JSON.parse(line).steps.map(toStep));

const cases: Record<string, Pick<ReplayOptions, "charges" | "limitTokens"> & { sessions?: RecordedStep[][] }> = {
  "Usual charges": {},
  // The policy's constants were chosen on the sessions at even places in the shared file.
  "Every second session": { sessions: all.filter((_, index) => index % 2 === 1) },
  "No tool result cut": { sessions: all.map((steps) => steps.map((step) => ({ ...step, cutTokens: 0 }))) },
  "Harsh charges": { charges: HARSH },
  "A 200k window": { limitTokens: SMALL_WINDOW },
};
const percent = (share: number) => `${(100 * share).toFixed(1)}%`;
const rows = Object.entries(cases).flatMap(([name, { sessions = all, ...options }]) =>
  [false, true].map((summaryHitsCache) => {
    const runs = sessions.map((steps) => {
      const run = (compacts: boolean) => replay(steps, { ...options, summaryHitsCache, compacts });
      return { before: run(false).cost, ...run(true) };
    });
    const sum = (key: keyof (typeof runs)[number]) => runs.reduce((total, run) => total + run[key], 0);
    const dearer = runs.filter(({ before, cost }) => cost > 1.02 * before).length / runs.length;
    const summary = summaryHitsCache ? "cached" : "uncached";
    return [name, summary, percent(1 - sum("cost") / sum("before")), percent(dearer), String(sum("compactions"))];
  }),
);
console.log(`${all.length} sessions`);
console.log(
  table([["Case", "Summary", "Saved", "Over 2% dearer", "Compactions"], ...rows], (column) => column > 1).join("\n"),
);
