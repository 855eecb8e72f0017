import { isRecord, printable } from "@opencode-gimbal/core";
import { groupBy, paint } from "@opencode-gimbal/files";
import type { Change } from "../edit/edits";

const SECRET_KEY = /apiKey|headers|token/i;
const WIDEST = 60;

/** The changes, without the values that can be secrets. */
export function masked(changes: readonly Change[]): Change[] {
  const mask = (key: string, value: unknown) =>
    SECRET_KEY.test(key) && !/Tokens?[A-Z]|Tokens$/.test(key) ? "(not shown)" : value;
  return changes.map((change) => ({
    ...change,
    value: JSON.parse(JSON.stringify(mask(change.key, change.value), mask)),
  }));
}

export function showChanges(changes: readonly Change[], context: { color: boolean }): string[] {
  return [...groupBy(masked(changes), ({ file }) => file)].flatMap(([file, own]) => [
    printable(file),
    ...own.flatMap(({ sign, key, value }) => {
      const short = JSON.stringify(value);
      const lines =
        short.length > WIDEST && isRecord(value)
          ? [`${key}:`, ...Object.entries(value).map(([name, item]) => `  ${name}: ${JSON.stringify(item)}`)]
          : [`${key}: ${short}`];
      return lines.map((line) => paint(context, sign === "+" ? "green" : "red", `  ${sign} ${printable(line)}`));
    }),
  ]);
}
