import { type ParseError, parse } from "jsonc-parser";
import { isRecord } from "../is-record";
import { nearest } from "../nearest";
import type { Layer, Layers } from "./layers";
import { keysOf } from "./schema-shape";
import type { MeantSetting, Problem, Section } from "./section";

const STRING_OR_COMMENT = /("(?:[^"\\\n]|\\.)*")|\/\/.*|\/\*[\s\S]{0,10000}?\*\//g;
const KEY = /(?<![\w-])([A-Za-z][\w-]{1,40})(?:["'”’]?\s{0,40}[:=]|"(?=\s{1,40}[\d[]))\s{0,40}/g;
/** A value counts only where it is plain what ends it: `1,00` is not 1. */
const WHOLE_VALUE = /(\[[^\]]{0,100000}\]|"[^"\n]*"|[\d.]+)(?=\s*,?\s*(?:[}"]|$))/y;
const MOST_KEYS = 200;

const squashed = (key: string) => key.toLowerCase().replace(/[^a-z\d]/g, "");

/** The settings of `section.mustHold` that the text shows were meant, and that a mistake keeps from taking effect. */
export function meantSettings(section: Section, from: Layers): MeantSetting[] {
  if (!section.mustHold) return [];
  return [
    ...from.unparsed.flatMap(({ text, problem }) => inUnparsedText(section, text, problem)),
    ...from.layers.flatMap((layer) => outsideSection(section, layer, from.sections)),
  ];
}

/** A key of the section that validation refused, if it may have been meant as one that must hold. */
export function meantByBadKey(section: Section, [key, value]: [string, unknown], problem: Problem): MeantSetting[] {
  const [closest] = key === "" ? [] : nearest(key, keysOf(section.schema), 1);
  const isVital = closest === undefined ? typeof value !== "boolean" : section.mustHold?.includes(closest);
  return section.mustHold && isVital ? [{ key: closest, problem }] : [];
}

function vitalKey({ mustHold = [] }: Section, written: string): string | undefined {
  return mustHold.find((key) => squashed(key) === squashed(written));
}

/** `budgets`, `guard-env` and `guard` were all meant as a section. */
function namesSection({ key }: Section, written: string): boolean {
  const [own, other] = [squashed(key), squashed(written)];
  return other.length >= 5 && (own.startsWith(other) || other.startsWith(own) || nearest(other, [own]).length > 0);
}

function inUnparsedText(section: Section, source: string, problem: Problem): MeantSetting[] {
  const text = source.replaceAll("\0", "").replace(STRING_OR_COMMENT, (_comment, string = " ") => string);
  const meant: MeantSetting[] = [];
  let sectionEnd = 0;
  for (const { 0: start, 1: written = "", index } of text.matchAll(KEY)) {
    const key = vitalKey(section, written);
    if (key) meant.push({ key, value: valueAt(text, index + start.length), problem });
    else if (squashed(written) === squashed(section.key)) sectionEnd = nextBrace(text, index + start.length + 1);
    else if (index < sectionEnd) meant.push(...meantByBadKey(section, [written, undefined], problem));
    if (meant.length >= MOST_KEYS) break;
  }
  return meant;
}

function nextBrace(text: string, from: number): number {
  const offset = text.slice(from, from + 2000).search(/[{}]/);
  return from + (offset < 0 ? 2000 : offset);
}

function valueAt(text: string, start: number): unknown {
  WHOLE_VALUE.lastIndex = start;
  const written = WHOLE_VALUE.exec(text)?.[1];
  if (written === undefined || written.lastIndexOf("[") > 0) return undefined;
  const errors: ParseError[] = [];
  const value: unknown = parse(written, errors, { allowTrailingComma: true });
  return errors.length === 0 ? value : undefined;
}

/** At the top of the file, under a dotted name, or in a section whose name is wrong. */
function outsideSection(section: Section, { file, value, locate }: Layer, sections: readonly string[]): MeantSetting[] {
  const inUse = new Set([section.key, ...sections].map((key) => key.toLowerCase()));
  const strays = Object.entries(value).filter(([key]) => !inUse.has(key.toLowerCase()));
  return strays.slice(0, MOST_KEYS).flatMap(([outer, content]) => {
    const problemAt = (path: string[]): Problem => ({
      file,
      key: path.join("."),
      ...locate(path),
      cause: `is outside the section "${section.key}".`,
      fix: `Write it inside "${section.key}": { }.`,
    });
    const key = vitalKey(section, outer.replace(/^.*\./, ""));
    if (key) return [{ key, value: content, problem: problemAt([outer]) }];
    // The whole of the settings may be wrapped in one key too many.
    const inside = isRecord(content) ? (content[section.key] ?? content) : undefined;
    const entries = isRecord(inside) ? Object.entries(inside).slice(0, MOST_KEYS) : [];
    return entries.flatMap(([inner, item]) => {
      const problem = problemAt([outer, inner]);
      const innerKey = vitalKey(section, inner);
      if (innerKey) return [{ key: innerKey, value: item, problem }];
      return namesSection(section, outer) ? meantByBadKey(section, [inner, item], problem) : [];
    });
  });
}
