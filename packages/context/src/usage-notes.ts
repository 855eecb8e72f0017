import { type CliContext, type CliReport, formatUsd, type Store } from "@opencode-gimbal/core";
import { compact, counted, formatExact } from "@opencode-gimbal/files";
import { adviceFor, type LedgerRequest } from "./advice";
import { byKind } from "./draw";
import { CAUSES } from "./misses";
import { KINDS } from "./part-names";
import { usdOf } from "./parts";
import { openRecords, type Range, type Records, type SessionRecord } from "./records";
import { section } from "./schema";

/** Advice is drawn from the newest requests of a period. */
const MOST_REQUESTS = 5000;

export async function usageNotes(context: CliContext, range: Range): Promise<CliReport[]> {
  const [store, { settings, enabled }] = await Promise.all([context.store(), context.settings(section)]);
  if (!enabled) return [];
  const records = openRecords(store);
  const sessions = records.endedIn(range);
  const requests = recentRequests(store, range);
  const advice = adviceFor({ requests, sessions, compacts: settings.compact });
  const title =
    requests.length < MOST_REQUESTS ? "Advice" : `Advice, from the last ${formatExact(MOST_REQUESTS)} requests`;
  return compact([
    partsNote(sessions),
    missesNote(records, range),
    advice.length > 0 && { key: "advice", title, data: advice, lines: advice.map(({ text }) => text), isAdvice: true },
  ]);
}

function partsNote(sessions: readonly SessionRecord[]): CliReport | undefined {
  const kinds = byKind(sessions.flatMap(({ parts }) => parts)).sort((a, b) => b.usd - a.usd);
  const total = usdOf(kinds);
  if (total <= 0) return undefined;
  const inSentence = (label: string) => label.replace(/^[A-Z](?=[a-z])/, (first) => first.toLowerCase());
  const shares = kinds.map(({ kind, usd }) => `${inSentence(KINDS[kind])} ${Math.round((100 * usd) / total)}%`);
  return {
    key: "context",
    title: "What the money bought",
    data: kinds.map(({ kind, usd }) => ({ kind, usd })),
    lines: [
      `Most went on ${shares.slice(0, 3).join(", ")}.`,
      `From the whole of the last ${counted(sessions.length, "measured session")} of this period.`,
    ],
    bars: kinds.map(({ kind, usd }) => ({ label: KINDS[kind], usd })),
  };
}

function missesNote(records: Records, range: Range): CliReport | undefined {
  const misses = records.missesIn(range);
  const [dearest] = misses;
  if (!dearest) return undefined;
  const share = misses.length > 1 ? "most" : "all";
  return {
    key: "cacheMisses",
    title: "Cold caches",
    data: misses,
    lines: [`Cold caches cost ${formatUsd(usdOf(misses))}, ${share} of it after ${CAUSES[dearest.cause]}.`],
    bars: misses.map(({ cause, requests, usd }) => ({
      label: `After ${CAUSES[cause]} (${formatExact(requests)})`,
      usd,
    })),
  };
}

/** Oldest first. */
function recentRequests(store: Store, { fromMs, toMs }: Range): LedgerRequest[] {
  const query = `SELECT session_id AS sessionId, turn_id AS turnId, model, requested_model AS requestedModel, purpose, at_ms AS endedAtMs,
      at_ms - duration_ms AS startedAtMs, coalesce(cost_usd, 0) AS usd, input, output, reasoning, cache_read AS cacheRead,
      cache_write AS cacheWrite
    FROM ledger WHERE at_ms >= ? AND at_ms < ? AND purpose != 'title' ORDER BY at_ms DESC LIMIT ?`;
  return store.all<LedgerRequest>(query, fromMs, toMs, MOST_REQUESTS).reverse();
}
