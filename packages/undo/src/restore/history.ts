import { join, sep } from "node:path";
import { usageError } from "@opencode-gimbal/core";
import type { ChangeRecord } from "../keep/journal";
import type { Keeper, Look } from "../keep/keeper";
import { type Change, isRef, pathsOf } from "../keep/state";
import { applySteps } from "./apply";
import { joinChanges, type Plan, planUndo } from "./plan";

const HAS_CHANGES = "(pushes IS NOT NULL OR id IN (SELECT record FROM changes))";

export interface Undone extends Plan {
  /** The undo's own record, by which it can be undone. Absent when there was nothing to do. */
  record?: number;
  /** Paths that could not be written. */
  failed: string[];
}

/** Finishes an undo that was killed, so that nothing builds on half of one. The caller holds the lock. */
export async function finishUndo(keeper: Keeper): Promise<void> {
  for (const { id, plan } of keeper.journal.records("plan IS NOT NULL")) {
    const steps: Change[] = JSON.parse(plan ?? "[]");
    await applySteps(steps, keeper);
    await noteUndone(keeper, id, steps);
  }
}

async function noteUndone(keeper: Keeper, record: number, steps: readonly Change[]): Promise<void> {
  await keeper.look({ record, named: filesOf(steps) });
  keeper.journal.set(record, "plan", null);
}

const filesOf = (changes: readonly Change[]) => pathsOf(changes).filter((path) => !isRef(path));

/** What the turns in one checkout changed, and the way to take it back. */
export class History {
  constructor(readonly keeper: Keeper) {}

  /** Catches up with the disk, as after an OpenCode that was killed. */
  refresh(look?: Look): Promise<unknown> {
    const { keeper } = this;
    return keeper.journal.locked(() => finishUndo(keeper).then(() => keeper.look(look)));
  }

  /** Newest first. */
  records(): ChangeRecord[] {
    return this.keeper.journal.records(HAS_CHANGES);
  }

  /** A record by its number, a turn by its id, or every turn of a conversation. */
  find(name: string): ChangeRecord[] {
    const records = this.records();
    if (/^\d+$/.test(name)) return records.filter(({ id }) => id === Number(name));
    for (const field of ["turn", "session"] as const) {
      const found = records.filter((record) => record[field]?.startsWith(name));
      if (new Set(found.map((record) => record[field])).size > 1)
        throw usageError(
          `More than one id starts with ${name}.`,
          "Give more of it, or a number from gimbal undo --list.",
        );
      if (found.length > 0) return found;
    }
    return [];
  }

  /** `paths` are absolute, and a folder stands for all in it. */
  changesOf(records: readonly ChangeRecord[], paths: readonly string[] = []): Change[] {
    const changes = joinChanges(records.toReversed().map(({ id }) => this.keeper.journal.changesOf(id)));
    const isChosen = (path: string) => paths.some((chosen) => path === chosen || path.startsWith(chosen + sep));
    return paths.length === 0
      ? changes
      : changes.filter(({ path }) => isChosen(path) && !this.keeper.repository.holds(path));
  }

  plan(changes: readonly Change[]): Promise<Plan> {
    return this.keeper.journal.locked(() => this.#plan(changes));
  }

  /** Takes the changes back. Of the paths that have changed again since, only those in `overwrite` are touched. */
  undo(changes: readonly Change[], overwrite: readonly string[] = []): Promise<Undone> {
    const { keeper } = this;
    return keeper.journal.locked(async () => {
      const plan = await this.#plan(changes);
      const allowed = new Set(overwrite);
      const steps = [...plan.steps, ...plan.conflicts.filter(({ path }) => allowed.has(path))];
      const conflicts = plan.conflicts.filter(({ path }) => !allowed.has(path));
      if (steps.length === 0) return { ...plan, failed: [] };
      let record = 0;
      const failed = await applySteps(steps, keeper, () => {
        record = keeper.journal.begin("undo");
        keeper.journal.set(record, "plan", JSON.stringify(steps));
      });
      await noteUndone(keeper, record, steps);
      return { steps, conflicts, lost: plan.lost, failed, record };
    });
  }

  async #plan(changes: readonly Change[]): Promise<Plan> {
    const { keeper } = this;
    const { repository, journal } = keeper;
    await finishUndo(keeper);
    await keeper.look();
    // What the undo replaces is kept too.
    const paths = new Set(filesOf(changes));
    await keeper.look({ named: [...paths], needsLarge: (path) => paths.has(path) });
    const checkedOut = await repository.read("for-each-ref", "--format=%(refname) %(worktreepath)", "refs/heads");
    const elsewhere = [...(checkedOut ?? "").matchAll(/^(\S+) (.+)$/gm)].filter(
      ([, , folder = ""]) => join(folder) !== keeper.root,
    );
    const plan = planUndo(changes, {
      stateOf: (path) => journal.stateOf(path),
      busyBranches: new Set(elsewhere.map(([, name = ""]) => name)),
      head: join(repository.own, "HEAD"),
      gitFolder: repository.common,
    });
    // Replacing a file that has no copy could not be undone.
    const isAtRisk = ({ before }: Change) => before?.kind === "file" && before.content === undefined;
    return {
      ...plan,
      steps: plan.steps.filter((step) => !isAtRisk(step)),
      conflicts: [...plan.conflicts, ...plan.steps.filter(isAtRisk)],
    };
  }
}
