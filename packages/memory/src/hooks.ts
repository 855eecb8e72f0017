import { closedFilesService, type Hooks, type Host, isFromPerson, messageOf, type Turn } from "@opencode-gimbal/core";
import { Capture } from "./capture/capture";
import { Memory } from "./memory";
import { Recall } from "./recall/recall";
import { SessionRecall } from "./recall/session-recall";
import { Records } from "./records";
import type { MemorySettings } from "./schema";
import { terminalParts } from "./terminal";
import { memoryTool } from "./tool";
import { isVague, NUDGE } from "./vague";

const MOST_PROBLEMS_SHOWN = 3;

export async function memoryHooks(host: Host, settings: MemorySettings): Promise<Hooks> {
  const { directory, store } = host;
  const isClosed = (path: string) => host.use(closedFilesService)?.isClosed(path) ?? false;
  const memory = await Memory.open({ directory, env: process.env, store, isClosed });
  const records = new Records(store);
  const recall = new Recall(memory);
  const sessionRecall = new SessionRecall({ host, memory, recall, records, settings });
  const capture = new Capture({ host, memory, records, settings });

  const warn = (summary: string) => host.decide({ kind: "skipped", summary, notice: "warning", onceKey: summary });
  const warnOf = (error: unknown): undefined => {
    if (!host.closed.aborted) warn(`Memory cannot read its notes. ${messageOf(error)}`);
  };
  const nameProblems = async () => (await memory.notebook.problems()).slice(0, MOST_PROBLEMS_SHOWN).forEach(warn);

  async function nudge(turn: Turn): Promise<string | undefined> {
    if (!settings.askWhenVague || !isFromPerson(turn) || !isVague(turn.text)) return undefined;
    const history = await host.sessions.transcript(turn.session.id);
    if (history.some(({ role }) => role === "assistant" || role === "summary")) return undefined;
    host.decide({ kind: "nudge", summary: "The request names no target, so the agent was told to ask first.", turn });
    return NUDGE;
  }

  void recall.refresh().catch(warnOf);
  return {
    tools: [memoryTool(host, memory, capture)],
    ...terminalParts(capture, host),

    async messageReceived(turn) {
      // Another feature's prompt, such as a question to a judge, is not about the project.
      if (turn.origin.kind === "feature") return undefined;
      const notes = await sessionRecall.withMessage(turn).catch(warnOf);
      await nameProblems().catch(warnOf);
      capture.messageReceived(turn);
      const append = [notes, await nudge(turn)].filter(Boolean).join("\n\n");
      return append === "" ? undefined : { append };
    },

    async afterTool(call, result) {
      capture.toolEnded(call, result);
      const append = result.failed || call.asked ? undefined : await sessionRecall.withToolResult(call.turn);
      return append === undefined ? undefined : { append };
    },

    compactionContext: (session) => sessionRecall.withCompaction(session),

    async turnEnded(turn) {
      capture.turnEnded(turn);
      await capture.finished;
      if (turn.session.depth === 0) void recall.refresh().catch(warnOf);
    },

    activity({ name, sessionId }) {
      if (name === "session.compacted") capture.compacted(sessionId);
      if (name !== "session.deleted") return;
      capture.deleted(sessionId);
      records.deleteSession(sessionId);
    },

    sessionClosed: (sessionId) => capture.release(sessionId),
    async close() {
      await capture.finished;
      memory.close();
    },
  };
}
