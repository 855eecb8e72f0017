import type { Hooks, Session } from "@opencode-gimbal/core";
import type { Bot } from "../channels/bots";
import { troublesOf } from "../store/troubles";
import type { Context } from "./conversations";

/** What the person sees of the feature in OpenCode. */
export function terminalParts(uses: Context & { bots: readonly Bot[] }): Pick<Hooks, "commands" | "menu" | "panel"> {
  const { host, store, bots, conversations } = uses;
  const chats = bots.map(({ title }) => title).join(" and ");
  const troubles = () =>
    bots.flatMap(({ key, title }) =>
      troublesOf(store, key).flatMap(({ part, message }) => (part === "stranger" ? [] : `${title}: ${message}`)),
    );

  function handOff({ rootId: conversation }: Session, isAway: boolean): string {
    conversations.claim(conversation, { handedOff: Number(isAway), chosenAtMs: Date.now() });
    const news = isAway ? 'Handed off. Send "help" to see what you can do from here.' : "Handed back to the terminal.";
    conversations.say(conversation, news);
    host.refreshPanels();
    if (!isAway) return "Handed back. This conversation no longer writes to the chat.";
    return [`Handed off to ${chats}. Leave OpenCode running. "/handoff back" ends it.`, ...troubles()].join("\n");
  }

  function describe({ rootId }: Session): string {
    const state = conversations.isAway(rootId)
      ? `This conversation writes to ${chats}.`
      : "This conversation is not handed off.";
    return [state, ...troubles()].join("\n");
  }

  return {
    commands: [
      {
        name: "handoff",
        description: "Go on with this conversation from your phone. /handoff back ends it",
        run({ text, session }) {
          if (!session) return { show: "Start a conversation first." };
          const word = text.toLowerCase();
          if (word === "" || word === "on") return { show: handOff(session, true) };
          if (word === "back" || word === "off") return { show: handOff(session, false) };
          if (word === "status") return { show: describe(session) };
          return { show: 'Use /handoff, /handoff back or /handoff status. "gimbal handoff setup" adds a chat.' };
        },
      },
    ],
    menu(session) {
      if (!session) return [];
      const isAway = conversations.isAway(session.rootId);
      const pick = () => ({ title: "Handoff", text: handOff(session, !isAway) });
      return [{ title: isAway ? "Hand back" : "Hand off", detail: `${isAway ? "from" : "to"} ${chats}`, pick }];
    },
    panel(session) {
      if (!session || !conversations.isAway(session.rootId)) return undefined;
      const line =
        troubles().length > 0 ? { text: "Trouble: see /handoff status", tone: "warning" as const } : { text: chats };
      return { title: "Handed off", lines: [[line]] };
    },
  };
}
