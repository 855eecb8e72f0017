import type { Dialog } from "@opencode-gimbal/core";
import { changeLines, namesOf, outcomeLines, summaryOf, titleOf } from "./describe";
import type { ChangeRecord } from "./keep/journal";
import { pathsOf } from "./keep/state";
import type { History } from "./restore/history";

const MOST_TURNS = 30;

/** The turns that can be undone, for `/gimbal`. */
export function undoDialog(history: History): Dialog {
  const items = history
    .records()
    .slice(0, MOST_TURNS)
    .map((record) => ({
      title: titleOf(record),
      detail: summaryOf(record, history).names,
      pick: () => turnDialog(history, record),
    }));
  return items.length > 0
    ? { title: "Undo a turn", items }
    : { title: "Undo", text: "No turn has changed anything in this project." };
}

async function turnDialog(history: History, record: ChangeRecord): Promise<Dialog> {
  const { repository } = history.keeper;
  const changes = history.changesOf([record]);
  const contested = pathsOf((await history.plan(changes)).conflicts);
  const undo = (overwrite: string[]) => async () => ({
    title: "Undo",
    text: outcomeLines(await history.undo(changes, overwrite), [record], repository).join("\n"),
  });
  const names = namesOf(contested, repository);
  const items = [
    { title: "Put it back", detail: contested.length > 0 ? "less what has changed since" : undefined, pick: undo([]) },
    ...(contested.length > 0 ? [{ title: "Also overwrite later changes", detail: names, pick: undo(contested) }] : []),
    {
      title: "Show what it changed",
      pick: () => ({ title: titleOf(record), text: changeLines(changes, repository).join("\n") }),
    },
  ];
  return { title: titleOf(record), items };
}
