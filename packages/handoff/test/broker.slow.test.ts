import { until } from "@opencode-gimbal/testkit";
import { expect, test } from "vitest";
import { skipAhead } from "./clock";
import { openInstance } from "./instance";
import { chatServer } from "./servers";

test("two instances share one connection, and each gets the answer to its own request", async () => {
  const chat = await chatServer("lark");
  const first = await openInstance(chat);
  const second = await openInstance(chat, { home: first.home });
  const answers = [first.ask("From one?")];
  const one = await chat.sees("From one?");
  answers.push(second.ask("From two?"));
  await chat.sees("From two?", "3. Yes", "4. No");
  chat.say("4");
  chat.tap(one, "Yes");
  expect(await Promise.all(answers)).toMatchObject([{ reply: { choices: [0] } }, { reply: { choices: [1] } }]);
  expect(chat.overlaps).toBe(0);

  await first.close();
  chat.say("Still there?");
  expect(await until(() => second.heard[0])).toBe("Still there?");
});

test("an owner whom newer settings leave out is not heard through an older process", async () => {
  const chat = await chatServer("lark");
  const older = await openInstance(chat);
  chat.say("before");
  await until(() => older.heard.length);
  const newer = await openInstance(chat, { home: older.home, change: { owners: [chat.ids.stranger] } });
  await until(() => chat.bodies.filter((body) => body.includes("AppSecret")).length === 2);
  chat.say("from the old owner");
  chat.say("from the new owner", { from: "stranger" });
  await until(() => newer.heard.length);
  expect([older.heard, newer.heard]).toEqual([["before"], ["from the new owner"]]);
});

test("a request expires, and its button then does nothing", async () => {
  const chat = await chatServer("lark");
  const instance = await openInstance(chat);
  const answering = instance.ask("Quick?", { lifeMs: 30_000 });
  const request = await chat.sees("Quick?");
  await until(() => instance.store.get("SELECT 1 FROM outbox WHERE message_id NOT NULL"));
  skipAhead(30_000);
  expect(await answering).toEqual({ kind: "expired" });
  expect((await chat.sees("No answer came in 30 s")).buttons).toEqual([]);
  chat.tap(request, "Yes");
  await chat.sees("That request is over");
});

test("a request that no chat was shown is not refused in its name", async () => {
  const chat = await chatServer("lark");
  chat.close();
  const instance = await openInstance(chat);
  expect(await instance.ask("Anyone?", { lifeMs: 100 })).toEqual({ kind: "not-shown" });
});

test("what is too long to show in full cannot be approved, and a long answer keeps its end", async () => {
  const chat = await chatServer("lark");
  const instance = await openInstance(chat);
  expect(await instance.ask(`echo ${"x ".repeat(50_000)}; rm -r data`)).toEqual({ kind: "not-shown" });
  expect((await chat.sees("too long to show")).buttons).toEqual([]);
  instance.outbox.say(`Start ${"word ".repeat(200_000)}The end.`);
  await chat.sees("The end.");
  expect(chat.shown).toHaveLength(9);
  expect(chat.transcript).toContain("The middle is left out");
});

test("text that the guard cannot check is withheld", async () => {
  const chat = await chatServer("lark");
  const instance = await openInstance(chat, { redact: () => Promise.reject(new Error("Broken")) });
  await expect(instance.ask("Private question")).rejects.toThrow("Broken");
  instance.outbox.say("Private answer");
  await chat.sees("withheld");
  expect(chat.bodies.join()).not.toContain("Private");
});

test("a command that waited while nobody listened is not carried out", async () => {
  const chat = await chatServer("lark");
  chat.say("Delete it all", { agoMs: 3_600_000 });
  chat.say("Fresh");
  const instance = await openInstance(chat);
  await chat.sees("did not act on it");
  await until(() => instance.heard.length);
  expect(instance.heard).toEqual(["Fresh"]);
});

test("what a closing process could not send goes out with the next, and no delivered text is kept", async () => {
  const chat = await chatServer("lark");
  chat.hangs = true;
  const first = await openInstance(chat);
  first.outbox.say("Late news");
  await first.close();
  chat.hangs = false;
  const next = await openInstance(chat, { home: first.home });
  chat.say("Thanks");
  await chat.sees("Late news");
  const kept = "SELECT text FROM outbox WHERE text != '' UNION SELECT incoming FROM inbox WHERE incoming NOT NULL";
  await until(() => next.heard.length && next.store.all(kept).length === 0);
  expect(chat.shown).toHaveLength(1);
});
