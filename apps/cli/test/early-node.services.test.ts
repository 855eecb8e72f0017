import { fileURLToPath } from "node:url";
import { needs, openCode } from "@opencode-gimbal/testkit";
import { expect, test } from "vitest";
import { chatServer } from "../../../packages/handoff/test/servers";

const CLI = fileURLToPath(new URL("../dist/gimbal.js", import.meta.url));
const node = needs("node", process.env.GIMBAL_EARLY_NODE_FOLDER ?? "");
const COMMANDS = [
  "status",
  "why",
  "usage --by model",
  "usage --by day --json",
  "history import",
  "route rename a variable",
  "accounts list",
  "guard check",
  "teams list",
  "agents new reviewer",
  "agents convert --to claude --dry-run",
  "memory add Deploy by heron",
  "memory reindex --source",
  "handoff status",
];

test.skipIf(!node)("the commands work on an early Node 22", async () => {
  const chat = await chatServer("lark");
  const gimbal = { budget: { dayUsd: 5 }, memory: { enabled: true }, handoff: { lark: chat.settings } };
  const oc = await openCode("v1", { plugins: ["gimbal"], gimbal, script: () => "Done" });
  await oc.run("Hello");
  const run = (words: string) => oc.exec(node!, [CLI, ...words.split(" ")]);
  for (const words of COMMANDS) expect(await run(words), words).toMatchObject({ exitCode: 0, stderr: "" });
  expect((await run("memory search heron")).stdout).toContain("Deploy by heron");

  const testing = run("handoff test");
  chat.tap(await chat.sees("Can you answer"), "Yes");
  expect([(await testing).exitCode, chat.shown.length]).toEqual([0, 2]);
});
