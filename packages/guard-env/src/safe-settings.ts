import {
  type BrokenSettings,
  bestEffort,
  describeProblem,
  keepGoodSettings,
  lastGoodSettings,
  type Store,
} from "@opencode-gimbal/core";
import { migrate } from "./records";
import { type GuardSettings, section } from "./schema";

/** `allow` is the user's own list. What a project allows counts for less, so it is kept apart. */
export type SafeSettings = GuardSettings & { projectAllow?: string[] };

interface Written {
  settings: GuardSettings;
  userSettings?: GuardSettings;
  broken?: BrokenSettings;
}

type Kept = Pick<GuardSettings, "allow" | "deny">;

/**
 * The settings to enforce. A mistake never lifts a `deny`: the last good list holds, as does any that can still be read.
 * `unreadableDeny` says how to mend one that cannot, and work must stop until then.
 */
export function safeSettings(
  store: Store,
  project: string,
  { settings, userSettings = settings, broken }: Written,
): { settings: SafeSettings; unreadableDeny?: string } {
  const projectAllow = settings.allow.filter((glob) => !userSettings.allow.includes(glob));
  const safe = { ...settings, allow: userSettings.allow, projectAllow };
  if (!broken) return { settings: safe };

  bestEffort(() => migrate(store));
  const kept = lastGoodSettings<Kept>({ store, project, key: section.key }, broken);
  const meant = (broken.meant ?? []).map(({ value, problem }) => ({
    problem,
    deny: value === undefined ? undefined : section.schema.safeParse({ deny: [value].flat() }).data?.deny,
  }));
  const deny = new Set([
    ...safe.deny,
    ...kept.flatMap((each) => each.deny),
    ...meant.flatMap((entry) => entry.deny ?? []),
  ]);
  const allow = broken.unreadableFile && safe.allow.length === 0 ? (kept[0]?.allow ?? []) : safe.allow;
  const unreadable = meant.find((entry) => !entry.deny)?.problem;
  return { settings: { ...safe, allow, deny: [...deny] }, unreadableDeny: unreadable && describeProblem(unreadable) };
}

export function rememberSettings(store: Store, project: string, { settings, userSettings = settings }: Written): void {
  const kept = ({ deny }: GuardSettings): Kept => ({ allow: userSettings.allow, deny });
  keepGoodSettings({ store, project, key: section.key }, { inProject: kept(settings), usersOwn: kept(userSettings) });
}
