import { readdirSync, rmSync, statSync } from "node:fs";
import { basename, join, relative, sep } from "node:path";
import { bestEffort, type Driver } from "@opencode-gimbal/core";
import { configFolders, digest, type GitOptions, isInside, lstatOf, tryReadText } from "@opencode-gimbal/files";
import type { Clean, Filter } from "../filter";
import { markdownIn, type Places } from "../places";
import { Collection } from "../search/collection";
import { type Reading, SearchIndex } from "../search/search-index";
import { termsOf } from "../search/terms";
import { listFiles } from "./git";

const LARGEST_FILE_BYTES = 512 * 1024;
const UNUSED_INDEX_MS = 30 * 86_400_000;

const DOCUMENT = /\.(?:md|mdx|mdc|markdown|rst|adoc)$|^\.sisyphus\/boulder\.json$|^\.(?:cursor|windsurf)rules$/i;
const GENERATED = /\.(?:lock|map|snap|svg|min\.\w+)$|(?:^|\/)(?:package-lock\.json|pnpm-lock\.yaml|go\.sum)$/i;
const HEADING = /^#{1,3} (.+)/gm;
const DEFINITION =
  /\b(?:function|class|interface|type|enum|struct|trait|module|def|fn|fun|func(?: \([^)\n]{0,80}\))?|export const) +(\w+)/g;

export type LibraryKind = "document" | "conversation" | "source";
export type Library = Record<LibraryKind, Collection<{ from: LibraryKind }>>;

interface Dependencies {
  driver: Driver;
  places: Places;
  filter: Filter;
  git: GitOptions;
  env: NodeJS.ProcessEnv;
  closed: AbortSignal;
}

/** All that a search covers beside the notes. Only terms are kept: a result's text is read from its file. */
export function openLibrary({ driver, places, filter, git, env, closed }: Dependencies): Library {
  const { checkout, indexes } = places;
  const inCheckout = async (test: (file: string) => boolean) => {
    removeUnusedIndexes(indexes, checkout);
    return (await listFiles(git, places)).filter(test).map((file) => join(checkout, file));
  };
  const usersOwn = () =>
    configFolders(env).flatMap((folder) => [
      ...["AGENTS.md", "hooks.json"].map((name) => join(folder, name)),
      ...["context", "skill", "skills"].flatMap((name) => markdownIn(join(folder, name))),
    ]);

  function read(from: LibraryKind, path: string, clean: Clean): Reading<{ from: LibraryKind }> {
    const text = textOf(path, clean);
    if (text === undefined) return {};
    const inProject = isInside({ path, folder: checkout }) ? relative(checkout, path).replaceAll(sep, "/") : path;
    const name = clean(from === "conversation" ? basename(path, ".md") : inProject);
    const names = Array.from(text.matchAll(from === "source" ? DEFINITION : HEADING), ([, found]) => found);
    const place = from === "conversation" ? "" : name.split("/").slice(-3).join(" ");
    const title = [...termsOf(place), ...new Set(termsOf(names.join(" ")))];
    return { name, title, body: termsOf(text), data: { from } };
  }

  const collection = (from: LibraryKind, file: string, list: () => string[] | Promise<string[]>) =>
    new Collection(
      new SearchIndex<{ from: LibraryKind }>(driver, join(indexes, file)),
      { ...filter, list, read: (path, clean) => read(from, path, clean) },
      closed,
    );
  // Each worktree has other files, so it has indexes of its own.
  return {
    conversation: collection("conversation", "conversations.db", () => markdownIn(places.conversations)),
    document: collection("document", `${digest(checkout)}-documents.db`, async () => [
      ...new Set([...(await inCheckout((file) => DOCUMENT.test(file))), ...usersOwn()]),
    ]),
    source: collection("source", `${digest(checkout)}-source.db`, () =>
      inCheckout((file) => !DOCUMENT.test(file) && !GENERATED.test(file)),
    ),
  };
}

/** Undefined for a link, which could lead to an ignored file, and for anything but text of a modest size. */
export function textOf(path: string, clean: Clean): string | undefined {
  if (!lstatOf(path)?.isFile()) return undefined;
  const text = tryReadText(path, LARGEST_FILE_BYTES);
  return text === undefined || text.includes("\0") ? undefined : clean(text);
}

/** Those of worktrees that are probably gone. If one is not, its index is built again. */
function removeUnusedIndexes(folder: string, checkout: string): void {
  bestEffort(() => {
    for (const name of readdirSync(folder)) {
      if (!/^[\da-f]{10}-\w+\.db$/.test(name) || name.startsWith(digest(checkout))) continue;
      if (Date.now() - statSync(join(folder, name)).mtimeMs < UNUSED_INDEX_MS) continue;
      for (const suffix of ["-wal", "-shm", ""]) rmSync(join(folder, name + suffix), { force: true });
    }
  });
}
