import { until } from "@opencode-gimbal/testkit";
import { expect, test } from "vitest";
import { openInstance } from "./instance";
import type { ChatServer } from "./servers/chat-server";

const MARKUP = '*b* _i_ `c` <b>x</b> <!channel> <@U1> <at user_id="all"></at> [a](b) &amp; "q" \\ 日本語 👩‍💻';

/** What every channel must do. */
export function channelSuite(start: () => Promise<ChatServer>): void {
  test("text stays text in both directions, and a long answer arrives whole and in order", async () => {
    const chat = await start();
    const instance = await openInstance(chat);
    const lines = Array.from({ length: 80 }, (_, index) => `${index} ${MARKUP}`);
    instance.outbox.say(lines.join("\n"));
    chat.say(MARKUP);
    await chat.sees(lines.at(-1)!);
    expect(chat.shown.length).toBeGreaterThan(1);
    expect(chat.shown.flatMap(({ text }) => text.trimEnd().split("\n"))).toEqual(lines);
    expect(await until(() => instance.heard[0])).toBe(MARKUP);
  });

  test("a button answers its own request, once, and is then taken away", async () => {
    const chat = await start();
    const instance = await openInstance(chat);
    const answering = instance.ask("First?");
    const first = await chat.sees("First?");
    chat.tap(first, "No");
    expect(await answering).toMatchObject({ kind: "answered", reply: { choices: [1] } });
    expect((await chat.sees("First?", "Answered: No")).buttons).toEqual([]);

    const next = instance.ask("Second?");
    await chat.sees("Second?");
    chat.tap(first, "No");
    await chat.sees("That request is over");
    chat.say("1");
    expect(await next).toMatchObject({ kind: "answered", reply: { choices: [0] } });
    for (const secret of chat.secrets) expect(JSON.stringify(chat.shown)).not.toContain(secret);
  });

  test("a file comes in byte for byte", async () => {
    const chat = await start();
    const instance = await openInstance(chat);
    const bytes = Buffer.from(Array.from({ length: 70_000 }, (_, index) => index % 256));
    chat.say("Look", { file: { name: "data.bin", bytes } });
    await until(() => instance.heard.length);
    expect([instance.heard, instance.files[0]!.equals(bytes)]).toEqual([["Look"], true]);
  });

  test("what could not be stored, or was said during a disconnect, arrives later and only once", async () => {
    const chat = await start();
    let failures = 1;
    const redact = async (text) => (text === "two" && failures-- > 0 ? Promise.reject(new Error("Not now")) : text);
    const instance = await openInstance(chat, { redact });
    chat.say("one");
    await until(() => instance.heard.length === 1);
    chat.say("two");
    await until(() => instance.heard.length === 2);
    chat.disconnect();
    chat.say("three");
    await until(() => instance.heard.length >= 3 && chat.unacknowledged === 0);
    expect(instance.heard).toEqual(["one", "two", "three"]);
  });

  test("a wrong credential is reported, without the credential, and holds nobody up", async () => {
    const chat = await start();
    const wrong = `tk_${"0".repeat(29)}`;
    const instance = await openInstance(chat, { change: { [chat.service === "lark" ? "appSecret" : "token"]: wrong } });
    expect(await instance.ask("Anyone?", { failsFast: true })).toEqual({ kind: "not-shown" });
    expect(await until(() => instance.warnings.find((each) => each.includes("cannot send")))).toMatch(/auth|invalid/i);
    expect(instance.warnings.join()).not.toContain(wrong);
  });
}
