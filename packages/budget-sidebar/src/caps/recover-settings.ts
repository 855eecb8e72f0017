import { sep } from "node:path";
import { type BrokenSettings, describeProblem, nearest, type Store } from "@opencode-gimbal/core";
import { type BudgetSettings, section } from "../schema";
import { CAPS, type Caps, isCapName } from "./cap-names";

export interface Recovered {
  settings: BudgetSettings;
  /** Why a cap that the person has set cannot be read, and how to mend it. */
  unreadableCap?: string;
}

/** A fault in the settings never lifts a cap: each key that is valid by itself holds, as do the last good caps. */
export function recoverSettings(broken: BrokenSettings, lastGood: Caps): Recovered {
  const entries = Object.entries(broken.raw);
  const isValid = ([key, value]: [string, unknown]) => section.schema.safeParse({ [key]: value }).success;
  const settings = section.schema.parse(Object.fromEntries(entries.filter(isValid)));
  for (const { name } of CAPS) {
    const kept = lastGood[name];
    if (kept !== undefined) settings[name] = Math.min(kept, settings[name] ?? kept);
  }

  const [key] = entries.find((entry) => !isValid(entry) && meansCap(entry[0])) ?? [];
  if (key === undefined) return { settings };
  const problem = broken.problems.find((candidate) => candidate.key === `budget.${key}`);
  return { settings, unreadableCap: problem ? describeProblem(problem) : `Correct budget.${key} in gimbal.jsonc.` };
}

/** `dailyUsd` was meant as a cap too. */
function meansCap(key: string): boolean {
  const known = [...CAPS.map(({ name }) => name), ...Object.keys(section.schema.parse({}))];
  return isCapName(nearest(key, known, 1)[0] ?? "");
}

/** The settings to enforce. Caps that read well are remembered, for the day when their file does not. */
export function settleSettings(
  store: Store,
  { settings, broken, project }: { settings: BudgetSettings; broken?: BrokenSettings; project: string },
): Recovered {
  if (broken) return recoverSettings(broken, lastGoodCaps(store, project, broken));
  const caps = JSON.stringify(Object.fromEntries(CAPS.map(({ name }) => [name, settings[name]])));
  store.run("INSERT OR REPLACE INTO budget_good_caps VALUES (?, ?, ?)", project, Date.now(), caps);
  return { settings };
}

/** A project that is new to us borrows another's caps, but only when the broken file is one that they share. */
export function lastGoodCaps(store: Store, project: string, { problems }: BrokenSettings): Caps {
  const shared = problems.some(({ file }) => !file.includes(`${sep}.opencode${sep}`));
  const row = store.get<{ caps: string }>(
    "SELECT caps FROM budget_good_caps WHERE project = ? OR ? ORDER BY project = ? DESC, at_ms DESC LIMIT 1",
    ...[project, Number(shared), project],
  );
  return JSON.parse(row?.caps ?? "{}");
}
