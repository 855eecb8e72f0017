import { projectRoot, realPath } from "@opencode-gimbal/files";
import { openJournal } from "./keep/journal";
import { Keeper } from "./keep/keeper";
import { History } from "./restore/history";
import type { UndoSettings } from "./schema";

/** The history of the checkout that holds `directory`, for a program that looks once and ends. */
export async function openHistory(
  directory: string,
  settings: UndoSettings,
  env: NodeJS.ProcessEnv,
): Promise<{ history: History; hasFinishedUndo: boolean; close(): void }> {
  const store = await openJournal(env);
  const keeper = new Keeper(realPath(projectRoot(directory)), store, settings, env);
  const history = new History(keeper);
  const close = () => {
    keeper.close();
    store.close();
  };
  const hasFinishedUndo = keeper.journal.records("plan IS NOT NULL").length > 0;
  // In a folder where no agent has worked, there is no reason to start copying.
  if (keeper.journal.records("(worker IS NOT NULL OR plan IS NOT NULL)").length > 0) await history.refresh();
  return { history, hasFinishedUndo, close };
}
