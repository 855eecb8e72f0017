import type { Turn } from "@opencode-gimbal/core";
import type { Verdict } from "../classifier/classify";
import { reasonAgainstFast } from "../classifier/never-fast";
import { readRequest } from "../classifier/request";
import { explainUnknownModel } from "../policy/tier-table";
import { TIERS } from "../tier";
import type { Context } from "./context";

const TIE_BREAK_QUESTION = `Rate the request below for a coding agent. Do not carry it out. Reply with one word.
fast: a look-up, a command to run, a trivial edit
medium: an ordinary feature, fix, refactoring, test or review
heavy: architecture, security, concurrency, performance analysis, a bug that has resisted fixes`;

/** Asks the configured model for a tier. Undefined when there is none, or no clear answer comes in time. */
export async function breakTie({ host, settings, records }: Context, turn: Turn): Promise<Verdict | undefined> {
  if (!settings.tieBreaker) return undefined;
  const { model, timeoutSeconds } = settings.tieBreaker;
  if (!host.models().some(({ id }) => id === model)) {
    const summary = explainUnknownModel("router.tieBreaker.model", model, host.models());
    host.decide({ kind: "config", summary, notice: "warning", onceKey: "tie-breaker" });
    return undefined;
  }
  const timeoutMs = timeoutSeconds * 1000;
  const reply = await host.ask({
    parent: turn,
    title: "Choose a tier",
    prompt: `${TIE_BREAK_QUESTION}\n\nRequest: ${JSON.stringify(readRequest(turn.text).original)}`,
    model: { model },
    access: "none",
    errand: true,
    timeoutMs,
    // `timeoutMs` leaves out time in a queue, but the person is waiting from now.
    signal: AbortSignal.any([turn.signal, AbortSignal.timeout(timeoutMs)]),
  });
  if (reply.sessionId) records.saveErrandCost({ id: reply.sessionId, rootId: turn.session.rootId });
  const [tier, ...others] = TIERS.filter((name) => new RegExp(`\\b${name}\\b`, "i").test(reply.text));
  if (reply.status !== "answered" || !tier || others.length > 0) return undefined;
  if (tier === "fast" && reasonAgainstFast(readRequest(turn.text).words)) return undefined;
  return { tier, basis: "wording", reason: `the wording was unclear and ${model} rated it so` };
}
