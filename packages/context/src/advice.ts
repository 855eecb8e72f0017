import { costUsd, formatUsd, printable } from "@opencode-gimbal/core";
import { counted, formatCount, groupBy, sumBy } from "@opencode-gimbal/files";
import { USUAL_RATES } from "./compaction";
import { keyOf } from "./part-names";
import { usdOf } from "./parts";
import type { SessionRecord } from "./records";
import { type PastRequest, savingOf } from "./replay";

const MOST_ADVICE = 3;
/** Advice is given only if it is worth both. */
const LEAST_USD = 0.25;
const LEAST_SHARE = 0.02;
const DEAR_BACKUP = 1.5;
const LARGE_INSTRUCTIONS_TOKENS = 5000;

export interface Advice {
  kind: "unused-mcp" | "large-instructions" | "dear-backup" | "compaction";
  /** What the change would have saved. */
  usd: number;
  text: string;
}

export type LedgerRequest = PastRequest & { sessionId: string; model: string; requestedModel: string };

interface Facts {
  requests: readonly LedgerRequest[];
  sessions: readonly SessionRecord[];
  compacts: boolean;
}

export function adviceFor({ requests, sessions, compacts }: Facts): Advice[] {
  const totalUsd = usdOf(requests);
  return [...aboutParts(sessions), ...aboutBackups(requests), ...(compacts ? [] : aboutCompaction(requests))]
    .filter(({ usd }) => usd >= Math.max(LEAST_USD, LEAST_SHARE * totalUsd))
    .sort((a, b) => b.usd - a.usd)
    .slice(0, MOST_ADVICE);
}

function aboutParts(sessions: readonly SessionRecord[]): Advice[] {
  const used = new Set(sessions.flatMap(({ usedServers }) => usedServers));
  const fixed = sessions.flatMap(({ parts }) => parts.filter(({ kind }) => kind === "mcp" || kind === "instructions"));
  return [...groupBy(fixed, keyOf).values()].flatMap((parts): Advice[] => {
    const [{ kind, name }] = parts;
    const usd = usdOf(parts);
    const tokens = Math.max(...parts.map((part) => part.tokens));
    const cost = `${formatCount(tokens)} tokens in each request cost ${formatUsd(usd)}`;
    if (kind === "mcp" && !used.has(name)) {
      const text = `The MCP server ${printable(name)} was never called, and its ${cost}. Switch it off in opencode.json.`;
      return [{ kind: "unused-mcp", usd, text }];
    }
    if (kind !== "instructions" || name === "skills" || tokens < LARGE_INSTRUCTIONS_TOKENS) return [];
    const text = `The ${cost} for ${printable(name)}. Moving half of it into skills, which load on demand, saves up to ${formatUsd(usd / 2)}.`;
    return [{ kind: "large-instructions", usd: usd / 2, text }];
  });
}

/** A model's price is read from its own requests, so no catalog is needed. */
function aboutBackups(requests: readonly LedgerRequest[]): Advice[] {
  const priceOf = (own: readonly LedgerRequest[] = []) =>
    usdOf(own) / sumBy(own, (request) => costUsd(request, USUAL_RATES));
  const byModel = groupBy(requests, ({ model }) => model);
  const moved = requests.filter(({ purpose, model, requestedModel }) => purpose === "turn" && model !== requestedModel);
  return [...groupBy(moved, ({ model, requestedModel }) => `${model} ${requestedModel}`).values()].flatMap((own) => {
    const [{ model, requestedModel }] = own;
    const times = priceOf(own) / priceOf(byModel.get(requestedModel));
    if (!Number.isFinite(times) || times < DEAR_BACKUP) return [];
    const usd = usdOf(own) * (1 - 1 / times);
    const text = `${model} stood in for ${requestedModel} in ${counted(own.length, "request")} at ${times.toFixed(1)} times its price, which added ${formatUsd(usd)}. Put a cheaper backup first in fallback.chains.`;
    return [{ kind: "dear-backup" as const, usd, text }];
  });
}

function aboutCompaction(requests: readonly LedgerRequest[]): Advice[] {
  const { savedUsd: usd } = savingOf(groupBy(requests, ({ sessionId }) => sessionId).values());
  const text = `Compacting long conversations would have saved about ${formatUsd(usd)}, in a replay. Set "context": { "compact": true } in gimbal.jsonc. A summary can lose detail.`;
  return [{ kind: "compaction", usd, text }];
}
