import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { Broker } from "../src/broker/broker";
import { botsOf } from "../src/channels/bots";
import { section } from "../src/schema";
import { openChatStore } from "../src/store/database";
import type { ChatServer } from "./servers/chat-server";

export function newHome(): string {
  const home = mkdtempSync(join(tmpdir(), "gimbal-handoff-test-"));
  onTestFinished(() => rmSync(home, { recursive: true }));
  return home;
}

/** A broker with no OpenCode behind it, which notes what it is given. Instances with one `home` share a machine. */
export async function openInstance(
  chat: ChatServer,
  { home = newHome(), change = {}, redact = async (text: string) => text } = {},
) {
  const store = await openChatStore({ HOME: home });
  const bots = botsOf(section.schema.parse({ [chat.service]: { ...chat.settings, ...change } }));
  const heard: string[] = [];
  const files: Buffer[] = [];
  const warnings: string[] = [];
  const broker = new Broker({
    store,
    bots,
    redact,
    alerts: "always",
    warn: (message) => warnings.push(message),
    openCode: {
      directory: "/project",
      isReady: () => true,
      isAttended: () => true,
      async deliver({ message, bot }) {
        for (const file of message.files) files.push(await bot.channel.download(file, new AbortController().signal));
        heard.push(message.text);
        return "done";
      },
    },
  });
  let closing: Promise<void> | undefined;
  const close = () => {
    closing ??= broker.close().then(() => store.close());
    return closing;
  };
  onTestFinished(close);
  const ask = (text: string, more = {}) =>
    broker.requests.ask({ text, choices: ["Yes", "No"], lifeMs: 60_000, ...more });
  return { store, bot: bots[0]!, outbox: broker.outbox, ask, close, heard, files, warnings, home };
}
