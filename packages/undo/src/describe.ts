import { isAbsolute, relative, sep } from "node:path";
import { compact, counted, formatBytes, formatTime, isInside } from "@opencode-gimbal/files";
import type { ChangeRecord } from "./keep/journal";
import type { Repository } from "./keep/repository";
import { type Change, isRef, pathsOf } from "./keep/state";
import type { History, Undone } from "./restore/history";

const MOST_LINES = 40;
const NAMES_IN_A_LINE = 3;

export interface ChangedFile {
  /** Relative to the checkout, where it lies inside. */
  path: string;
  kind: "added" | "changed" | "deleted";
}

const kindOf = ({ before, after }: Change): ChangedFile["kind"] => (!before ? "added" : after ? "changed" : "deleted");

export function nameOf(path: string, { root, index, own }: Repository): string {
  if (path === index) return "what is staged";
  if (path === `${own}${sep}HEAD`) return "git's HEAD";
  if (isRef(path))
    return path
      .replace(/^refs\/stash$/, "the stashes")
      .replace(/^refs\/(?:heads|remotes)\//, "branch ")
      .replace(/^refs\/tags\//, "tag ");
  return (isAbsolute(path) && isInside({ path, folder: root }) ? relative(root, path) : path).replace(/\p{Cc}/gu, "?");
}

export const describeChange = (change: Change, repository: Repository): ChangedFile => ({
  path: nameOf(change.path, repository),
  kind: kindOf(change),
});

/** Files and links, without folders and git's own. */
export const isFile = ({ path, before, after }: Change): boolean =>
  !isRef(path) && !/[/\\]\.git[/\\]/.test(path) && [before, after].some((state) => state && state.kind !== "folder");

/** A folder goes without saying where something in it is listed, and so do the insides of a repository. */
export function worthListing(changes: readonly Change[], repository: Repository): Change[] {
  const parents = new Set(changes.map(({ path }) => path.slice(0, path.lastIndexOf(sep))));
  const isInner = (path: string) => /[/\\]\.git[/\\](?:.*[/\\])?(?:objects|logs|hooks)[/\\]/.test(path);
  const listed = changes.filter((change) => (isFile(change) || !parents.has(change.path)) && !isInner(change.path));
  const rank = (change: Change) => (isRef(change.path) ? 1 : repository.holds(change.path) ? 2 : 0);
  return listed.sort((a, b) => rank(a) - rank(b));
}

export function someOf(names: readonly string[]): string {
  const more = names.length - NAMES_IN_A_LINE;
  return names.slice(0, NAMES_IN_A_LINE).join(", ") + (more > 0 ? ` and ${more} more` : "");
}

export const namesOf = (paths: readonly string[], repository: Repository): string =>
  someOf(paths.map((path) => nameOf(path, repository)));

/** For a command that the person is to paste. */
export const shellWord = (word = ""): string =>
  /^[\w=:/.-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;

export const pushesOf = (records: readonly ChangeRecord[]): string[] =>
  records.flatMap(({ pushes }) => pushes?.split("\n") ?? []);

export function titleOf({ id, kind, atMs }: ChangeRecord): string {
  return `${id}  ${formatTime(atMs)}  ${kind === "between" ? "between turns" : kind}`;
}

export function changeLines(changes: readonly Change[], repository: Repository): string[] {
  const listed = worthListing(changes, repository);
  const lines = listed
    .slice(0, MOST_LINES)
    .map((change) => `  ${kindOf(change).padEnd(8)} ${nameOf(change.path, repository)}`);
  return listed.length > MOST_LINES ? [...lines, `  and ${listed.length - MOST_LINES} more`] : lines;
}

/** What a record changed, for a list of them. */
export function summaryOf(record: ChangeRecord, history: History): { changes: Change[]; names: string } {
  const { repository } = history.keeper;
  const changes = worthListing(history.changesOf([record]), repository);
  return { changes, names: namesOf(pathsOf(changes), repository) };
}

export function uncopiedLine(files: readonly { path: string; size: number }[], repository: Repository): string {
  const largest = files.toSorted((a, b) => b.size - a.size);
  return someOf(largest.map(({ path, size }) => `${nameOf(path, repository)} (${formatBytes(size)})`));
}

export function outcomeLines(
  { steps, conflicts, lost, failed, record }: Undone,
  records: readonly ChangeRecord[],
  repository: Repository,
): string[] {
  const pushes = pushesOf(records);
  const done = counted(worthListing(steps, repository).length, "change");
  return compact([
    record === undefined ? "Nothing was put back." : `Took back ${done}. To reverse that, run: gimbal undo ${record}`,
    conflicts.length > 0 &&
      `Left as they are, since they have changed again: ${namesOf(pathsOf(conflicts), repository)}.`,
    lost.length > 0 && `There is no copy of ${namesOf(lost, repository)}.`,
    failed.length > 0 && `Could not write ${namesOf(failed, repository)}.`,
    pushes.length > 0 &&
      `The remote was not touched. To put it back, run:\n${pushes.map((push) => `  ${push}`).join("\n")}`,
  ]);
}
