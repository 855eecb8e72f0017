// Private notes are filed under the repository's path, so they must follow it when it moves.
import { existsSync, mkdirSync, readdirSync, renameSync, rmSync, statSync } from "node:fs";
import { basename, dirname, join, relative } from "node:path";
import { bestEffort } from "@opencode-gimbal/core";
import { parseJson, replaceFile, tryReadText } from "@opencode-gimbal/files";
import { folderNameOf, markdownIn, type Places } from "../places";

const OWNER_FILE = "repository.json";

/** Stays the same when a folder is moved within its file system. */
function identityOf(folder: string): string {
  const { ino, birthtimeMs } = statSync(folder);
  return `${ino} ${birthtimeMs}`;
}

export function markOwner({ own, repository }: Places): void {
  const file = join(own, OWNER_FILE);
  if (!existsSync(file))
    replaceFile(file, JSON.stringify({ path: repository, identity: identityOf(repository) }), { mode: 0o600 });
}

/** Takes over the notes that this repository had at another path. Returns a hint for each folder that may hold some. */
export function findEarlierNotes(places: Places): string[] {
  const { own, repository, checkout, privateNotes } = places;
  const all = dirname(own);
  // An earlier release filed a worktree of a bare clone under its own path.
  if (checkout !== repository) bestEffort(() => takeOver(join(all, folderNameOf(checkout)), own));
  const hints = existsSync(privateNotes)
    ? []
    : (bestEffort(() => readdirSync(all)) ?? []).flatMap((name) => {
        const notes = join(all, name, "notes");
        const { path, identity } = Object(parseJson(tryReadText(join(all, name, OWNER_FILE), 8192) ?? ""));
        if (!existsSync(notes) || (path && existsSync(path))) return [];
        if (identity === identityOf(repository)) bestEffort(() => takeOver(join(all, name), own));
        else if (name.slice(0, -10) === basename(own).slice(0, -10) && markdownIn(notes).length > 0)
          return `A project of this name had notes at another path. If it is this one, run: gimbal memory import "${notes}"`;
        return [];
      });
  if (existsSync(privateNotes)) bestEffort(() => markOwner(places));
  return hints;
}

function takeOver(from: string, to: string): void {
  for (const file of ["notes", "conversations"].flatMap((kind) => markdownIn(join(from, kind)))) {
    const target = join(to, relative(from, file));
    mkdirSync(dirname(target), { recursive: true, mode: 0o700 });
    if (!existsSync(target)) renameSync(file, target);
  }
  // It holds the notes' words, which "forget" must be able to wipe.
  rmSync(join(from, "index"), { recursive: true, force: true });
}
