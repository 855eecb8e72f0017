import type { Activity, TurnOutcome } from "@opencode-gimbal/core";
import { isRunning } from "../runtime/conversations";
import type { Context } from "./context";
import type { Parts } from "./session-hooks";

type Event = ReturnType<Context["event"]["subscribe"]> extends AsyncIterable<infer Each> ? Each : never;

const CATALOG_CHANGES = /^(model|provider|agent|credential|integration)\.(updated|switched)$/;
const STREAMING = /\.(delta|progress)$/;

/** Follows what OpenCode reports after the fact. Every project's events arrive here, so only known sessions count. */
export function followEvents({ context, runtime, steering, reasoning }: Parts): void {
  const { conversations, ledger, pipeline, tools } = runtime;
  conversations.onClose((sessionId) => reasoning.forget(sessionId));

  const handle = async (event: Event): Promise<unknown> => {
    if (CATALOG_CHANGES.test(event.type)) return runtime.models.invalidate();
    const sessionId = "data" in event && "sessionID" in event.data ? String(event.data.sessionID) : "";
    const observe = (name: Activity["name"], facts: Activity["facts"] = {}, text?: string) =>
      pipeline.all("activity", { name, sessionId, facts, text });
    if (event.type === "session.created" && event.location?.directory === context.location.directory) {
      return observe("session.created", { subagent: event.data.parentID !== undefined });
    }
    const conversation = conversations.peek(sessionId);
    if (!conversation) return undefined;

    const end = async (status: TurnOutcome["status"], atMs: number) => {
      // A late event must not end the turn that came after it.
      if (!isRunning(conversation.work) || atMs < conversation.work.activeSinceMs) return;
      await conversations.end(conversation, status);
      if (!isRunning(conversation.work)) await steering.restore(conversation);
    };
    switch (event.type) {
      case "session.execution.succeeded":
        return end("succeeded", event.created);
      case "session.execution.failed":
        return end("failed", event.created);
      case "session.execution.interrupted":
        return end("cancelled", event.created);
      case "session.inbox.cancelled":
        conversation.queued = conversation.queued.filter(({ turn }) => turn.id !== event.data.inboxID);
        return undefined;
      case "session.step.started":
        return reasoning.note(sessionId, event.data.assistantMessageID, event.data.model.providerID);
      case "session.step.ended":
        return ledger.reported(sessionId, "turn", undefined, event.data.tokens);
      case "session.tool.failed": {
        // No hook runs after a call that the person declined.
        const call = tools.find({ sessionId, id: event.data.id });
        return call && tools.fail(call, event.data.error.message);
      }
      case "session.compaction.ended":
        conversation.contextTokens = 0;
        if (event.data.tokens) await ledger.reported(sessionId, "compaction", undefined, event.data.tokens);
        return observe("session.compacted");
      case "session.renamed":
        return observe("session.renamed", {}, event.data.title);
      case "session.deleted":
        await observe("session.deleted");
        return conversations.close(sessionId);
      case "permission.asked":
        return observe("permission.asked", { permission: event.data.action }, event.data.resources.join(" "));
      case "permission.replied":
        return observe("permission.replied", { reply: event.data.reply });
      default:
        return undefined;
    }
  };

  void runtime.shielded("following events", async () => {
    for await (const event of context.event.subscribe({ signal: runtime.closed })) {
      if (!STREAMING.test(event.type)) runtime.inBackground(event.type, () => handle(event));
    }
  });
}
