import { rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { type CliContext, GimbalError } from "@opencode-gimbal/core";
import { tryReadText } from "@opencode-gimbal/files";
import { type ChangedFile, describeChange, isFile, nameOf } from "./describe";
import { fenceFor, fenceProblem } from "./fence/fence";
import { LARGE_FILE_BYTES } from "./keep/copies";
import { pathsOf } from "./keep/state";
import { openHistory } from "./open";
import type { History } from "./restore/history";
import { asksForFence, section } from "./schema";

/** What one conversation changed. Paths are relative to the checkout. */
export interface Changes {
  files: ChangedFile[];
  /** A text is absent where the file was not there, and empty where it is too large or has no copy. */
  texts(): Promise<{ path: string; before?: string; after?: string }[]>;
  /** Takes back all, or only `paths`. `left` have changed again, or could not be put back. `gimbal undo` takes `id`. */
  undo(paths?: readonly string[]): Promise<{ id?: number; left: string[]; redo(): Promise<unknown> }>;
}

/** What the agent changed in a checkout, as a library. Undefined where undo is switched off. */
export async function openChanges(context: CliContext) {
  const { settings, enabled } = await context.settings(section);
  if (!enabled) return undefined;
  const { history, close } = await openHistory(context.directory, settings, context.env);
  return { of: (conversation: string): Changes => changesOf(history, conversation), close };
}

function changesOf(history: History, name: string): Changes {
  const { root, repository, copies } = history.keeper;
  const records = history.find(name);
  const files = history.changesOf(records).filter(isFile);
  return {
    files: files.map((change) => describeChange(change, repository)),
    async texts() {
      const copied = files.filter(
        ({ before }) => before?.kind === "file" && before.content && before.size <= LARGE_FILE_BYTES,
      );
      const folder = await copies.extract(
        copied.map(({ before }) => before?.content ?? ""),
        repository.borrowed,
      );
      const textAt = (file: string) => tryReadText(file, LARGE_FILE_BYTES) ?? "";
      const earlier = new Map(copied.map(({ path }, place) => [path, textAt(join(folder, `${place}`))]));
      rmSync(folder, { recursive: true });
      return files.map(({ path, before, after }) => ({
        path: nameOf(path, repository),
        before: before && (earlier.get(path) ?? ""),
        after: after && textAt(path),
      }));
    },
    async undo(paths = []) {
      const absolute = paths.map((path) => resolve(root, path));
      const { record: id, conflicts, lost, failed } = await history.undo(history.changesOf(records, absolute));
      const left = [...pathsOf(conflicts), ...lost, ...failed].map((path) => nameOf(path, repository));
      return { id, left, redo: async () => id && changesOf(history, `${id}`).undo() };
    },
  };
}

/** The words to put before a program so that it runs fenced, as a job's commands do. Undefined where they are not. */
export async function jobFence(context: CliContext): Promise<string[] | undefined> {
  const { settings, enabled, broken } = await context.settings(section);
  if (!enabled || settings.fence === false) return undefined;
  const problem = await fenceProblem(context.env);
  if (problem && asksForFence({ settings, broken }))
    throw new GimbalError({ code: "no-fence", message: `undo.fence is on, but ${problem.cause}`, fix: problem.fix });
  return problem ? undefined : fenceFor(context.directory, settings, context.env);
}
