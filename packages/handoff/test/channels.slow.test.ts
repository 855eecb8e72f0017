import { until } from "@opencode-gimbal/testkit";
import { describe, expect, test } from "vitest";
import { troublesOf } from "../src/store/troubles";
import { channelSuite } from "./channel-suite";
import { openInstance } from "./instance";
import { CHAT_SERVICES, chatServer } from "./servers";

describe.each(CHAT_SERVICES)("%s", (service) => {
  channelSuite(() => chatServer(service));

  test("a rate limit is waited out for as long as the service says", async () => {
    const chat = await chatServer(service);
    const instance = await openInstance(chat);
    chat.limitNext = 2;
    const sending = instance.bot.channel.send({ text: "refused", buttons: [], key: "k" }, new AbortController().signal);
    await expect(sending).rejects.toMatchObject({ kind: "limited", retryAfterMs: 1000 });
    instance.outbox.say("one");
    instance.outbox.say("two");
    await chat.sees("two");
    expect([chat.shown.map(({ text }) => text), instance.warnings]).toEqual([["one", "two"], []]);
  });

  test("in a group only an owner's mention, reply or tap counts, and nothing else is stored", async () => {
    const chat = await chatServer(service, { isGroup: true });
    const instance = await openInstance(chat);
    const answering = instance.ask("May I?");
    const request = await chat.sees("May I?");
    chat.say("1");
    chat.say("1", { from: "stranger", mention: true });
    chat.tap(request, "Yes", "stranger");
    chat.tap(request, "Yes", "guest");
    chat.say("mentioned", { mention: true });
    chat.say("2", { replyTo: request });
    expect(await answering).toMatchObject({ reply: { choices: [1] } });
    expect(instance.heard).toEqual(["mentioned"]);
    expect(instance.store.all("SELECT 1 FROM inbox")).toHaveLength(2);
  });
});

test("Telegram's 409 names its cause, and listening goes on once that is gone", async () => {
  const chat = await chatServer("telegram");
  chat.hasWebhook = true;
  const instance = await openInstance(chat);
  expect(await until(() => instance.warnings[0])).toContain("another program polls this bot, or it has a webhook");
  chat.hasWebhook = false;
  chat.say("back");
  await until(() => instance.heard.length);
  expect(troublesOf(instance.store, instance.bot.key)).toEqual([]);
});

test("what an owner forwards in Telegram is quoted, so it answers nothing", async () => {
  const chat = await chatServer("telegram");
  const instance = await openInstance(chat);
  instance.ask("May I?");
  await chat.sees("May I?");
  chat.say("1", {}, { forward_origin: { type: "hidden_user" } });
  expect(await until(() => instance.heard[0])).toBe("A forwarded message:\n> 1");
});

test("on Slack's warning the next socket opens before the old one closes", async () => {
  const chat = await chatServer("slack");
  const instance = await openInstance(chat);
  chat.say("before");
  await until(() => instance.heard.length);
  chat.warn();
  await until(() => chat.overlaps === 1);
  for (const text of ["a", "b", "c", "d"]) chat.say(text);
  await until(() => instance.heard.length === 5);
  expect(instance.heard.toSorted()).toEqual(["a", "b", "before", "c", "d"]);
});

test("Slack's token is not sent to a file that lives elsewhere", async () => {
  const [chat, elsewhere] = [await chatServer("slack"), await chatServer("slack")];
  await openInstance(chat);
  chat.say("Look", {}, { files: [{ name: "x", url_private: `${elsewhere.url}/x` }] });
  await chat.sees("Slack does not keep it");
  expect(elsewhere.bodies).toEqual([]);
});

test("Lark's token is renewed when it is turned down, and a silent connection is replaced", async () => {
  const chat = await chatServer("lark");
  Object.assign(chat, { answersPings: false, config: { ...chat.config, PingInterval: 0.1 } });
  const instance = await openInstance(chat);
  instance.outbox.say("one");
  await chat.sees("one");
  chat.expireToken();
  instance.outbox.say("two");
  await chat.sees("two");
  await until(() => chat.bodies.filter((body) => body.includes("AppSecret")).length > 1);
  expect(chat.pings).toBeGreaterThanOrEqual(2);
  expect(instance.warnings).toEqual([]);
});

test("a request of which the service refuses a part gets no buttons, and the chat and the terminal are told", async () => {
  const chat = await chatServer("telegram");
  chat.refuses = "git@host";
  const instance = await openInstance(chat);
  expect(await instance.ask(`git push --force git@host:x\n${"echo fine\n".repeat(500)}`)).toEqual({
    kind: "not-shown",
  });
  await chat.sees("refused a message");
  expect([chat.shown.length, instance.warnings.length, troublesOf(instance.store, instance.bot.key).length]).toEqual([
    1, 1, 1,
  ]);
});

test("a Telegram group that becomes a supergroup is followed, also by a process that starts afterwards", async () => {
  const chat = await chatServer("telegram", { isGroup: true });
  chat.group = "plain";
  const first = await openInstance(chat);
  chat.group = "upgraded";
  const answering = first.ask("May I?");
  chat.say("2", { replyTo: await chat.sees("May I?") });
  expect(await answering).toMatchObject({ reply: { choices: [1] } });
  await chat.sees("Answered: No");
  await first.close();
  const second = await openInstance(chat);
  chat.say("as a channel", { mention: true }, { sender_chat: { id: -1002 } });
  chat.say("as myself", { mention: true });
  expect(await until(() => second.heard[0])).toBe("as myself");
});

test("Slack shows a long request unfolded, and takes its edit in any script", async () => {
  const chat = await chatServer("slack");
  const instance = await openInstance(chat);
  instance.ask("删".repeat(1450));
  chat.tap(await chat.sees("删"), "Yes");
  await chat.sees("Answered: Yes");
  expect(chat.bodies.join()).toContain('"expand":true');
});

test("a rate limit that lasts is reported", async () => {
  const chat = await chatServer("telegram");
  chat.limitNext = 4;
  const instance = await openInstance(chat);
  instance.outbox.say("one");
  expect(await until(() => instance.warnings[0])).toContain("Too Many Requests");
});
