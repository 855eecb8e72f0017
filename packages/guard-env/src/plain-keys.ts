import type { TextChange } from "@opencode-gimbal/processes/script";
import { type Assignment, entriesOf, parseAssignments } from "./values/assignments";
import { secretsIn } from "./values/classify";
import { keyKind } from "./values/key-names";
import { isOrdinary, looksRandom, oddShare } from "./values/wording";

const LINE_BREAK = /\r\n?|\n/;
const ONE_LINE_ASSIGNMENT = /^(?:export +)?([A-Za-z_]\w*) *= *(?:"[^"\\]*"|'[^']*'|[^"'`\\]*)(?: +#.*)?$/;
const ADDRESS = /^(?:[a-z+]+:\/\/)?[\w.-]+(?::\d+)?(?:\/[\w./-]*)?$/;
const SED_SETS_KEY = /^s([/|#@,])(\^?)([A-Za-z_]\w*)=(?:(?!\1)[^\\]|\\[^|])*\1\3=(?:(?!\1)[^\\&\n]|\\\1)*\1g?$/;
const GREP_FOR_KEYS = /^\^?\(?(\w+=?(?:\\?\|\^?\w+=?)*)\)?=?$/;

/** A value is shown only when it is known to be harmless, which asks more than that it is not known as a secret. */
function isPlain(assignment: Assignment): boolean {
  const { key, readings } = assignment;
  const [value = ""] = readings;
  if (value === "") return !looksRandom(key);
  if (entriesOf(assignment).some((entry) => secretsIn(entry, "secret-file").length > 0)) return false;
  if (value.length > 200 || value.includes("\n") || looksRandom(value)) return false;
  const isAddress = ADDRESS.test(value) && /:|^[\d.]+$/.test(value);
  return keyKind(key) === "setting" || isAddress || isOrdinary(value) || (!/\d/.test(value) && oddShare(value) <= 0.3);
}

/** The settings of a `.env` that are no secret, by key, each with its line less any comment. */
export function plainSettings(text: string): Map<string, string> {
  const assignments = parseAssignments(text).assignments.filter(({ commentedOut }) => !commentedOut);
  const hidden = new Set(assignments.filter((assignment) => !isPlain(assignment)).map(({ key }) => key));
  const keys = new Set(assignments.map(({ key }) => key));
  const settings = new Map<string, string>();
  for (const line of text.split(LINE_BREAK)) {
    const key = keyOf(line);
    if (key && keys.has(key) && !hidden.has(key)) settings.set(key, line.replace(/ +#[^"']*$/, "").trim());
  }
  return settings;
}

const keyOf = (line: string) => ONE_LINE_ASSIGNMENT.exec(line.trim())?.[1];

interface Dotenv {
  lines: string[];
  plain: Map<string, string>;
  /** Every line that is not a plain setting. */
  hidden: string[];
}

/** Whether the change shows and alters plain keys alone, so that every other line stays unseen and as it is. */
export function touchesOnlyPlainKeys(text: string, change: TextChange): boolean {
  const plain = plainSettings(text);
  const lines = text.split(LINE_BREAK);
  const file = { lines, plain, hidden: lines.filter((line) => !plain.has(keyOf(line) ?? "")) };
  if ("before" in change) return isPlainEdit(file, change.before.split(LINE_BREAK), change.after.split(LINE_BREAK));
  if ("grepPattern" in change) {
    const keys = GREP_FOR_KEYS.exec(change.grepPattern)?.[1]?.split(/\\?\|\^?/) ?? [];
    const anchored = /^\^(?:\(|[^|]*$)/.test(change.grepPattern);
    return keys.length > 0 && keys.every((key) => matchesOnlyPlain(file, key, anchored));
  }
  return change.sedScripts.every((script) => {
    const [, , anchor, key] = SED_SETS_KEY.exec(script) ?? [];
    return key !== undefined && matchesOnlyPlain(file, `${key}=`, anchor === "^");
  });
}

/** `start` is a key, with or without its `=`. */
function matchesOnlyPlain({ plain, hidden }: Dotenv, start: string, anchored: boolean): boolean {
  const matches = (line: string) => (anchored ? line.startsWith(start) : line.includes(start));
  return plain.has(start.replace("=", "")) && !hidden.some(matches);
}

function isPlainEdit({ lines, plain, hidden }: Dotenv, before: string[], after: string[]): boolean {
  const replaced = before.filter((line) => line !== "");
  const inUse = hidden.filter((line) => !line.startsWith("#"));
  const isPlainLine = (line: string) => plain.has(keyOf(line) ?? "") && !inUse.some((other) => other.includes(line));
  if (replaced.length === 0 || !replaced.every(isPlainLine)) return false;
  // OpenCode's edit falls back on loose matching, which could swallow the lines between two that it knows.
  if (!lines.join("\n").includes(before.join("\n"))) return false;
  // Without its line break, the new text would run into a hidden line.
  if ([0, -1].some((end) => before.at(end) === "" && after.at(end) !== "")) return false;
  const hiddenKeys = new Set(parseAssignments(inUse.join("\n")).assignments.map(({ key }) => key));
  return after.every((line) => {
    const key = keyOf(line);
    return key === undefined ? /^\s*(?:#.*)?$/.test(line) : !hiddenKeys.has(key);
  });
}
