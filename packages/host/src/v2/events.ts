import type { PermissionPrompt } from "@opencode-gimbal/core";
import type { Uses } from "../runtime/runtime";
import type { SessionState } from "../runtime/session-state";
import type { Outcome } from "../runtime/turn-state";
import { recoverFromSetup } from "../wire/setup-failure";
import type { Context } from "./context";
import type { Creations } from "./creations";
import type { ReasoningFilter } from "./history";
import { replyTo } from "./prompts";
import type { Steering } from "./steering";

type Event = ReturnType<Context["event"]["subscribe"]> extends AsyncIterable<infer Each> ? Each : never;

const CATALOG_CHANGES = /^(model|provider|agent|credential|integration)\.(updated|switched)$/;
const STREAMING = /\.(delta|progress)$/;

interface Dependencies
  extends Uses<
    | "closed"
    | "faults"
    | "hookWatch"
    | "journal"
    | "ledger"
    | "models"
    | "pipeline"
    | "prompts"
    | "sessions"
    | "steps"
    | "tools"
    | "tui"
  > {
  context: Context;
  /** By folder, every instance that this runtime serves. */
  contexts: ReadonlyMap<string, Context>;
  creations: Creations;
  reasoning: ReasoningFilter;
  steering: Steering;
}

/** Follows what OpenCode reports after the fact. Every project's events arrive here, so only known sessions count. */
export function followEvents(uses: Dependencies): void {
  const { context, reasoning, steering, faults, hookWatch, ledger, models, prompts, sessions, tools } = uses;
  sessions.onClose((sessionId) => reasoning.forget(sessionId));
  /** Work that was under way when this copy took over was put to the hooks of the copy before. */
  const begunHere = new WeakSet<SessionState>();

  const resumeOnBackup = async (sessionID: string, { type, message: text }: { type: string; message: string }) => {
    const turn = sessions.runningTurn(sessionID);
    if (!turn || !(await recoverFromSetup(uses, turn, { text, isEarly: type === "provider.no-route" }))) return false;
    await steering.move(turn, turn.now.wanted);
    await context.session.synthetic({ sessionID, text: "Go on." });
    return true;
  };

  const handle = async (event: Event): Promise<unknown> => {
    if (CATALOG_CHANGES.test(event.type)) return models.invalidate();
    const sessionId = "data" in event && "sessionID" in event.data ? String(event.data.sessionID) : "";
    if (event.type === "session.created" && uses.contexts.has(event.location?.directory ?? "")) {
      return uses.creations.created(sessionId, event.data.parentID);
    }
    const state = sessions.peek(sessionId);
    if (!state) return undefined;

    const end = async (outcome: Outcome, atMs: number) => {
      // A late event must not end the turn that came after it.
      if ((sessions.runningTurn(sessionId)?.now.beganAtMs ?? 0) > atMs) return;
      await sessions.end(sessionId, outcome);
      if (!sessions.isBusy(sessionId)) await steering.restore(sessionId);
    };
    switch (event.type) {
      case "session.execution.started":
        return begunHere.add(state);
      case "session.execution.succeeded":
        return sessions.isAboutToBegin(sessionId) || end({ status: "succeeded" }, event.created);
      case "session.execution.failed": {
        const { error } = event.data;
        const resumed = await faults.observe("resuming a turn", () => resumeOnBackup(sessionId, error));
        return resumed || end({ status: "failed", error: error.message }, event.created);
      }
      case "session.execution.interrupted":
        return end({ status: "cancelled" }, event.created);
      case "session.inbox.cancelled":
        return sessions.dropQueued(sessionId, event.data.inboxID);
      case "session.step.started":
        return reasoning.note(sessionId, event.data.assistantMessageID, event.data.model.providerID);
      case "session.step.ended":
        await ledger.reported(sessionId, "turn", undefined, event.data.tokens);
        return begunHere.has(state) && hookWatch.happened("model request", sessionId);
      case "session.tool.success":
        return begunHere.has(state) && !event.data.executed && hookWatch.happened("tool call", sessionId);
      case "session.tool.failed": {
        // No hook runs after a call that the person declined.
        const call = tools.find({ sessionId, id: event.data.id });
        return call && tools.fail(call, event.data.error.message);
      }
      case "session.compaction.ended":
        // Before any wait, as the next step may open meanwhile.
        state.contextTokens = 0;
        if (event.data.tokens) await ledger.reported(sessionId, "compaction", undefined, event.data.tokens);
        return sessions.report("session.compacted", sessionId);
      case "session.renamed":
        return sessions.report("session.renamed", sessionId, {}, event.data.title);
      case "session.deleted":
        return sessions.report("session.deleted", sessionId);
      case "permission.asked": {
        const { id, action, resources, source, save: alwaysAllows } = event.data;
        const calls = tools.withId(sessionId, source?.id);
        const prompt: PermissionPrompt = {
          kind: "permission",
          id,
          session: state.session,
          action,
          resources,
          calls,
          alwaysAllows,
        };
        const asker = uses.contexts.get(event.location?.directory ?? "") ?? context;
        // Not awaited: an answer can take hours. With no terminal, the features have been asked already.
        if (uses.tui.isAttended) prompts.shown(prompt, (answer) => replyTo(asker, prompt, answer));
        return sessions.report("permission.asked", sessionId, { permission: action }, resources.join(" "));
      }
      case "permission.replied":
        prompts.close(event.data.requestID);
        return sessions.report("permission.replied", sessionId, { reply: event.data.reply });
      default:
        return undefined;
    }
  };

  faults.observe("following events", async () => {
    for await (const event of context.event.subscribe({ signal: uses.closed })) {
      if (!STREAMING.test(event.type)) faults.inBackground(event.type, () => handle(event));
    }
  });
}
