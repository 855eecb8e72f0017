import { bestEffort, lastPickedModel, lastStepOf, type ModelId, type Session, type Store } from "@opencode-gimbal/core";
import { type PastJob, REMEMBERED_JOBS } from "./policy/plan-climb";
import { MOST_RUNGS, type Settings } from "./schema";
import { MODES, type Mode, type Tier } from "./tier";

/** Append only. */
const MIGRATIONS = [
  `CREATE TABLE router_routes (
     session_id TEXT PRIMARY KEY, at_ms INTEGER NOT NULL, tier TEXT NOT NULL, served_tier TEXT NOT NULL,
     complained INTEGER NOT NULL, model TEXT NOT NULL, reason TEXT NOT NULL
   );
   CREATE TABLE router_locks (session_id TEXT PRIMARY KEY, tier TEXT NOT NULL);
   CREATE TABLE router_choices (key TEXT PRIMARY KEY, value TEXT NOT NULL, configured TEXT NOT NULL);
   CREATE TABLE router_costs (id TEXT PRIMARY KEY, at_ms INTEGER NOT NULL, usd REAL NOT NULL, heavy_usd REAL NOT NULL);
   CREATE INDEX router_costs_by_time ON router_costs (at_ms);`,
  // Earlier rows were priced against the heavy tier. They have no baseline, and count towards no saving.
  `ALTER TABLE router_costs ADD COLUMN baseline TEXT;
   ALTER TABLE router_costs ADD COLUMN baseline_usd REAL;
   ALTER TABLE router_costs ADD COLUMN root_id TEXT;
   CREATE INDEX router_costs_by_conversation ON router_costs (root_id);`,
  `CREATE TABLE router_attempts (job_id TEXT NOT NULL, project TEXT NOT NULL, model TEXT NOT NULL, usd REAL NOT NULL, passed INTEGER NOT NULL);
   CREATE INDEX router_attempts_by_project ON router_attempts (project);`,
];

/** Where a session's latest message went. */
export interface SavedRoute {
  tier: Tier;
  servedTier: Tier;
  complained: boolean;
  model: ModelId;
  reason: string;
}

export interface RoutedCost {
  id: string;
  rootId: string;
  atMs: number;
  usd: number;
  baseline: ModelId;
  /** What the same request would have cost there. */
  baselineUsd: number;
}

export interface Saving extends Pick<RoutedCost, "baseline" | "baselineUsd"> {
  requests: number;
  routedUsd: number;
  /** Negative for a loss. */
  savedUsd: number;
}

export type Records = ReturnType<typeof openRecords>;

/** The router's part of the store. It is read on each use, so other processes and restarts see the same. */
export function openRecords(store: Store, settings: Pick<Settings, "mode" | "preset" | "tiers">) {
  store.migrate("router", MIGRATIONS);
  // A choice made by command lapses when the settings that it overruled are edited.
  const configured = { mode: settings.mode, preset: JSON.stringify([settings.preset, settings.tiers]) };
  const chosen = (key: keyof typeof configured) =>
    store.get<{ value: string }>(
      "SELECT value FROM router_choices WHERE key = ? AND configured = ?",
      key,
      configured[key],
    )?.value;

  /** For what the router writes down by itself. A full disk must not keep a message from being routed. */
  const note = (...statement: Parameters<Store["run"]>) => bestEffort(() => store.run(...statement));

  return {
    mode: (): Mode => MODES.find((mode) => mode === chosen("mode")) ?? settings.mode,
    chosenPreset: () => chosen("preset"),
    choose(key: keyof typeof configured, value: string | undefined) {
      if (value === undefined) store.run("DELETE FROM router_choices WHERE key = ?", key);
      else
        store.run(
          "INSERT OR REPLACE INTO router_choices (key, value, configured) VALUES (?, ?, ?)",
          key,
          value,
          configured[key],
        );
    },

    lock: (sessionId: string) =>
      store.get<{ tier: Tier }>("SELECT tier FROM router_locks WHERE session_id = ?", sessionId)?.tier,
    setLock(sessionId: string, tier: Tier | undefined) {
      if (tier) store.run("INSERT OR REPLACE INTO router_locks (session_id, tier) VALUES (?, ?)", sessionId, tier);
      else store.run("DELETE FROM router_locks WHERE session_id = ?", sessionId);
    },

    route(sessionId: string): (SavedRoute & { atMs: number }) | undefined {
      const row = store.get<SavedRoute & { atMs: number }>(
        "SELECT at_ms AS atMs, tier, served_tier AS servedTier, complained, model, reason FROM router_routes WHERE session_id = ?",
        sessionId,
      );
      return row && { ...row, complained: Boolean(row.complained) };
    },
    hasRouted: () => store.get("SELECT 1 FROM router_routes LIMIT 1") !== undefined,
    saveRoute(sessionId: string, atMs: number, { tier, servedTier, complained, model, reason }: SavedRoute) {
      note(
        `INSERT OR REPLACE INTO router_routes (session_id, at_ms, tier, served_tier, complained, model, reason)
         VALUES (?, ?, ?, ?, ?, ?, ?)`,
        sessionId,
        atMs,
        tier,
        servedTier,
        Number(complained),
        model,
        reason,
      );
    },
    forget(sessionId: string) {
      for (const table of ["router_routes", "router_locks"])
        note(`DELETE FROM ${table} WHERE session_id = ?`, sessionId);
    },

    lastStep: (session: Pick<Session, "id" | "rootId">, exceptId = "") =>
      lastStepOf(store, session, { complete: true, exceptId }),
    lastPicked: (project: string) => lastPickedModel(store, project),

    saveCost({ id, rootId, atMs, usd, baseline, baselineUsd }: RoutedCost) {
      note(
        `INSERT OR IGNORE INTO router_costs (id, root_id, at_ms, usd, heavy_usd, baseline, baseline_usd)
         VALUES (?, ?, ?, ?, 0, ?, ?)`,
        ...[id, rootId, atMs, usd, baseline, baselineUsd],
      );
    },
    /** A tie-break is a cost that the baseline alone would not have had. */
    saveErrandCost(session: Pick<Session, "id" | "rootId">) {
      note(
        `INSERT OR IGNORE INTO router_costs (id, root_id, at_ms, usd, heavy_usd, baseline_usd)
         SELECT id, root_id, at_ms, cost_usd, 0, 0 FROM ledger WHERE root_id = ? AND session_id = ? AND cost_usd IS NOT NULL`,
        session.rootId,
        session.id,
      );
    },
    /** The baseline alone would not have made an attempt whose work was thrown away. */
    setAside: (rootId: string) => note("UPDATE router_costs SET baseline_usd = 0 WHERE root_id = ?", rootId),

    saveAttempt({ jobId, project, model, usd, passed }: PastJob[number] & { jobId: string; project: string }) {
      note("INSERT INTO router_attempts VALUES (?, ?, ?, ?, ?)", jobId, project, model, usd, Number(passed));
    },
    /** Oldest first. */
    pastJobs(project: string): PastJob[] {
      const rows = store.all<{ jobId: string; model: ModelId; usd: number; passed: number }>(
        "SELECT job_id AS jobId, model, usd, passed FROM router_attempts WHERE project = ? ORDER BY rowid DESC LIMIT ?",
        ...[project, REMEMBERED_JOBS * MOST_RUNGS],
      );
      const jobs = new Map<string, PastJob>();
      for (const { jobId, passed, ...attempt } of rows.reverse())
        jobs.set(jobId, [...(jobs.get(jobId) ?? []), { ...attempt, passed: passed === 1 }]);
      return [...jobs.values()];
    },

    /** Undefined where nothing was routed. */
    saving(of: { fromMs: number; toMs: number } | { rootId: string }): Saving | undefined {
      const sums = store.get<Omit<Saving, "savedUsd">>(
        `SELECT count(*) AS requests, total(usd) AS routedUsd, total(baseline_usd) AS baselineUsd,
                replace(group_concat(DISTINCT baseline), ',', ' or ') AS baseline
         FROM router_costs WHERE baseline_usd IS NOT NULL AND ${"rootId" in of ? "root_id = ?" : "at_ms >= ? AND at_ms < ?"}`,
        ...("rootId" in of ? [of.rootId] : [of.fromMs, of.toMs]),
      );
      return sums?.baseline ? { ...sums, savedUsd: sums.baselineUsd - sums.routedUsd } : undefined;
    },
  };
}
