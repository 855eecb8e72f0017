import { Readable } from "node:stream";
import { openStore } from "@opencode-gimbal/core";
import { expect, onTestFinished, test } from "vitest";
import { actions } from "../src/commands";
import { makeProject } from "./project";

test("add --pin also pins the notes that it reads as JSON lines", async () => {
  const { home, directory, memory, dispose } = await makeProject();
  onTestFinished(dispose);
  const store = await openStore(":memory:");
  onTestFinished(() => store.close());
  const stdin = Readable.from(['{"id": "hours", "text": "The office closes at six"}\n']);
  const context = { directory, env: { HOME: home }, store: async () => store, json: true, stdin, print() {} };
  await actions.add({ args: [], options: { pin: true } }, context);
  expect((await memory.note("hours")).pinned).toBe("true");
});
