import {
  type BrokenSettings,
  describeProblem,
  type FeatureStart,
  type Host,
  isRecord,
  keepGoodSettings,
  lastGoodSettings,
} from "@opencode-gimbal/core";
import { type BudgetSettings, section } from "../schema";
import { CAPS, type Caps, isCapName } from "./cap-names";

export interface Recovered {
  settings: BudgetSettings;
  /** Why a cap that the person has set cannot be read, and how to mend it. */
  unreadableCap?: string;
}

/** The caps, and what they are counted by. A model that lost its price would run past a dollar cap. */
type GoodCaps = Caps & Partial<Pick<BudgetSettings, "prices" | "projectPeriod">>;
type Entry = [key: string, value: unknown];

const isValid = ([key, value]: Entry) => section.schema.safeParse({ [key]: value }).success;

/**
 * A fault in the settings never lifts a cap: each key that is valid by itself holds, as do the last good caps
 * and any cap that the broken text still shows. One that cannot be read stops paid requests.
 */
function recoverSettings(broken: BrokenSettings, lastGood: GoodCaps): Recovered {
  const entries = Object.entries(broken.raw).map(withoutBadItems);
  const valid = Object.fromEntries(entries.filter(isValid));
  const settings = section.schema.parse({ projectPeriod: lastGood.projectPeriod, ...valid });
  settings.prices = { ...lastGood.prices, ...settings.prices };
  for (const { name } of CAPS) {
    const kept = lastGood[name];
    if (kept !== undefined) settings[name] = Math.min(kept, settings[name] ?? kept);
  }

  let unreadableCap: string | undefined;
  for (const { key = "", value, problem } of broken.meant ?? []) {
    if (isCapName(key) && typeof value === "number" && isValid([key, value]))
      settings[key] = Math.min(value, settings[key] ?? value);
    else unreadableCap ??= describeProblem(problem);
  }
  return { settings, unreadableCap };
}

/** One mistyped price or remote does not take the others with it. */
function withoutBadItems([key, value]: Entry): Entry {
  if ((key !== "prices" && key !== "remotes") || !isRecord(value)) return [key, value];
  return [key, Object.fromEntries(Object.entries(value).filter(([name, item]) => isValid([key, { [name]: item }])))];
}

/** The settings to enforce. Those that read well are kept, for the day when their file does not. */
export function settleSettings(
  { store, project }: Pick<Host, "store" | "project">,
  { settings, userSettings = settings, broken }: Omit<FeatureStart<BudgetSettings>, "host">,
): Recovered {
  const place = { store, project, key: section.key };
  if (broken) return recoverSettings(broken, lastGoodSettings<GoodCaps>(place, broken).at(-1) ?? {});
  const keys = [...CAPS.map(({ name }) => name), "prices", "projectPeriod"] as const;
  const kept = (from: BudgetSettings) => Object.fromEntries(keys.map((key) => [key, from[key]]));
  keepGoodSettings(place, { inProject: kept(settings), usersOwn: kept(userSettings) });
  return { settings };
}
