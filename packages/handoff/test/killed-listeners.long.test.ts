import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { until } from "@opencode-gimbal/testkit";
import { expect, onTestFinished, test } from "vitest";
import { botsOf } from "../src/channels/bots";
import { section } from "../src/schema";
import { openChatStore } from "../src/store/database";
import { listenerOf, liveInstances } from "../src/store/instances";
import { newHome } from "./instance";
import { CHAT_SERVICES, chatServer } from "./servers";

const STAND_IN = fileURLToPath(new URL("stand-in.ts", import.meta.url));
const ROUNDS = 5;
const MESSAGES_A_ROUND = 200;

test.each(CHAT_SERVICES)(
  "%s: three processes lose and repeat none of 1,000 messages while they are killed",
  async (service) => {
    const chat = await chatServer(service);
    const home = newHome();
    const history = join(home, "history.jsonl");
    writeFileSync(history, "");
    const settings = { [service]: chat.settings };
    const [bot] = botsOf(section.schema.parse(settings));
    const store = await openChatStore({ HOME: home });
    const children = new Map<number, ChildProcess>();
    const kill = async (pid: number) => {
      const child = children.get(pid)!;
      children.delete(pid);
      if (child.kill("SIGKILL")) await once(child, "exit");
    };
    onTestFinished(async () => {
      await Promise.all([...children.keys()].map(kill));
      store.close();
    });
    const instances = () => liveInstances(store, Date.now());
    const arrived = () => readFileSync(history, "utf8").match(/message \d+/g) ?? [];
    const sent: string[] = [];
    let killedWithWorkInHand = 0;

    for (let round = 0; round < ROUNDS; round++) {
      while (children.size < 3) {
        const words = ["--import=tsx", "--conditions=gimbal-source", STAND_IN, history, JSON.stringify(settings)];
        const child = spawn(process.execPath, words, { env: { HOME: home }, stdio: ["pipe", "ignore", "inherit"] });
        children.set(child.pid!, child);
      }
      await until(() => instances().length === 3);
      const listener = await until(() => instances().find(({ id }) => id === listenerOf(store, bot, Date.now())));
      const earlier = sent.length;
      const saying = (async () => {
        for (let count = 0; count < MESSAGES_A_ROUND; count++) {
          chat.say(sent[sent.push(`message ${sent.length}`) - 1]);
          if (count % 4 === 0) await sleep(20);
        }
      })();
      const busy = await until(
        () =>
          store.get<{ instance: string }>(
            "SELECT desk AS instance FROM inbox WHERE state = 'sent' AND seq > ?",
            earlier,
          ) ??
          (arrived().length === earlier + MESSAGES_A_ROUND && {}),
      );
      // The listener, and also whichever process holds the conversation.
      const doomed = instances().filter(({ id }) => id === listener.id || id === busy.instance);
      await Promise.all(doomed.map(({ pid }) => kill(pid)));
      if (busy.instance) killedWithWorkInHand++;
      await saying;
    }

    await until(() => chat.unacknowledged === 0 && !store.get("SELECT 1 FROM inbox WHERE state != 'done'"));
    expect(arrived()).toEqual(sent);
    expect(sent).toHaveLength(1000);
    expect(killedWithWorkInHand).toBeGreaterThan(0);
  },
);
