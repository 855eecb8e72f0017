import { formatDuration, formatUsd } from "@opencode-gimbal/core";
import { type Answer, findTwins } from "./outcome";
import type { CouncilResult } from "./run-council";

export interface Bill {
  elapsedMs: number;
  /** Each request's cost; null for a model with no known price. */
  costsUsd: readonly (number | null)[];
}

/** What the tool returns: the master's answer, or failing that the councillors' own, and then the footer. */
export function report(result: CouncilResult, bill: Bill): string {
  const { answers, verdict } = result;
  const body = verdict
    ? [verdict.text]
    : answers.length === 0
      ? ["No councillor answered, so the master was not called."]
      : [
          "Not synthesised: every master failed. These are the councillors' answers as they came.",
          ...answers.map(({ letter, councillor, text }) => `## Answer ${letter}: ${councillor.name}\n\n${text}`),
        ];
  return [...body, `---\n${footer(result, bill)}`].join("\n\n");
}

export function headline({ council, answers }: CouncilResult, { elapsedMs, costsUsd }: Bill): string {
  const count = `${answers.length} of ${council.councillors.length} answered`;
  return `Council "${council.name}": ${count} in ${formatDuration(elapsedMs)}, ${describeCost(costsUsd)}.`;
}

export function twinWarnings(answers: readonly Answer[]): string[] {
  return findTwins(answers).map((group) => {
    const names = group.map(({ councillor }) => councillor.name).sort();
    return `Councillors ${names.join(" and ")} were answered by the same model, ${group[0]?.model}, so they are not independent.`;
  });
}

function footer(result: CouncilResult, bill: Bill): string {
  const { answers, absent, standings, failedMasters, verdict } = result;
  const lines = [
    ...answers.map(({ letter, councillor: { name, choice }, model }) => {
      return `${letter}: ${name} (${model}${model === choice.model ? "" : `, in place of ${choice.model}`})`;
    }),
    ...absent.map(({ councillor, reason }) => `${councillor.name} (${councillor.choice.model}) ${reason}`),
    ...twinWarnings(answers),
    standings && `Peer ranking: ${standings.map(({ letter }) => letter).join(", ") || "no valid ballot"}`,
    ...failedMasters.map(({ model, reason }) => `Master ${model} ${reason}`),
    verdict && `Master: ${verdict.model}`,
  ];
  return [headline(result, bill), ...lines.flatMap((line) => (line ? `- ${line}` : []))].join("\n");
}

function describeCost(costsUsd: Bill["costsUsd"]): string {
  const known = costsUsd.filter((usd) => usd !== null);
  const total = formatUsd(known.reduce((sum, usd) => sum + usd, 0));
  if (known.length === costsUsd.length) return total;
  return known.length === 0 ? "cost unknown" : `${total} plus unpriced models`;
}
