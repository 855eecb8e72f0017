import { readFileSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import type { CliContext } from "@opencode-gimbal/core";
import { decodeText } from "@opencode-gimbal/files";
import { type ChangedFile, describeChange, isFile, nameOf } from "./describe";
import { fenceFor, fenceProblem } from "./fence/fence";
import { pathsOf } from "./keep/state";
import { openHistory } from "./open";
import { section } from "./schema";

export type { ChangedFile };

/** Each `id` is what `gimbal undo` takes: a conversation's id, a turn's, or the one that `undo` returned. */
export interface Changes {
  filesOf(id: string): ChangedFile[];
  /** The file as it was before. Undefined where it did not exist, or has no copy. */
  earlierText(id: string, path: string): Promise<string | undefined>;
  /** Takes the changes back, or those to `paths`. `left` are the paths that have changed again, or could not be put back. */
  undo(id: string, paths?: readonly string[]): Promise<{ id: string | undefined; left: string[] }>;
  close(): void;
}

/** What the agent changed in a checkout, as a library. Undefined where undo is switched off. */
export async function openChanges(context: CliContext): Promise<Changes | undefined> {
  const { settings, enabled } = await context.settings(section);
  if (!enabled) return undefined;
  const { history, close } = await openHistory(context.directory, settings, context.env);
  const { root, repository, copies } = history.keeper;
  const absolute = (path: string) => resolve(root, path);
  const changesOf = (id: string, paths: readonly string[] = []) =>
    history.changesOf(history.find(id), paths.map(absolute));
  return {
    filesOf: (id) =>
      changesOf(id)
        .filter(isFile)
        .map((change) => describeChange(change, repository)),
    async earlierText(id, path) {
      const before = changesOf(id, [path])[0]?.before;
      if (before?.kind !== "file" || before.content === undefined) return undefined;
      const folder = await copies.extract([before.content], repository.borrowed);
      const text = decodeText(readFileSync(join(folder, "0")));
      rmSync(folder, { recursive: true });
      return text;
    },
    async undo(id, paths) {
      const { record, conflicts, lost, failed } = await history.undo(paths?.length === 0 ? [] : changesOf(id, paths));
      const left = [...pathsOf(conflicts), ...lost, ...failed];
      return { id: record?.toString(), left: left.map((path) => nameOf(path, repository)) };
    },
    close,
  };
}

/** The words to put before a program so that it runs fenced, as a job's commands do. Undefined where they are not. */
export async function jobFence(context: CliContext): Promise<string[] | undefined> {
  const { settings, enabled } = await context.settings(section);
  if (!enabled || settings.fence === false || (await fenceProblem(context.env))) return undefined;
  return fenceFor(context.directory, settings, context.env);
}
