import {
  type CliContext,
  type CliReport,
  type CliResult,
  type DoctorFault,
  formatDuration,
  printable,
} from "@opencode-gimbal/core";
import { type Bot, botsOf } from "../channels/bots";
import { section } from "../schema";
import { openChatStore } from "../store/database";
import { listenerOf, liveInstances } from "../store/instances";
import { troublesOf } from "../store/troubles";
import { requireBots } from "./read-settings";

type ChatState = Awaited<ReturnType<typeof readStates>>[number];

export async function showStatus(context: CliContext): Promise<CliResult> {
  const { settings, bots } = await requireBots(context);
  const chats = await readStates(bots, context);
  const when =
    settings.alerts === "always"
      ? "Every conversation writes to the chat."
      : "A conversation writes to the chat after /handoff.";
  return {
    data: { alerts: settings.alerts, detail: settings.detail, chats },
    text: [when, ...chats.flatMap(describe)].join("\n"),
  };
}

export async function report(context: CliContext): Promise<CliReport | undefined> {
  const chats = await chatsInUse(context);
  return chats.length > 0
    ? { key: "handoff", title: "Handoff", data: chats, lines: chats.flatMap(describe) }
    : undefined;
}

export async function check(context: CliContext): Promise<DoctorFault[]> {
  const chats = await chatsInUse(context);
  return chats.flatMap(({ service, troubles }) =>
    troubles
      .filter(({ part }) => part !== "stranger")
      .map(({ part, message }) => ({
        status: "warning" as const,
        message: printable(`Handoff had trouble ${part} to ${service}. ${message}`),
        fix: 'Run "gimbal handoff test".',
      })),
  );
}

async function chatsInUse(context: CliContext): Promise<ChatState[]> {
  const { settings, usable, enabled } = await context.settings(section);
  return readStates(usable && enabled ? botsOf(settings) : [], context);
}

async function readStates(bots: readonly Bot[], { env }: CliContext) {
  if (bots.length === 0) return [];
  const store = await openChatStore(env);
  try {
    const nowMs = Date.now();
    return bots.map((bot) => {
      const { title: service, chat, owners, guests, key } = bot;
      const instances = liveInstances(store, nowMs).filter((instance) => instance.bot === key);
      const listenerPid = instances.find(({ id }) => id === listenerOf(store, bot, nowMs))?.pid ?? null;
      const folders = instances.flatMap(({ directory }) => directory ?? []);
      return { service, chat, owners, guests, listenerPid, folders, troubles: troublesOf(store, key) };
    });
  } finally {
    store.close();
  }
}

function describe({ service, chat, owners, guests, listenerPid, folders, troubles }: ChatState): string[] {
  const people = `owners ${owners.join(", ")}${guests.length > 0 ? `; guests ${guests.join(", ")}` : ""}`;
  return [
    service === "ntfy" ? `ntfy: topic ${chat}` : `${service}: chat ${chat}; ${people}`,
    listenerPid === null
      ? "  No OpenCode is running with it."
      : `  Process ${listenerPid} serves ${[...new Set(folders)].join(", ") || "a test"}.`,
    ...troubles.map(
      ({ part, message, atMs }) =>
        `  ${formatDuration(Date.now() - atMs)} ago${part === "stranger" ? "" : `, ${part}`}: ${message}`,
    ),
  ].map(printable);
}
