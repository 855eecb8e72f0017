// A guard's or a cap's settings are kept while they read well, for the day when their file does not.
import { sep } from "node:path";
import { bestEffort } from "../store/best-effort";
import type { Store } from "../store/store";
import type { BrokenSettings } from "./section";

/** In the place of a project: the user's own settings, which also serve a project that is new. */
const USERS_OWN = "";

interface Place {
  store: Store;
  /** The section's key. */
  key: string;
  project: string;
}

/** Keep no secret here. It writes only what has changed, so an ordinary start takes no lock. */
export function keepGoodSettings({ store, key, project }: Place, kept: { inProject: object; usersOwn: object }): void {
  for (const [scope, settings] of [[project, kept.inProject] as const, [USERS_OWN, kept.usersOwn] as const]) {
    const row = [key, scope, JSON.stringify(settings)];
    bestEffort(() => {
      if (!store.get("SELECT 1 FROM good_settings WHERE section = ? AND project = ? AND settings = ?", ...row))
        store.run("INSERT OR REPLACE INTO good_settings VALUES (?, ?, ?)", ...row);
    });
  }
}

/** The user's own, if one of their files is at fault, and then the project's. */
export function lastGoodSettings<Kept>({ store, key, project }: Place, { problems }: BrokenSettings): Kept[] {
  const isUsersFault = problems.some(({ file }) => !file.includes(`${sep}.opencode${sep}`));
  const query = "SELECT settings FROM good_settings WHERE section = ? AND project IN (?, ?) ORDER BY project";
  const rows = bestEffort(() =>
    store.all<{ settings: string }>(query, key, project, isUsersFault ? USERS_OWN : project),
  );
  return (rows ?? []).map(({ settings }) => JSON.parse(settings));
}
