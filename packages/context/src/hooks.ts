import type { Hooks, Host, Session } from "@opencode-gimbal/core";
import { getOrSet } from "@opencode-gimbal/files";
import type { ContextSettings } from "./schema";
import { SessionWatch } from "./session-watch";

/** A long conversation's record is large, so quick steps share one write. */
const SAVE_AFTER_MS = 1000;
const DIALOG = { width: 56, mostNames: 2, color: false };

export function watchContext(host: Host, { compact }: ContextSettings): Hooks {
  const watches = new Map<string, SessionWatch>();
  let timer: NodeJS.Timeout | undefined;

  const watchOf = (session: Session) => getOrSet(watches, session.id, () => new SessionWatch(host, session));
  const save = () => {
    clearTimeout(timer);
    timer = undefined;
    for (const watch of watches.values()) watch.save();
  };

  return {
    async inspectRequest(step, blocks) {
      if (step.purpose !== "turn") return undefined;
      const watch = watchOf(step.turn.session);
      await watch.sending(step, blocks);
      return compact && watch.wantsCompaction(step) ? { compact: true } : undefined;
    },
    stepFinished(row, step) {
      watchOf(step.turn.session).finished(row, step);
      timer ??= setTimeout(save, SAVE_AFTER_MS).unref();
    },
    turnEnded: save,
    close: save,
    sessionClosed(sessionId) {
      save();
      watches.delete(sessionId);
    },
    menu: (session) => [
      {
        title: "Context",
        detail: "what fills the conversation, and what that cost",
        async pick() {
          const record = session && watchOf(session).record;
          const lines = record?.last ? (await import("./draw")).drawContext(record, DIALOG) : undefined;
          return { title: "Context", text: lines?.join("\n") ?? "Send a message first." };
        },
      },
    ],
  };
}
