import { allTokens, type ModelId, type Tokens } from "@opencode-gimbal/core";
import type { Database } from "./database";
import type { PastSession } from "./sessions";

/** One model request that used tokens. */
export interface PastStep extends Tokens {
  id: string;
  startedAtMs: number;
  endedAtMs: number;
  model: ModelId;
  agent: string;
  purpose: "turn" | "compaction";
  /** 0 also where OpenCode knew no price. */
  usd: number;
  /** A fork copied it from another session, under a new id. */
  copied: boolean;
}

export interface PastPrompt {
  atMs: number;
  text: string;
}

/** A message as either line stores it. */
interface Stored {
  agent?: string;
  mode?: string;
  providerID?: string;
  modelID?: string;
  model?: { providerID?: string; id?: string };
  summary?: unknown;
  time?: { completed?: number };
  cost?: unknown;
  tokens?: { input?: unknown; output?: unknown; reasoning?: unknown; cache?: { read?: unknown; write?: unknown } };
}

type Row = { id: string; type: string; createdAtMs: number; updatedAtMs: number; json: string | null };

/** The replies' text stays in SQLite. A row that is not JSON reads as null. */
const COLUMNS = `id, time_created AS createdAtMs, time_updated AS updatedAtMs,
  iif(json_valid(data), json_remove(data, '$.content', '$.system', '$.error', '$.summary.diffs'), NULL) AS json`;

export function readSteps(database: Database, session: PastSession): PastStep[] {
  const queries = [
    database.has("message", "data") && `SELECT '' AS type, ${COLUMNS} FROM message WHERE session_id = ?`,
    database.has("session_message", "type") &&
      `SELECT type, ${COLUMNS} FROM session_message WHERE session_id = ? AND type IN ('assistant', 'compaction')`,
  ];
  const steps = new Map<string, PastStep>();
  for (const row of queries.flatMap((query) => (query ? database.all<Row>(query, session.id) : []))) {
    const step = steps.get(row.id) ?? toStep(row, session);
    if (allTokens(step) > 0) steps.set(row.id, step);
  }
  return [...steps.values()].sort((a, b) => a.startedAtMs - b.startedAtMs);
}

function toStep({ id, type, createdAtMs, updatedAtMs, json }: Row, session: PastSession): PastStep {
  const { agent, mode, providerID, modelID, model, summary, time, cost, tokens }: Stored =
    JSON.parse(json ?? "{}") ?? {};
  const isSummary = type === "compaction" || summary === true;
  return {
    id,
    startedAtMs: createdAtMs,
    endedAtMs: amount(time?.completed) || updatedAtMs,
    model: `${providerID ?? model?.providerID ?? "unknown"}/${modelID ?? model?.id ?? "unknown"}`,
    agent: String(agent ?? mode ?? (isSummary ? "compaction" : "build")),
    purpose: isSummary ? "compaction" : "turn",
    usd: amount(cost),
    input: amount(tokens?.input),
    output: amount(tokens?.output),
    reasoning: amount(tokens?.reasoning),
    cacheRead: amount(tokens?.cache?.read),
    cacheWrite: amount(tokens?.cache?.write),
    copied: createdAtMs < session.createdAtMs,
  };
}

function amount(value: unknown): number {
  return typeof value === "number" && value > 0 ? value : 0;
}

/** What the person typed, in order. */
export function readPrompts(database: Database, session: PastSession): PastPrompt[] {
  const field = (table: string, path: string) =>
    `iif(json_valid(${table}.data), json_extract(${table}.data, '$.${path}'), NULL)`;
  const queries = [
    database.has("part", "data") &&
      `SELECT message.id, message.time_created AS atMs, group_concat(${field("part", "text")}, char(10)) AS text
       FROM message CROSS JOIN part ON part.message_id = message.id
       WHERE message.session_id = ? AND ${field("message", "role")} = 'user'
         AND ${field("part", "type")} = 'text' AND ${field("part", "synthetic")} IS NOT 1 GROUP BY message.id`,
    database.has("session_message", "type") &&
      `SELECT id, time_created AS atMs, ${field("session_message", "text")} AS text
       FROM session_message WHERE session_id = ? AND type = 'user'`,
  ];
  const rows = queries.flatMap((query) => (query ? database.all<PastPrompt & { id: string }>(query, session.id) : []));
  const prompts = new Map(rows.filter(({ text }) => typeof text === "string" && text).map((row) => [row.id, row]));
  return [...prompts.values()].sort((a, b) => a.atMs - b.atMs);
}
