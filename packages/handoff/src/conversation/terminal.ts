import type { Hooks, Host, Session, Store } from "@opencode-gimbal/core";
import type { Bot } from "../channels/bots";
import { troublesOf } from "../mailroom/troubles";
import type { Directory } from "./directory";

interface Dependencies {
  host: Host;
  store: Store;
  bots: readonly Bot[];
  directory: Directory;
}

/** What the person sees of the feature in OpenCode. */
export function terminalParts(uses: Dependencies): Pick<Hooks, "commands" | "menu" | "panel"> {
  const { host, store, bots, directory } = uses;
  const chats = bots.map(({ title }) => title).join(" and ");
  const troubles = () =>
    bots.flatMap(({ key, title }) =>
      troublesOf(store, key).flatMap(({ part, message }) => (part === "stranger" ? [] : `${title}: ${message}`)),
    );

  function handOff({ rootId: conversation }: Session, isAway: boolean): string {
    directory.claim(conversation, { handedOff: Number(isAway), chosenAtMs: Date.now() });
    const news = isAway ? 'Handed off. Send "help" to see what you can do from here.' : "Handed back to the terminal.";
    directory.say(conversation, news);
    host.refreshPanels();
    if (!isAway) return "Handed back. This conversation no longer writes to the chat.";
    return [`Handed off to ${chats}. Leave OpenCode running. "/handoff back" ends it.`, ...troubles()].join("\n");
  }

  function describe({ rootId }: Session): string {
    const state = directory.isAway(rootId)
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
      const isAway = directory.isAway(session.rootId);
      const pick = () => ({ title: "Handoff", text: handOff(session, !isAway) });
      return [{ title: isAway ? "Hand back" : "Hand off", detail: `${isAway ? "from" : "to"} ${chats}`, pick }];
    },
    panel(session) {
      if (!session || !directory.isAway(session.rootId)) return undefined;
      const line =
        troubles().length > 0 ? { text: "Trouble: see /handoff status", tone: "warning" as const } : { text: chats };
      return { title: "Handed off", lines: [[line]] };
    },
  };
}
