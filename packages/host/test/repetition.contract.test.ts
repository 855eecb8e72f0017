import { hosts, inOrder, openCode, until } from "@opencode-gimbal/testkit";
import { expect, test } from "vitest";

const LOOP = Array(300).fill("Let me check the file again. I need to look at it once more. ".repeat(4));
const options = { title: "Work" };

test.each(hosts)("%s cuts a reply that repeats itself, and gives the model one more try", async (host) => {
  const oc = await openCode(host, { plugins: ["depth-tracker"], script: () => ({ text: LOOP, eventDelayMs: 10 }) });
  const { exitCode, stdout, stderr } = await oc.run("Work", options);
  await until(() => oc.provider.turns.every(({ outcome }) => outcome !== "pending"));
  expect([exitCode, oc.provider.turns.map(({ outcome }) => outcome)]).toEqual([1, ["aborted", "aborted"]]);
  expect(stdout + stderr).toContain("kept repeating itself");
  for (const { output, complete } of await oc.ledger()) expect([output < 2500, complete]).toEqual([true, false]);
});

test.each(hosts)("%s asks the backup after reasoning that repeats itself, and lets a long table pass", async (host) => {
  const table = Array(400).fill("| n/a | not measured | not measured | 0 |\n");
  const oc = await openCode(host, {
    plugins: ["fallback"],
    gimbal: { fallback: { chains: { "a/mid": ["b/mid"] } } },
    script: inOrder({ reasoning: LOOP.join(""), text: "Unsent" }, { text: table }),
  });
  const { exitCode, stdout } = await oc.run("Work", options);
  expect([exitCode, stdout.trim()]).toEqual([0, table.join("").trim()]);
  expect(oc.provider.turns.map(({ modelId }) => modelId)).toEqual(["a/mid", "b/mid"]);
  expect(await oc.cooldowns()).toEqual([]);
});
