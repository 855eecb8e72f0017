// Sends 1,000 messages to three real OpenCodes on one bot, and kills them with work in hand. Build the packages first.
import { setTimeout as sleep } from "node:timers/promises";
import { launchOpenCode, type Server, until } from "@opencode-gimbal/testkit";
import { openChatStore } from "../src/store/database";
import { liveInstances } from "../src/store/instances";
import { TelegramServer } from "../test/servers/telegram-server";

const ROUNDS = 4;
const MESSAGES_A_ROUND = 250;
const LIMIT = { timeoutMs: 300_000 };

for (const host of ["v1", "v2"] as const) {
  const chat = await new TelegramServer().start();
  const gimbal = { handoff: { telegram: chat.settings } };
  const oc = await launchOpenCode(host, { plugins: ["handoff"], gimbal, script: () => "Noted" });
  const store = await openChatStore(oc.env);
  const instances = () => liveInstances(store, Date.now());
  const servers = new Map<string, Server>();
  const sent: string[] = [];
  let kills = 0;

  const startOne = async () => {
    const server = await oc.serve();
    // OpenCode loads its plugins with the first turn.
    await server.send(await server.newSession(), "Start");
    servers.set((await until(() => instances().find(({ id }) => !servers.has(id)))).id, server);
  };
  const killListenerAndHolder = async () => {
    const busy = await until(() =>
      store.get<{ instance: string }>("SELECT desk AS instance FROM inbox WHERE state = 'sent' ORDER BY seq DESC"),
    );
    const listener = store.get<{ holder: string }>("SELECT holder FROM leases");
    const doomed = instances().filter(({ id }) => id === busy.instance || id === listener?.holder);
    kills += doomed.length;
    await Promise.all(doomed.map(({ id }) => servers.get(id)?.kill()));
  };

  try {
    for (let round = 0; round < ROUNDS; round++) {
      while (instances().length < 3) await startOne();
      for (let count = 0; count < MESSAGES_A_ROUND; count++) {
        const text = `message-${sent.length}-`;
        sent.push(text);
        chat.say(text);
        if (count === MESSAGES_A_ROUND / 2) await killListenerAndHolder();
        await sleep(15);
      }
      await until(() => oc.provider.turns.at(-1)?.rawBody.includes(sent.at(-1) ?? ""), LIMIT);
    }
    const histories = new Map(oc.provider.turns.map(({ sessionId, rawBody }) => [sessionId, rawBody]));
    const arrived = [...histories.values()].flatMap((body): string[] => body.match(/message-\d+-/g) ?? []);
    const unique = new Set(arrived).size;
    const misplaced = arrived.filter((text, index) => text !== sent[index]).length;
    console.log(
      `${host}: ${kills} kills, ${sent.length - unique} lost, ${arrived.length - unique} repeated, ${misplaced} out of place`,
    );
  } finally {
    await Promise.all([...servers.values()].map((server) => server.kill()));
    store.close();
    await oc.dispose();
    chat.close();
  }
}
