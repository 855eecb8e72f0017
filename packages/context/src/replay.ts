import { costUsd, NO_TOKENS, promptTokens, type Tokens } from "@opencode-gimbal/core";
import {
  afterCompaction,
  afterStep,
  type Charges,
  NOTHING_CARRIED,
  reasonToCompact,
  USUAL_CHARGES,
  USUAL_RATES,
} from "./compaction";
import { usdOf } from "./parts";

export interface RecordedStep extends Tokens {
  idleMs: number;
  startsTurn: boolean;
  /** The recorded conversation was compacted just before it. */
  afterCompaction: boolean;
  /** What a summary's request would leave out of the tool results that this step brought. */
  cutTokens?: number;
}

export interface ReplayOptions {
  /** Whether Gimbal's policy compacts. */
  compacts: boolean;
  summaryHitsCache: boolean;
  charges?: Charges;
  /** OpenCode compacts by itself above this. */
  limitTokens?: number;
}

/** What a recorded conversation would have cost, in the price of input tokens, had it done the same work with compactions. */
export function replay(steps: readonly RecordedStep[], options: ReplayOptions): { cost: number; compactions: number } {
  const { compacts, summaryHitsCache, charges = USUAL_CHARGES, limitTokens = Number.POSITIVE_INFINITY } = options;
  const fixedTokens = steps[0] ? promptTokens(steps[0]) : 0;
  let [cost, compactions, dropped, cut, lastPrompt, carrying] = [0, 0, 0, 0, 0, NOTHING_CARRIED];
  let turnStart = 0;
  const pay = (tokens: Partial<Tokens>) => {
    cost += costUsd({ ...NO_TOKENS, ...tokens }, USUAL_RATES);
  };
  const summarise = (prompt: number, cached: number) => {
    const request = summaryHitsCache
      ? { cacheRead: cached, input: prompt - cached }
      : { input: Math.max(0, prompt - fixedTokens - cut) };
    pay({ ...request, output: charges.summaryTokens });
  };

  for (const [place, step] of steps.entries()) {
    if (step.startsTurn) turnStart = place;
    const recorded = promptTokens(step);
    if (step.afterCompaction && dropped === 0) summarise(lastPrompt, lastPrompt);
    // A context that shrank in the recording has lost what we would have dropped, whatever shrank it.
    if (step.afterCompaction || recorded - dropped < fixedTokens)
      [dropped, cut, carrying] = [0, 0, afterCompaction(carrying)];
    const cacheRead = Math.max(Math.min(step.cacheRead, fixedTokens), step.cacheRead - dropped);
    const fresh = Math.max(0, recorded - dropped - cacheRead);
    const written = (fresh * step.cacheWrite) / (step.cacheWrite + step.input || 1);
    let usage: Tokens = { ...step, cacheRead, cacheWrite: written, input: fresh - written };

    const request = {
      promptTokens: recorded - dropped,
      fixedTokens,
      idleMs: step.idleMs,
      price: USUAL_RATES,
      index: place - turnStart,
    };
    const kept = fixedTokens + charges.summaryTokens + charges.rereadTokens;
    const isFull = request.promptTokens > Math.max(limitTokens, kept) && place > 0;
    if (isFull || (compacts && reasonToCompact(carrying, request, summaryHitsCache))) {
      summarise(request.promptTokens, cacheRead);
      pay({ cacheRead: charges.extraSteps * kept });
      const stillCached = Math.min(cacheRead, fixedTokens);
      usage = { ...usage, input: 0, cacheRead: stillCached, cacheWrite: kept - stillCached };
      [dropped, cut, carrying] = [recorded - kept, 0, afterCompaction(carrying)];
      compactions++;
    }
    pay(usage);
    cut += step.cutTokens ?? 0;
    lastPrompt = promptTokens(usage);
    carrying = afterStep(carrying, usage, request);
  }
  return { cost, compactions };
}

/** A request as the ledger or OpenCode's history has it. */
export type PastRequest = Tokens & {
  startedAtMs: number;
  endedAtMs: number;
  purpose: string;
  usd: number;
  turnId: string;
};

/** What `context.compact` would have saved of these conversations' bills, with each summary's request uncut and uncached. */
export function savingOf(conversations: Iterable<readonly PastRequest[]>): { savedUsd: number; totalUsd: number } {
  const result = { savedUsd: 0, totalUsd: 0 };
  for (const requests of conversations) {
    const steps = requests.flatMap((request, index): RecordedStep[] => {
      if (request.purpose !== "turn") return [];
      // A copy of the whole row would take 45 MB more for a long ledger.
      const { input, output, reasoning, cacheRead, cacheWrite } = request;
      const before = requests[index - 1];
      const idleMs = before ? request.startedAtMs - before.endedAtMs : 0;
      const [startsTurn, afterCompaction] = [request.turnId !== before?.turnId, before?.purpose === "compaction"];
      return [{ input, output, reasoning, cacheRead, cacheWrite, idleMs, startsTurn, afterCompaction }];
    });
    const usd = usdOf(requests);
    const [without = 0, withIt = 0] = [false, true].map(
      (compacts) => replay(steps, { compacts, summaryHitsCache: false }).cost,
    );
    result.totalUsd += usd;
    if (without > 0) result.savedUsd += usd * (1 - withIt / without);
  }
  return result;
}
