import type { FileKind } from "../paths/file-names";
import type { Origin } from "../values/classify";
import { secretsInFile } from "../values/secrets-in-file";
import { matchAt, placesOf } from "./letters";
import type { Finder, Span } from "./span";

type KindOf = (path: string) => FileKind;

const MOST_VALUES_ON_A_LINE = 20;
const SEARCHED_LINE = /(?<=^[^\s:]{1,100}:((?:[^\s:]{0,200}\/)?))(\.env[\w.-]{0,40}):(?:\d+:)?(.*)/my;
const CHANGED_WORDS = /\[-(.{1,8000}?)-\]|\{\+(.{1,8000}?)\+\}/g;

/** Finds the values in git's diffs of secret files. History holds ones that are on disk no longer. */
export const inDiffs =
  (kindOf: KindOf): Finder =>
  (text, spans) => {
    for (const at of placesOf("--git ", text)) {
      const header = text.slice(at, at + 600);
      // A file that was renamed has two names.
      const names = /^--git "?\w\/(.+?)"? "?\w\/(.+?)"?\r?\n/.exec(header) ?? /^--git (\S+) (\S+)\r?\n/.exec(header);
      const kinds = names?.slice(1).map(kindOf) ?? [];
      if (!kinds.includes("secret") && !kinds.includes("suspect")) continue;
      const origin = kinds.includes("secret") ? "secret-file" : "settings";
      const line = /(?!diff --git |commit )(@@[^@\n]*@@ ?|[ +-]?)(.*)\r?\n?/y;
      line.lastIndex = text.indexOf("\n", at) + 1;
      for (let match = line.exec(text); match?.[0]; match = line.exec(text)) {
        const [, sign = "", content = ""] = match;
        const start = match.index + sign.length;
        if (sign === "") {
          for (const { 1: removed, 2: added, index } of content.matchAll(CHANGED_WORDS))
            findOnLine(removed ?? added ?? "", start + index + 2, origin, spans);
          // With --word-diff, a line that has not changed has no sign.
          if (/^\w+=/.test(content)) findOnLine(content, start, origin, spans);
        } else if (!/^(?:\+\+|--) /.test(content)) findOnLine(content, start, origin, spans);
      }
    }
  };

/** Finds the values on lines such as `HEAD~3:app/.env:KEY=value`, which `git grep` prints. */
export const inSearchedCommits =
  (kindOf: KindOf): Finder =>
  (text, spans) => {
    for (const at of placesOf(".env", text)) {
      const [whole = "", folder = "", name, content = ""] = matchAt(SEARCHED_LINE, text, at) ?? [];
      if (name && kindOf(folder + name) === "secret")
        findOnLine(content, at + whole.length - content.length, "secret-file", spans);
    }
  };

function findOnLine(line: string, lineStart: number, origin: Origin, spans: Span[]): void {
  if (line.includes("[gimbal:redacted:")) return;
  for (const { key, value } of secretsInFile("secret-file", line, origin).slice(0, MOST_VALUES_ON_A_LINE)) {
    const offset = line.lastIndexOf(value);
    if (offset >= 0) spans.push({ start: lineStart + offset, end: lineStart + offset + value.length, key });
  }
}
