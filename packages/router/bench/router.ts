import { statSync } from "node:fs";
import { cpus, loadavg } from "node:os";
import { median, percentile } from "@opencode-gimbal/testkit";
import { firstMessages, readRealData, written } from "../scripts/examples";
import { classify } from "../src/classifier/classify";
import { pickModel } from "../src/policy/pick-model";
import { crossValidated, followUps, freshPrompts, realPrompts, score } from "./accuracy";
import { type RecordedSession, replay, situationFor } from "./replay";
import { keptTier, WRAPPINGS } from "./wrapping";

const percent = (share: number) => `${(share * 100).toFixed(1)}%`;
const mapValues = <From, To>(record: Record<string, From>, change: (value: From) => To) =>
  Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value)]));
const printShares = (rows: Record<string, Record<string, number>>) =>
  console.table(mapValues(rows, (row) => mapValues(row, percent)));

const situation = situationFor("medium");

function timeDecisions(messages: readonly string[], count: number) {
  const cache = { last: { model: "a/heavy", atMs: 0, promptTokens: 80_000 }, nowMs: 0 };
  const times = Array.from({ length: count }, (_, index) => {
    const start = performance.now();
    const { tier } = classify(messages[index % messages.length] ?? "", { previous: { tier: "medium" } });
    pickModel(tier, { ...situation, cache });
    return performance.now() - start;
  });
  return { "median ms": Number(median(times).toFixed(3)), "p99 ms": Number(percentile(times, 0.99).toFixed(3)) };
}

const megabyte = (unit: string) => unit.repeat(Math.ceil(2 ** 20 / unit.length));
const prompts = [...firstMessages, ...written].map(({ prompt }) => prompt);
console.log(`${cpus()[0]?.model}, ${cpus().length} cores, load ${loadavg()[0]?.toFixed(1)}, Node ${process.version}`);
console.table({
  "a prompt": timeDecisions(prompts, 20_000),
  "1 MB of log": timeDecisions([`why does this fail?\n${megabyte("2026-01-01 ERROR [worker] no route\n")}`], 300),
  "1 MB of prose": timeDecisions([megabyte(prompts.join(" "))], 300),
  "1 MB of one letter": timeDecisions([megabyte("a")], 300),
  "1 MB of Chinese": timeDecisions([megabyte("请帮我看看这个问题")], 300),
});
const weightsFile = new URL("../src/classifier/weights.generated.ts", import.meta.url);
console.log(`Weights: ${Math.round(statSync(weightsFile).size / 1000)} KB\n`);

const validated = crossValidated();
const real = realPrompts();
console.log("Against model-labelled tiers:");
printShares({
  "prompts.jsonl, 5-fold": score(validated),
  // The cues and thresholds were written with the even rows and every eighth in view.
  "  its unread rows only": score(validated.filter((_, index) => index % 2 === 1 && index % 8 !== 7)),
  "follow-ups (seen)": score(followUps()),
  ...(real && { "real-prompts.jsonl": score(real) }),
});

console.log("Prompts that keep their tier:");
const realTexts = real?.map(({ prompt }) => prompt);
printShares(
  mapValues(WRAPPINGS, (wrap) => ({
    written: keptTier(prompts, wrap),
    ...(realTexts && { real: keptTier(realTexts, wrap) }),
  })),
);

const sessions = readRealData<RecordedSession>("sessions.jsonl");
const fresh = freshPrompts();
if (sessions && fresh) {
  printShares({ "fresh-prompts.jsonl": fresh });
  console.log(`Replay of ${sessions.length} sessions against the baseline alone:`);
  printShares({
    "medium baseline": replay(sessions, { baseline: "medium" }),
    "  with the logs' longer caches": replay(sessions, { baseline: "medium", asRecorded: true }),
    "heavy baseline": replay(sessions, { baseline: "heavy" }),
  });
} else console.log("Real prompts and sessions were skipped: ../shared/data/routing is absent.");
