import {
  type AgentDefinition,
  bestEffort,
  defineTool,
  type Hooks,
  type Host,
  type LedgerRow,
  provide,
  readLedger,
  relayService,
  type ToolCall,
  type Turn,
} from "@opencode-gimbal/core";
import * as z from "zod";
import { chooseCouncil, defaultPresetName } from "./choose-council";
import { type Progress, progressLine, progressPanel } from "./progress";
import { CONVENER_PROMPT, COUNCILLOR_PROMPT, MASTER_PROMPT, RELAY_OPENING, TOOL } from "./prompts";
import { type Bill, headline, report, twinWarnings } from "./report";
import { COUNCILLOR, MASTER, runCouncil } from "./run-council";
import type { CouncilSettings } from "./schema";

const member = { mode: "subagent", hidden: true } as const;
const AGENTS: AgentDefinition[] = [
  {
    name: "council",
    description: "Puts one question to several models and returns their merged answer. Use it only when asked to.",
    prompt: CONVENER_PROMPT,
    mode: "all",
    // Otherwise Tab would stop at it, between Build and Plan.
    hidden: true,
    access: "none",
    tools: [TOOL],
  },
  { ...member, name: COUNCILLOR, description: "Advises a council", prompt: COUNCILLOR_PROMPT, access: "read-only" },
  { ...member, name: MASTER, description: "Writes a council's answer", prompt: MASTER_PROMPT, access: "none" },
];

const question = z
  .string()
  .refine((text) => text.trim() !== "", "Pass the question as text.")
  .describe("The question with its context. Councillors can read the repository, but not this conversation.");

/** The tool, the agents and the progress panel. */
export function offerCouncil(host: Host, settings: CouncilSettings): Hooks {
  const running = new Map<ToolCall, Progress>();
  /** What a turn that `/council` began ends with. A model would only repeat it, at a price. */
  const results = new WeakMap<Turn, string>();

  const presets = `One of: ${Object.keys(settings.presets).join(", ")}. Default: ${defaultPresetName(settings)}.`;
  const tool = defineTool({
    name: TOOL,
    description:
      "Puts one question to several models at once and returns one merged answer. It is slow and costly: use it when the user asks for a council or for second opinions. Show the result unchanged, with its footer.",
    input: z.object({ prompt: question, preset: z.coerce.string().optional().describe(presets) }),
    offeredTo: "primary",
    async run({ prompt, preset }, call, context) {
      const { turn } = call;
      const council = chooseCouncil(settings, preset, turn.requested);
      const startedAtMs = Date.now();
      const signal = AbortSignal.any([context.signal, turn.signal]);
      const onProgress = (progress: Progress) => {
        running.set(call, progress);
        context.progress(progressLine(progress));
        host.refreshPanels();
      };

      const request = { host, settings, council, question: prompt, turn, signal, onProgress };
      const result = await runCouncil(request).finally(() => {
        running.delete(call);
        host.refreshPanels();
      });
      if (signal.aborted) throw new Error("The council was cancelled.");

      const bill = { elapsedMs: Date.now() - startedAtMs, costsUsd: costsOf(host, turn, result) };
      const facts = {
        seats: council.councillors.length,
        answered: result.answers.length,
        merged: Boolean(result.verdict),
      };
      host.decide({ kind: "council", summary: headline(result, bill), turn, facts });
      for (const summary of twinWarnings(result.answers)) {
        host.decide({ kind: "same-model", summary, turn, notice: "warning" });
      }
      const text = report(result, bill);
      if (result.answers.length === 0) throw new Error(text);
      if (isRelay(turn)) results.set(turn, text);
      return text;
    },
  });

  return {
    tools: [tool],
    agents: AGENTS,
    provides: [provide(relayService, { isRelay })],
    answerStep({ turn }) {
      const answer = results.get(turn);
      results.delete(turn);
      return answer === undefined ? undefined : { answer };
    },
    panel(session) {
      const [, progress] = [...running].findLast(([{ turn }]) => turn.session.rootId === session?.rootId) ?? [];
      return progress && progressPanel(progress);
    },
  };
}

function isRelay({ text }: Turn): boolean {
  return text.startsWith(RELAY_OPENING);
}

/** With the requests that passed the question on. A ledger that cannot be read must not cost the person their answer. */
function costsOf({ store }: Host, turn: Turn, { sessionIds }: { sessionIds: string[] }): Bill["costsUsd"] {
  const isOwn = ({ sessionId, turnId, purpose }: LedgerRow) =>
    sessionIds.includes(sessionId) || (isRelay(turn) && turnId === turn.id && purpose === "turn");
  const rows = bestEffort(() => readLedger(store, turn.session.rootId));
  return rows?.filter(isOwn).map(({ costUsd }) => costUsd) ?? [null];
}
