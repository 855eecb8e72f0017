import { once } from "node:events";
import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { dirname, join } from "node:path";
import { Readable } from "node:stream";
import { parseJsonc } from "@opencode-gimbal/core";
import { until } from "@opencode-gimbal/testkit";
import { expect, onTestFinished, test } from "vitest";
import { newHome, openInstance } from "../../../packages/handoff/test/instance";
import { CHAT_SERVICES, chatServer } from "../../../packages/handoff/test/servers";
import { commands } from "./commands";
import { features } from "./features";
import { runCli } from "./run-cli";

const SETTINGS = ".config/opencode/gimbal.jsonc";

function person(files = {}, env = {}) {
  const home = newHome();
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(home, name)), { recursive: true });
    writeFileSync(join(home, name), content);
  }
  const me = {
    home,
    screen: "",
    settings: () => readFileSync(join(home, SETTINGS), "utf8"),
    gimbal(words, ...typed) {
      me.screen = "";
      const write = (text) => (me.screen += text);
      const stdin = () => Readable.from([typed.join("\r\n")]);
      const terminal = { directory: home, env: { HOME: home, ...env }, stdin, out: write, err: write };
      return runCli(["handoff", ...words.split(" ")], { commands, features, terminal });
    },
    code: () => until(() => /to use: (\w{8})/.exec(me.screen)?.[1]),
  };
  return me;
}

test.each(CHAT_SERVICES)(
  "%s is paired by its code, keeps its secrets private, and passes its test",
  async (service) => {
    const chat = await chatServer(service);
    const me = person({ [SETTINGS]: '// Mine\n{ "budget": { "dayUsd": 5 } }\n' });
    const { appId, appSecret, token, appToken } = chat.settings;
    const setUp = me.gimbal(
      `setup --api-url ${chat.url} --always`,
      service.toUpperCase(),
      ...[appId, appSecret, token, appToken].filter(Boolean),
    );
    chat.say("AAAAAAAA", { from: "stranger" });
    const code = await me.code();
    chat.say(` ${code.toLowerCase()}`);
    chat.say(code, { from: "stranger" });
    expect(await setUp).toBe(0);

    const { handoff, budget } = parseJsonc(me.settings(), SETTINGS).value;
    expect([budget, handoff.alerts, me.settings().startsWith("// Mine")]).toEqual([{ dayUsd: 5 }, "always", true]);
    expect(handoff[service]).toMatchObject({ chat: chat.settings.chat, owners: [chat.ids.owner] });
    for (const secret of chat.secrets) expect(me.settings() + me.screen).not.toContain(secret);
    expect(statSync(/\{file:(.+?)\}/.exec(me.settings())[1]).mode & 0o777).toBe(0o600);

    const testing = me.gimbal("test");
    chat.say("Hello", { from: "stranger" });
    chat.tap(await chat.sees("Can you answer"), "Yes");
    expect([await testing, me.screen]).toEqual([0, expect.stringContaining("both work")]);
    expect([await me.gimbal("status"), me.screen]).toEqual([
      0,
      expect.stringContaining(`Ignored ${chat.ids.stranger}`),
    ]);
  },
);

test("a reference is saved as it was typed, and a second setup keeps the guests", async () => {
  const chat = await chatServer("telegram");
  const me = person(
    { [SETTINGS]: JSON.stringify({ handoff: { telegram: { ...chat.settings, token: "old" } } }) },
    { BOT: chat.settings.token },
  );
  expect(await me.gimbal(`setup telegram --api-url ${chat.url} --chat 42 --owner 42,7`, "{env:BOT}")).toBe(0);
  expect(JSON.parse(me.settings()).handoff.telegram).toEqual({
    ...chat.settings,
    token: "{env:BOT}",
    owners: ["42", "7"],
  });
  expect([await me.gimbal("test --wait 1"), me.screen]).toEqual([1, expect.stringContaining("no owner's answer")]);
});

test("a setup of ntfy with no token drops the token of an earlier server", async () => {
  const server = createServer((_request, response) => response.end('{"id": "1"}')).listen(0, "127.0.0.1");
  onTestFinished(() => void server.close());
  await once(server, "listening");
  const apiUrl = `http://127.0.0.1:${server.address().port}`;
  const earlier = { topic: "work", token: "tk_earlier", apiUrl: `${apiUrl}/earlier` };
  const me = person({ [SETTINGS]: JSON.stringify({ handoff: { ntfy: earlier } }) });
  expect(await me.gimbal(`setup ntfy --api-url ${apiUrl}`, "")).toBe(0);
  expect(JSON.parse(me.settings()).handoff.ntfy).toEqual({ topic: "work", apiUrl });
});

test("the old tool's Lark app is imported, however the file was saved, and its worker is left behind", async () => {
  const chat = await chatServer("lark");
  const { appId, appSecret } = chat.settings;
  const old = `\ufeff{\r\n// mine\r\n"App_ID": "${appId}", "app_secret": " ${appSecret}", "worker_api_key": "unwanted",\r\n}`;
  const me = person({ ".handoff/config.json": Buffer.from(old, "utf16le") });
  expect(await me.gimbal(`setup --import --api-url ${chat.url} --chat oc_chat --owner ou_owner`)).toBe(0);
  expect(me.settings()).toContain(appId);
  expect(me.settings()).not.toContain("unwanted");
  await chat.sees("Gimbal is set up");
});

test.each([
  { name: "a wrong token", words: "telegram", typed: ["1:wrong-token"], says: "401 (Unauthorized)" },
  { name: "an unset variable", words: "telegram", typed: ["{env:NOPE}"], says: "handoff.telegram.token is not valid" },
  { name: "a token for a service", words: "1:wrong-token", says: "Use telegram, slack" },
  {
    name: "a name for an owner",
    words: "telegram --chat 42 --owner @me",
    typed: ["1:x"],
    says: "Write the id, not a name",
  },
  { name: "an old file with no secret", words: "--import", says: "config.json: app_secret is missing" },
])("setup with $name says so, and saves nothing", async ({ words, typed = [], says }) => {
  const chat = await chatServer("telegram");
  const me = person({ ".handoff/config.json": '{ "app_id": "cli_1" }' });
  expect(await me.gimbal(`setup ${words} --api-url ${chat.url}`, ...typed)).toBeGreaterThan(0);
  expect(me.screen).toContain(says);
  expect([me.screen.includes("wrong-token"), existsSync(join(me.home, SETTINGS))]).toEqual([false, false]);
});

test("beside a running OpenCode, the test shares its listener and pairing is refused", async () => {
  const chat = await chatServer("lark");
  const me = person({ [SETTINGS]: JSON.stringify({ handoff: { lark: chat.settings } }) });
  await openInstance(chat, { home: me.home });
  await until(() => chat.pings);
  const testing = me.gimbal("test");
  chat.tap(await chat.sees("Can you answer"), "Yes");
  expect([await testing, chat.overlaps]).toEqual([0, 0]);
  expect(await me.gimbal(`setup lark --api-url ${chat.url}`, chat.settings.appId, chat.settings.appSecret)).toBe(1);
  expect(me.screen).toContain("is listening to this bot");
});

test("in a Telegram group the code comes as a command, from a person, and its topic is kept", async () => {
  const chat = await chatServer("telegram", { isGroup: true });
  const me = person();
  const setUp = me.gimbal(`setup telegram --api-url ${chat.url}`, chat.settings.token);
  const command = await until(() => /send (\/\w{8}@test_bot)/.exec(me.screen)?.[1]);
  chat.say(command, { from: "stranger" }, { sender_chat: { id: -1002 } });
  chat.say(command, {}, { is_topic_message: true, message_thread_id: 9 });
  expect(await setUp).toBe(0);
  expect(me.screen).toMatch(/setprivacy.*Send it as yourself/s);
  expect(parseJsonc(me.settings(), SETTINGS).value.handoff.telegram).toMatchObject({
    owners: [chat.ids.owner],
    topic: 9,
  });
  expect(chat.bodies.at(-1)).toContain('"message_thread_id":9');
});
