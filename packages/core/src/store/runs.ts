import { hostname } from "node:os";
import { isRunning } from "@opencode-gimbal/files";
import type { Outcome } from "../job";
import type { Store } from "./store";

/** A turn at the top of a conversation, or a job of `gimbal run`. It is written when it begins, so a crash loses none. */
export interface RunRecord {
  id: string;
  kind: "turn" | "job";
  project: string;
  /** A turn's conversation, and the job that it worked for. */
  rootId: string | null;
  jobId: string | null;
  startedAtMs: number;
  endedAtMs: number | null;
  /** One whose process has gone without a word is an `error`. */
  outcome: Outcome | "running";
  /** Whether its last check passed. Null where none was run. */
  passed: boolean | null;
}

type Row = Omit<RunRecord, "outcome" | "passed"> & {
  outcome: Outcome | null;
  passed: number | null;
  machine: string;
  pid: number;
};

const MOST_KEPT = 100_000;

/** A turn that is resumed keeps its first start. */
export function recordStart(store: Store, run: Omit<RunRecord, "endedAtMs" | "outcome" | "passed">): void {
  store.transaction(() => {
    store.run(
      `INSERT INTO runs (id, kind, project, root_id, job_id, started_ms, machine, pid) VALUES (?, ?, ?, ?, ?, ?, ?, ?)
       ON CONFLICT (id) DO UPDATE SET ended_ms = NULL, outcome = NULL, machine = excluded.machine, pid = excluded.pid`,
      ...[run.id, run.kind, run.project, run.rootId, run.jobId, run.startedAtMs, hostname(), process.pid],
    );
    store.run("DELETE FROM runs WHERE rowid <= (SELECT max(rowid) FROM runs) - ?", MOST_KEPT);
  });
}

export function recordEnd(store: Store, id: string, end: { outcome: Outcome; passed?: boolean; atMs: number }): void {
  const passed = end.passed === undefined ? null : Number(end.passed);
  const sql = "UPDATE runs SET outcome = ?, passed = coalesce(?, passed), ended_ms = ? WHERE id = ?";
  store.run(sql, end.outcome, passed, end.atMs, id);
}

interface RunFilter {
  project?: string;
  jobId?: string;
  rootId?: string;
  idPrefix?: string;
  sinceMs?: number;
  /** Leaves out the turns that belong to a job. */
  isTop?: boolean;
  limit?: number;
}

const CONDITIONS = {
  project: "project = ?",
  jobId: "job_id = ?",
  rootId: "root_id = ?",
  idPrefix: "instr(id, ?) = 1",
  sinceMs: "(ended_ms IS NULL AND started_ms >= ?1 OR ended_ms >= ?1)",
} as const;

/** The newest `limit`, oldest first. */
export function readRuns(store: Store, { isTop, limit = -1, ...filter }: RunFilter): RunRecord[] {
  const given = (Object.keys(CONDITIONS) as (keyof typeof CONDITIONS)[]).filter((key) => filter[key] !== undefined);
  const where = given.map((key, index) => CONDITIONS[key].replace(/\?1?/g, `?${index + 1}`));
  const rows = store.all<Row>(
    `SELECT id, kind, project, root_id AS rootId, job_id AS jobId, started_ms AS startedAtMs, ended_ms AS endedAtMs,
            outcome, passed, machine, pid
     FROM runs WHERE ${[...where, isTop ? "job_id IS NULL" : "1"].join(" AND ")} ORDER BY rowid DESC LIMIT ${Math.trunc(limit)}`,
    ...given.map((key) => filter[key] ?? null),
  );
  return rows.reverse().map(({ machine, pid, outcome, passed, ...run }) => ({
    ...run,
    outcome: outcome ?? (machine === hostname() && isRunning(pid) ? "running" : "error"),
    passed: passed === null ? null : passed === 1,
  }));
}

/** What a job has cost so far, with its subagents. */
export function jobCostUsd(store: Store, jobId: string): number {
  const sql = "SELECT total(cost_usd) AS usd FROM ledger WHERE root_id IN (SELECT root_id FROM runs WHERE job_id = ?)";
  return store.get<{ usd: number }>(sql, jobId)?.usd ?? 0;
}
