// How soon a tap applies, and what an idle listener costs, in both real OpenCodes. Build the packages first.
// The argument `taps` or `idle` runs that part alone.
import { existsSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { call, type HostName, launchOpenCode, median, type OpenCode, until } from "@opencode-gimbal/testkit";
import type { ChatServer } from "../test/servers/chat-server";
import { SlackServer } from "../test/servers/slack-server";
import { TelegramServer } from "../test/servers/telegram-server";

const TAPS = 15;
const ROUNDS = 5;
const IDLE_MS = 20_000;
const PROBE = fileURLToPath(new URL("probe", import.meta.url));

const settingsFor = (chat?: ChatServer) => ({
  handoff: chat ? { alerts: "always", [chat.service]: chat.settings } : {},
});

/** From the tap until the approved command runs, and until its result has reached the provider. */
async function timeTaps(host: HostName, inAnotherProcess: boolean) {
  const chat = await new TelegramServer().start();
  const oc = await launchOpenCode(host, {
    plugins: ["gimbal"],
    gimbal: settingsFor(chat),
    config: { permission: { bash: "ask" } },
    script: ({ step }) => (step < TAPS ? { tools: [call.shell(`touch step-${step}-`)] } : "Done"),
  });
  try {
    if (inAnotherProcess) {
      await oc.tui();
      await until(() => chat.bodies.length);
    }
    const tui = await oc.tui();
    await sleep(2000);
    await tui.submit("Work");
    const times = { runs: [] as number[], reported: [] as number[] };
    for (let step = 0; step < TAPS; step++) {
      const request = await chat.sees(`step-${step}-`);
      await sleep(Math.random() * 200);
      const tappedAtMs = Date.now();
      chat.tap(request, "Allow once");
      times.reported.push((await until(() => oc.provider.turns[step + 1])).arrivedAtMs - tappedAtMs);
      times.runs.push(Math.round(statSync(oc.path(`step-${step}-`)).mtimeMs) - tappedAtMs);
    }
    return times;
  } finally {
    await oc.dispose();
    chat.close();
  }
}

async function probe({ home }: OpenCode): Promise<Record<"rss" | "heapUsed" | "cpuBeforeMs" | "cpuAfterMs", number>> {
  const answer = join(home, "measured");
  rmSync(answer, { force: true });
  writeFileSync(join(home, "measure"), "");
  await until(() => existsSync(answer));
  return JSON.parse(readFileSync(answer, "utf8"));
}

/** An OpenCode that waits on its provider, so that nothing but the listener is at work. */
async function measureIdle(host: HostName, chat?: ChatServer) {
  const script = () => ({ hang: "after-headers" as const });
  const oc = await launchOpenCode(host, { plugins: ["gimbal", PROBE], gimbal: settingsFor(chat), script });
  const running = oc.start("Work", { title: "t" });
  try {
    await until(() => oc.provider.turns.length);
    await sleep(IDLE_MS / 2);
    const before = await probe(oc);
    await sleep(IDLE_MS);
    const { rss, heapUsed, cpuBeforeMs } = await probe(oc);
    return {
      rssMb: rss / 2 ** 20,
      heapMb: heapUsed / 2 ** 20,
      cpuPercent: (100 * (cpuBeforeMs - before.cpuAfterMs)) / IDLE_MS,
    };
  } finally {
    await running.kill();
    await oc.dispose();
    chat?.close();
  }
}

async function reportTaps(host: HostName): Promise<void> {
  for (const inAnotherProcess of [false, true]) {
    const times = await timeTaps(host, inAnotherProcess);
    const where = inAnotherProcess ? "another" : "the same";
    const figures = Object.entries(times).map(([name, ms]) => `${name} ${median(ms)} ms (worst ${Math.max(...ms)})`);
    console.log(`${host}, listener in ${where} process: ${figures.join(", ")}`);
  }
}

async function reportIdle(host: HostName): Promise<void> {
  const rounds: Awaited<ReturnType<typeof measureIdle>>[][] = [];
  while (rounds.length < ROUNDS) {
    const chats = [undefined, await new TelegramServer().start(), await new SlackServer().start()];
    rounds.push(await Promise.all(chats.map((chat) => measureIdle(host, chat))));
  }
  for (const [index, name] of ["off", "Telegram", "Slack"].entries()) {
    const figures = (["rssMb", "heapMb", "cpuPercent"] as const).map((key) => {
      const values = rounds.flatMap((round) => round[index]?.[key] ?? []);
      return `${key} ${median(values).toFixed(1)} (${Math.min(...values).toFixed(1)} to ${Math.max(...values).toFixed(1)})`;
    });
    console.log(`${host}, ${name}: ${figures.join(", ")}`);
  }
}

for (const host of ["v1", "v2"] as const) {
  if (process.argv[2] !== "idle") await reportTaps(host);
  if (process.argv[2] !== "taps") await reportIdle(host);
}
