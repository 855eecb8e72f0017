import { type Hooks, type Host, printable } from "@opencode-gimbal/core";
import type { Capture } from "./capture/capture";
import { describeSaved } from "./describe";
import { oneLine } from "./text";

const MOST_SHOWN = 3;
const OPTIONS = /^(?:--(?:shared|pin)(?:\s+|$))*/;

/** `opencode run` puts quotation marks round words with spaces. */
const unquoted = (typed: string) => typed.replace(/^"([^"]*)"$/, "$1");

/** What the person sees of the feature in OpenCode. */
export function terminalParts(capture: Capture, host: Host): Pick<Hooks, "commands" | "panel"> {
  return {
    commands: [
      {
        name: "remember",
        description: "Save a note for later conversations: /remember [--shared] [--pin] <text>",
        async run({ text: typed }) {
          const [options = ""] = OPTIONS.exec(unquoted(typed)) ?? [];
          const text = unquoted(typed).slice(options.length);
          if (text === "")
            return {
              show: "/remember <text> saves a private note. --shared puts it in the repository, and --pin sends it to every conversation.",
            };
          const saved = await capture.save({
            text,
            shared: options.includes("shared"),
            pinned: options.includes("pin") ? "true" : undefined,
          });
          return { show: `${describeSaved(saved)} in ${saved.path}` };
        },
      },
      {
        name: "forget",
        description: "Delete the note that was last captured here, or another: /forget [id]",
        async run({ text, session }) {
          const deleted = await capture.forget(unquoted(text).trim(), session);
          host.refreshPanels();
          const lines = deleted.map((path) => printable(`Deleted ${path}`));
          return { show: lines.join("\n") || 'Nothing has been captured here. "gimbal memory list" shows the ids.' };
        },
      },
    ],
    panel(session) {
      const captured = session ? capture.capturedIn(session).slice(-MOST_SHOWN) : [];
      const lines = captured.map(({ text }) => [{ text: oneLine(text, 100) }]);
      return lines.length > 0
        ? { title: "Remembered", lines: [...lines, [{ text: "/forget takes the last back", tone: "muted" }]] }
        : undefined;
    },
  };
}
