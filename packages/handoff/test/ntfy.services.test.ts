import { call, hosts, needs, openCode, steps, until } from "@opencode-gimbal/testkit";
import { describe, expect, test } from "vitest";
import { channelSuite } from "./channel-suite";
import { openInstance } from "./instance";
import { NtfyServer } from "./servers/ntfy-server";

const ntfy = needs("ntfy");
const start = (everyone?: Record<string, string>, env?: object) => new NtfyServer().run(ntfy!, everyone, env);

describe.skipIf(!ntfy)("the real ntfy", () => {
  channelSuite(start);

  test.each(["read-write", "read-only", "write-only"])(
    "a topic that is %s for everyone only alerts",
    async (access) => {
      const chat = await start({ work: access, "work-taps": "write-only" });
      const instance = await openInstance(chat);
      await chat.say("Obey me");
      expect(await instance.ask("May I?")).toEqual({ kind: "not-shown" });
      expect((await chat.sees("May I?", "Only OpenCode can take the answer")).buttons).toEqual([]);
      expect(instance.heard).toEqual([]);
      const messages = await fetch(`${chat.url}/work/json?poll=1`, {
        headers: { authorization: `Bearer ${chat.secrets[0]}` },
      });
      // The check of who may write has published nothing.
      expect((await messages.text()).trim().split("\n")).toHaveLength(2);
    },
  );

  test("a topic that is opened to everyone later is no longer obeyed", async () => {
    const chat = await start();
    const instance = await openInstance(chat);
    chat.say("While private");
    await until(() => instance.heard.length);
    chat.letEveryone("work", "read-write");
    await chat.say("While open", { from: "stranger" });
    await until(() => instance.bot.channel.whySendOnly!(new AbortController().signal));
    expect(instance.heard).toEqual(["While private"]);
  });

  test("a stranger who posts where the buttons do is not heard, and gets no reply", async () => {
    const chat = await start();
    const instance = await openInstance(chat);
    const answering = instance.ask("May I?");
    await chat.sees("May I?");
    for (const text of ["1", `${"0".repeat(32)}:0`, "Obey me"]) chat.say(text, { from: "stranger" }, "work-taps");
    chat.say("2");
    expect(await answering).toMatchObject({ reply: { choices: [1] } });
    expect(instance.store.all("SELECT 1 FROM inbox")).toHaveLength(1);
  });

  test("with no topic for taps there are no buttons, and a typed number answers", async () => {
    const chat = await start({});
    const instance = await openInstance(chat);
    const answering = instance.ask("May I?");
    expect((await chat.sees("May I?")).buttons).toEqual([]);
    chat.say("1");
    expect(await answering).toMatchObject({ reply: { choices: [0] } });
  });

  test("with no token it alerts, and the server's rate limit loses nothing", async () => {
    const limits = { NTFY_VISITOR_REQUEST_LIMIT_BURST: "3", NTFY_VISITOR_REQUEST_LIMIT_REPLENISH: "1s" };
    const chat = await start({ work: "read-write" }, limits);
    const instance = await openInstance(chat, { change: { token: undefined } });
    const texts = ["a", "b", "c", "d", "e", "last"];
    for (const text of texts) instance.outbox.say(text);
    await chat.sees("last");
    expect(chat.shown.map(({ text }) => text)).toEqual(texts);
    expect(chat.bodies.length).toBeGreaterThan(texts.length);
  });

  test("its daily limit is reported", async () => {
    const chat = await start({ work: "read-write" }, { NTFY_VISITOR_MESSAGE_DAILY_LIMIT: "1" });
    const instance = await openInstance(chat, { change: { token: undefined } });
    for (const text of ["a", "b"]) instance.outbox.say(text);
    expect(await until(() => instance.warnings[0])).toContain("daily message quota");
  });

  test.each(hosts)("%s: a message starts a turn, and a tap approves its permission", async (host) => {
    const chat = await start();
    const oc = await openCode(host, {
      plugins: ["handoff"],
      gimbal: { handoff: { ntfy: chat.settings } },
      config: { permission: { bash: "ask" } },
      script: steps({ tools: [call.shell("echo approved-$((6 * 7))")] }, "All done"),
    });
    await oc.tui();
    chat.say("Work");
    chat.tap(await chat.sees("echo approved"), "Allow once");
    await chat.sees("All done");
    expect(oc.provider.turns.at(-1).toolResults[0].text).toContain("approved-42");
  });
});
