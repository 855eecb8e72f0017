import type { HostTokens } from "../runtime/ledger";
import type { Uses } from "../runtime/runtime";
import { V1_PREFIX } from "../tui/messages";
import { recoverFromSetup } from "../wire/setup-failure";
import { type Call, errorText } from "./client";
import type { V1Line } from "./line";
import { type Asked, replyTo, toPrompt } from "./prompts";
import type { Steering } from "./steering";

/** Some others, such as the one for structured output, never pass the hooks. */
const HOOKED_TOOLS = /^(bash|read|grep|edit|write|apply_patch)$/;

interface Part {
  type: string;
  sessionID: string;
  callID: string;
  tool: string;
  text?: string;
  synthetic?: boolean;
  metadata?: { providerExecuted?: boolean };
  state?: { status: string; error?: string };
}

interface Info {
  id: string;
  sessionID: string;
  parentID?: string;
  directory: string;
  title?: string;
  role?: string;
  summary?: unknown;
  finish?: string;
  providerID?: string;
  modelID?: string;
  tokens?: HostTokens;
  time?: { completed?: number };
}

/** The SDK's event types are older than the host's events. */
export interface Event {
  type: string;
  properties: Asked & {
    sessionID: string;
    info: Info;
    part: Part;
    error?: { name: string };
    command?: string;
    requestID: string;
    reply?: string;
  };
}

interface Dependencies
  extends Uses<
    "faults" | "hookWatch" | "journal" | "ledger" | "pipeline" | "prompts" | "sessions" | "steps" | "tools" | "tui"
  > {
  call: Call;
  line: Pick<V1Line, "partSaved">;
  headless: boolean;
  steering: Steering;
}

/** Follows what OpenCode reports after the fact. */
export function eventHandler(uses: Dependencies): (event: Event) => void {
  const { steering, faults, hookWatch, ledger, prompts, sessions, tools, tui } = uses;
  const titles = new Map<string, string | undefined>();
  sessions.onClose((sessionId) => titles.delete(sessionId));

  /** `run` rejects a prompt at once, so no feature is asked there. */
  const offer = async (asked: Event["properties"]) => {
    if (uses.headless) return;
    const { session } = await sessions.get(asked.sessionID);
    const prompt = toPrompt(asked, session, tools.withId(session.id, asked.tool?.callID));
    // Not awaited: an answer can take hours, and OpenCode's exit must not wait for it.
    prompts.shown(prompt, (answer) => replyTo(uses.call, prompt, answer));
  };

  /** Sessions whose idle events do not end the turn. */
  const resuming = new Set<string>();
  const resumeOnBackups = async (sessionId: string) => {
    resuming.add(sessionId);
    await faults.observe("resuming a turn", async () => {
      for (let turn = sessions.runningTurn(sessionId); turn; turn = sessions.runningTurn(sessionId)) {
        const { status, error: text = "" } = turn.now.outcome ?? {};
        const isEarly = text.startsWith("Failed to initialize provider");
        if (status !== "failed" || !(await recoverFromSetup(uses, turn, { text, isEarly }))) return;
        await steering.add(turn, "", { resumes: true });
      }
    });
    resuming.delete(sessionId);
  };

  const handlers: Record<string, (properties: Event["properties"]) => Promise<void>> = {
    async "session.created"({ info }) {
      titles.set(info.id, info.title);
      await sessions.lookUp(info.id, { parentId: info.parentID, directory: info.directory });
      await sessions.report("session.created", info.id, { subagent: info.parentID !== undefined });
    },
    async "session.updated"({ info }) {
      if (!titles.has(info.id) || titles.get(info.id) === info.title) return;
      titles.set(info.id, info.title);
      await sessions.report("session.renamed", info.id, {}, info.title);
    },
    "session.deleted": ({ info }) => sessions.report("session.deleted", info.id),
    async "session.compacted"({ sessionID }) {
      const state = sessions.peek(sessionID);
      if (state) state.contextTokens = 0;
      await sessions.report("session.compacted", sessionID);
    },
    async "session.error"({ sessionID, error }) {
      // After an overflow OpenCode compacts, and goes on.
      if (error?.name === "ContextOverflowError") return;
      const outcome = {
        status: error?.name === "MessageAbortedError" ? "cancelled" : "failed",
        error: errorText(error),
      } as const;
      const running = sessions.runningTurn(sessionID);
      if (running) running.willEnd(outcome);
      // A message that OpenCode refused starts no turn, and no idle event follows.
      else await sessions.end(sessionID, outcome);
    },
    async "session.idle"({ sessionID }) {
      if (resuming.has(sessionID)) return;
      if (sessions.runningTurn(sessionID)?.now.outcome?.status === "failed") await resumeOnBackups(sessionID);
      await sessions.end(sessionID, sessions.runningTurn(sessionID)?.now.outcome ?? { status: "succeeded" });
      await steering.tidy(sessionID);
    },
    async "message.updated"({ info: { sessionID, role, finish, tokens, summary, providerID, modelID, time } }) {
      if (role !== "assistant" || !finish || !tokens || time?.completed) return;
      await ledger.reported(sessionID, summary ? "compaction" : "turn", `${providerID}/${modelID}`, tokens);
    },
    async "message.part.updated"({ part: { type, state, sessionID, callID, tool, text, synthetic, metadata } }) {
      if (type === "compaction") steering.compactionQueued(sessionID);
      if (synthetic && text) uses.line.partSaved(sessionID, text);
      if (type === "step-finish") await hookWatch.happened("model request", sessionID);
      // A command that the person runs with "!" is in no turn, and passes no hook.
      const isHooked = HOOKED_TOOLS.test(tool) && !metadata?.providerExecuted && sessions.runningTurn(sessionID);
      if (isHooked && state?.status === "completed") await hookWatch.happened("tool call", sessionID);
      // No hook runs after a tool that throws.
      const call =
        type === "tool" && state?.status === "error" && tools.find({ sessionId: sessionID, id: callID, name: tool });
      if (call) await tools.fail(call, state?.error ?? "");
    },
    async "permission.asked"(asked) {
      await offer(asked);
      await sessions.report(
        "permission.asked",
        asked.sessionID,
        { permission: asked.permission ?? "" },
        asked.patterns?.join(" "),
      );
    },
    async "permission.replied"({ sessionID, requestID, reply = "" }) {
      prompts.close(requestID);
      await sessions.report("permission.replied", sessionID, { reply });
    },
    "question.asked": offer,
    "question.replied": async ({ requestID }) => prompts.close(requestID),
    "question.rejected": async ({ requestID }) => prompts.close(requestID),
    async "tui.command.execute"({ command }) {
      if (command?.startsWith(V1_PREFIX.toServer)) tui.receive(JSON.parse(command.slice(V1_PREFIX.toServer.length)));
    },
  };

  return ({ type, properties }) => {
    const handler = handlers[type];
    if (handler) faults.inBackground(type, () => handler(properties));
  };
}
