import { existsSync } from "node:fs";
import { call, failure, inOrder, openCode, steps, until } from "@opencode-gimbal/testkit";
import { expect, test } from "vitest";
import { openChatStore } from "../src/store/database";
import { skipAhead } from "./clock";
import { chatServer } from "./servers";

const shell = (command) => ({ tools: [call.shell(command)] });

async function handedOff({ handoff = {}, gimbal = {}, ...options }) {
  const chat = await chatServer("lark");
  const settings = { ...gimbal, handoff: { alerts: "always", lark: chat.settings, ...handoff } };
  const oc = await openCode("memory", { plugins: ["gimbal"], gimbal: settings, ...options });
  return { chat, oc, tui: await oc.tui() };
}

test("a wait for a reset and a dead chain are each told once", async () => {
  const spent = failure(429, { headers: { "retry-after": "5" } });
  const { chat, oc } = await handedOff({
    gimbal: { fallback: { chains: { "a/mid": ["b/mid"] }, maxWaitSeconds: 0, waitForResetHours: 1 } },
    script: inOrder(spent, spent, "Morning"),
  });
  chat.say("Work");
  await chat.sees("Morning");
  oc.provider.script = () => failure(401);
  chat.say("More");
  await chat.sees("The turn failed");
  expect(chat.shown.map(({ text }) => text.split("\n")[1])).toEqual([
    expect.stringMatching(/^Every model is down\. Waiting \d s for/),
    "Morning",
    expect.stringMatching(/a\/mid.*b\/mid|b\/mid.*a\/mid/),
  ]);
});

test("a permission with no answer is refused", async () => {
  const { chat, oc } = await handedOff({
    handoff: { answerMinutes: 0.5 },
    config: { permission: { bash: "ask" } },
    script: steps(shell("touch made"), "Gave up"),
  });
  chat.say("Work");
  await chat.sees("touch made");
  chat.say("status");
  await chat.sees("Waiting for an answer");
  skipAhead(30_000);
  await chat.sees("touch made", "No answer came");
  await until(() => chat.shown.length > 2);
  expect(existsSync(oc.path("made"))).toBe(false);
});

test("a waiting permission follows its conversation to the phone and back", async () => {
  const { chat, oc, tui } = await handedOff({
    handoff: { alerts: "handoff", detail: "verbose" },
    config: { permission: { bash: "ask" } },
    script: steps(shell("touch made"), "Done"),
  });
  await tui.submit("Work");
  await until(() => oc.provider.turns.length);
  chat.say("list");
  const list = await chat.sees("(working)");
  expect(chat.shown).toHaveLength(1);
  chat.tap(list, "project");
  const first = await chat.sees("touch made");
  chat.say("handback");
  await chat.sees("touch made", "handed back to the terminal");
  chat.tap(first, "Allow once");
  await chat.sees("That request is over");
  expect(existsSync(oc.path("made"))).toBe(false);

  await tui.submit("/handoff");
  chat.tap(await until(() => chat.shown.find(({ buttons }) => buttons[0]?.label.includes("Allow"))), "Allow once");
  await chat.sees("Done");
  await chat.sees("$ touch made");
});

test("the chat sets the detail, and idle time sends nothing to the chat or to a model", async () => {
  const { chat, oc } = await handedOff({ script: steps(shell("echo hi"), "Done") });
  chat.say("new");
  chat.say("detail verbose");
  chat.say("Work");
  await chat.sees("$ echo hi");
  await chat.sees("Done");
  const counts = () => [chat.bodies.length, oc.provider.turns.length];
  const before = counts();
  const store = await openChatStore(process.env);
  const renewedAfterMs = Date.now() + 6000;
  skipAhead(6000);
  await until(() => store.get("SELECT 1 FROM desks WHERE seen_ms >= ?", renewedAfterMs));
  store.close();
  expect(counts()).toEqual(before);
});

test("a plain answer is held until the person says which conversation it is for, if another one has asked", async () => {
  const { chat, oc } = await handedOff({
    script: ({ prompt }) => (prompt.includes("Migrate") ? "Drop the old table?" : `Did ${prompt}`),
  });
  chat.say("new: Migrate");
  await chat.sees("Drop the old table?");
  chat.say("new: Paint");
  await chat.sees("Did Paint");
  chat.say("yes, do it");
  const question = await chat.sees('Which conversation is "yes, do it" for');
  expect(oc.provider.turns).toHaveLength(2);
  chat.tap(question, "Migrate");
  await chat.sees("Did yes, do it");
  chat.say("and vacuum");
  await chat.sees("Did and vacuum");
  const [asker, , ...later] = oc.provider.turns.map(({ sessionId }) => sessionId);
  expect(later).toEqual([asker, asker]);
});

test("a yes in words neither allows nor refuses a permission, whose edit is shown whole", async () => {
  const { chat, oc } = await handedOff({
    config: { permission: { edit: "ask" } },
    script: steps({ tools: [call.write("made", `${"line\n".repeat(600)}the last line`)] }, "Done"),
  });
  chat.say("Work");
  const request = await chat.sees("+ the last line");
  chat.say("yes", { replyTo: request });
  await chat.sees("still open");
  expect(existsSync(oc.path("made"))).toBe(false);
  chat.say("1");
  await chat.sees("Done");
  expect(existsSync(oc.path("made"))).toBe(true);
});
