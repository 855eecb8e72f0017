import { onlyHosts, steps } from "@opencode-gimbal/testkit";
import { expect, test } from "vitest";
import { chatServer } from "../../../packages/handoff/test/servers";
import { CHECK, project, SUM, writes } from "./job";

test.each(onlyHosts("v2"))("%s: a job's permission is given from the chat", async (host) => {
  const chat = await chatServer("telegram");
  const { job } = await project(host, {
    gimbal: { handoff: { alerts: "always", telegram: chat.settings } },
    config: { permission: { bash: "ask" } },
  });
  const ended = job(steps(writes("sum.js", SUM.right), "Fixed"), "--check", CHECK);
  chat.tap(await chat.sees("cat > sum.js"), "Allow once");
  expect(await ended).toMatchObject({ exitCode: 0, outcome: "done" });
});
