import { counted } from "@opencode-gimbal/files";
import type { LastTurn } from "./store/last-turn";
import type { LedgerRow } from "./store/ledger";
import { formatDuration, formatUsd } from "./text";

interface Answerer {
  model: string;
  account: string | null;
  /** What was selected, where another model answered. */
  insteadOf: string[];
  requests: number;
  /** Null when the model has no known price. */
  usd: number | null;
}

export function answerers(steps: readonly LedgerRow[]): Answerer[] {
  const found = new Map<string, Answerer>();
  for (const { model, account, requestedModel, purpose, costUsd } of steps) {
    const key = JSON.stringify([model, account]);
    const answerer = found.get(key) ?? { model, account, insteadOf: [], requests: 0, usd: null };
    found.set(key, answerer);
    answerer.requests++;
    if (costUsd !== null) answerer.usd = (answerer.usd ?? 0) + costUsd;
    if (purpose === "turn" && requestedModel !== model && !answerer.insteadOf.includes(requestedModel))
      answerer.insteadOf.push(requestedModel);
  }
  return [...found.values()];
}

export function explainTurn(
  { conversation, startedAtMs, steps, decisions }: LastTurn,
  nowMs: number,
  name = "The last turn",
): string[] {
  const counts = new Map<string, number>();
  for (const { feature, summary, sessionId } of decisions) {
    const line = `${feature}${sessionId === conversation ? "" : ", in a subagent"}: ${summary}`;
    counts.set(line, (counts.get(line) ?? 0) + 1);
  }
  const decided = [...counts].map(([line, count]) => (count > 1 ? `${line} (${count} times)` : line));
  const answered = answerers(steps).map(({ model, account, insteadOf, requests, usd }) => {
    const who = [model, account && `on account ${account}`, insteadOf.length > 0 && `for ${insteadOf.join(" and ")}`];
    return `${who.filter(Boolean).join(" ")}: ${counted(requests, "request")}, ${usd === null ? "unpriced" : formatUsd(usd)}`;
  });
  return [
    `${name} began ${formatDuration(nowMs - startedAtMs)} ago, in conversation ${conversation}.`,
    ...listUnder("What Gimbal decided", decided.length > 0 ? decided : ["Nothing: the turn ran as OpenCode sent it."]),
    ...listUnder("Who answered", answered.length > 0 ? answered : ["No model answered."]),
  ];
}

function listUnder(title: string, lines: readonly string[]): string[] {
  return ["", title, ...lines.map((line) => `  ${line}`)];
}
