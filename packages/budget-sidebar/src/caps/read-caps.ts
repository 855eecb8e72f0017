import { allTokens, type Store } from "@opencode-gimbal/core";
import { getOrSet } from "@opencode-gimbal/files";
import { ALL_TIME, dateOf, dayOf, monthOf, type Range } from "../calendar";
import type { BudgetSettings } from "../schema";
import { totalOf } from "../totals/read-totals";
import { roundUsd, type Totals } from "../totals/totals";
import { CAPS, type CapName, type Caps, type Scope, type Unit } from "./cap-names";

export type CapSettings = Caps & Pick<BudgetSettings, "projectPeriod">;

/** Whose spending is measured, and when. Without `rootId`, conversation caps do not apply. */
export interface Spender {
  project: string;
  rootId?: string;
  nowMs: number;
}

export interface CapReading {
  name: CapName;
  scope: Scope;
  unit: Unit;
  /** Names the conversation or the stretch of time, so that a warning or a raise ends with it. */
  period: string;
  resetsAtMs?: number;
  configured: number;
  /** Above `configured` when the person has raised it for this period. */
  limit: number;
  used: number;
  /** 1 or more: the cap is reached. */
  share: number;
  totals: Totals;
}

const USED: Record<Unit, (totals: Totals) => number> = {
  Usd: ({ usd }) => roundUsd(usd),
  Tokens: allTokens,
  Requests: ({ requests }) => requests,
};

/** Stands for the setting of a cap that only a command has set. */
export const NOT_CONFIGURED = -1;

/** Every cap that is set, against what has been used. Call `rollUp` first. */
export function readCaps(store: Store, settings: CapSettings, spender: Spender): CapReading[] {
  const byCommand = capsSetByCommand(store);
  const wanted = CAPS.filter(({ name }) => settings[name] !== undefined || byCommand.includes(name));
  return readEveryCap(store, settings, spender, wanted).filter(({ limit }) => limit !== NOT_CONFIGURED);
}

/** For any period, past ones too. */
export function capsSetByCommand(store: Store): CapName[] {
  const query = "SELECT DISTINCT cap FROM budget_raises WHERE configured = ?";
  return store.all<{ cap: CapName }>(query, NOT_CONFIGURED).map(({ cap }) => cap);
}

/** Those that are not set too, whose limit is `NOT_CONFIGURED`. */
export function readEveryCap(store: Store, settings: CapSettings, spender: Spender, caps = CAPS): CapReading[] {
  const measured = new Map<Scope, ReturnType<typeof measure>>();
  return caps.flatMap(({ name, scope, unit }) => {
    const configured = settings[name] ?? NOT_CONFIGURED;
    if (scope === "session" && spender.rootId === undefined) return [];
    const measurement = getOrSet(measured, scope, () => measure(store, scope, settings, spender));
    // A raise lapses when the setting changes, so the person's latest word wins.
    const query = "SELECT amount FROM budget_raises WHERE cap = ? AND period = ? AND configured = ?";
    const limit = store.get<{ amount: number }>(query, name, measurement.period, configured)?.amount ?? configured;
    const used = USED[unit](measurement.totals);
    // Rounded, because 2.4 / 3 is just under 0.8 in binary.
    const share = limit > 0 ? Number((used / limit).toPrecision(15)) : 1;
    return [{ name, scope, unit, ...measurement, configured, limit, used, share }];
  });
}

export function fullest(readings: readonly CapReading[]): CapReading | undefined {
  return readings.toSorted((a, b) => b.share - a.share)[0];
}

function measure(store: Store, scope: Scope, { projectPeriod }: CapSettings, spender: Spender) {
  const { project, rootId, nowMs } = spender;
  if (scope === "session") return { period: rootId ?? "", totals: totalOf(store, ALL_TIME, "conversation", rootId) };
  const length = scope === "project" ? projectPeriod : scope;
  const range: Range = length === "total" ? ALL_TIME : length === "day" ? dayOf(nowMs) : monthOf(nowMs);
  const dates = length === "total" ? length : `${length} ${dateOf(range.fromMs)}`;
  const resetsAtMs = length === "total" ? undefined : range.toMs;
  const totals = scope === "project" ? totalOf(store, range, "project", project) : totalOf(store, range);
  return { period: scope === "project" ? `${dates} ${project}` : dates, resetsAtMs, totals };
}

export function raiseLimit(store: Store, { name, period, configured }: CapReading, amount: number): void {
  store.run("INSERT OR REPLACE INTO budget_raises VALUES (?, ?, ?, ?)", name, period, configured, amount);
}

/** True for the first caller in any process, once for each limit in each period. */
export function claimWarning(store: Store, { name, period, limit }: CapReading): boolean {
  const key = [name, period, limit];
  if (store.get("SELECT 1 FROM budget_warnings WHERE cap = ? AND period = ? AND amount = ?", ...key)) return false;
  return store.run("INSERT OR IGNORE INTO budget_warnings VALUES (?, ?, ?)", ...key) > 0;
}
