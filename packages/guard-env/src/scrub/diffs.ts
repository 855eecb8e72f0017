import { secretsInFile } from "../values/secrets-in-file";
import type { Finder } from "./span";

const HEADER = "--git ";
const MOST_VALUES_ON_A_LINE = 20;

/** Finds the values in git's diffs of secret files. History holds ones that are on disk no longer. */
export const inDiffsOf =
  (isSecretName: (path: string) => boolean): Finder =>
  (text, spans) => {
    for (let at = text.indexOf(HEADER); at >= 0; at = text.indexOf(HEADER, at + 1)) {
      const path = /^--git .* \w\/(.+)\n/.exec(text.slice(at, at + 600))?.[1];
      if (!path || !isSecretName(path)) continue;
      const line = /(?!diff --git |commit )(@@[^@\n]*@@ ?|[ +-]?)(.*)\r?\n?/y;
      line.lastIndex = text.indexOf("\n", at) + 1;
      for (let match = line.exec(text); match?.[0]; match = line.exec(text)) {
        const [, sign = "", content = ""] = match;
        if (sign === "" || /^(?:\+\+|--) /.test(content)) continue;
        for (const { key, value } of secretsInFile("secret-file", content, "secret-file").slice(
          0,
          MOST_VALUES_ON_A_LINE,
        )) {
          const offset = content.lastIndexOf(value);
          const start = match.index + sign.length + offset;
          if (offset >= 0 && !content.includes("[gimbal:redacted:"))
            spans.push({ start, end: start + value.length, key });
        }
      }
    }
  };
