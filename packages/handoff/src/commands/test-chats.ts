import { type CliContext, type CliResult, messageOf, printable, type Store, usageError } from "@opencode-gimbal/core";
import { Broker } from "../broker/broker";
import { type Bot, maskSecrets } from "../channels/bots";
import { openChatStore } from "../store/database";
import { clearTrouble, troublesOf } from "../store/troubles";
import { requireBots } from "./read-settings";

const GREETING = "This is a test from Gimbal.";

export async function testChats(wait: unknown, context: CliContext): Promise<CliResult> {
  if (!/^\d{1,4}$/.test(String(wait))) throw usageError("--wait takes a number of seconds.", "Write it as --wait 60.");
  const { bots } = await requireBots(context);
  const store = await openChatStore(context.env);
  // The broker's own timers never keep a process running.
  const awake = setInterval(() => {}, 1000);
  try {
    const data = await Promise.all(
      bots.map((bot) =>
        tryOut(bot, Number(wait) * 1000, store, context).then(
          (message) => ({ service: bot.title, ok: true, message }),
          (error) => ({ service: bot.title, ok: false, message: maskSecrets(messageOf(error), bots) }),
        ),
      ),
    );
    const text = data.map(({ service, message }) => printable(`${service}: ${message}`)).join("\n");
    return { data, text, exitCode: data.every(({ ok }) => ok) ? 0 : 1 };
  } finally {
    clearInterval(awake);
    store.close();
  }
}

async function tryOut(bot: Bot, waitMs: number, store: Store, { warn }: CliContext): Promise<string> {
  const { signal } = new AbortController();
  const whySendOnly = await bot.channel.whySendOnly?.(signal);
  await bot.channel.send({ text: GREETING, buttons: [], key: crypto.randomUUID() }, signal);
  clearTrouble(store, bot.key, "sending");
  if (whySendOnly || waitMs === 0) return `A message was sent. ${whySendOnly ?? ""}`.trim();

  // Through the shared listener, so that a running OpenCode loses nothing to the test.
  const broker = new Broker({ store, bots: [bot], alerts: "handoff", redact: async (text) => text, warn() {} });
  try {
    warn(`${bot.title}: a message was sent. Tap the button in the next one, or type its number.`);
    const { kind } = await broker.requests.ask({ text: "Can you answer from here?", choices: ["Yes"], lifeMs: waitMs });
    if (kind === "answered") return "Messages and answers both work.";
    const hints = troublesOf(store, bot.key).map(({ message }) => message);
    throw new Error(["A message was sent, but no owner's answer came back.", ...hints].join(" "));
  } finally {
    await broker.close();
  }
}
