import { isCode } from "./code";
import type { LabelKind } from "./key-names";
import { isNoise, LOOKS, type Looks } from "./looks";
import { isStandIn, isStock } from "./wording";

/**
 * What stands round a value. A label is `assigned` to it by syntax, a column or a sibling field. It is `near` where it
 * only stands on the same line, heads the block, or is in the command that printed the value. With no label, the value
 * may be in the `place` where a program takes a password, follow the name of an `account`, or be any `argument`.
 */
export type Clue = `${LabelKind} ${"assigned" | "near"}` | "place" | "account" | "argument" | "none";

/** Tests, translations and generated files are `made-up` text, full of ids. In `data`, a word is no variable. */
export type TextKind = "made-up" | "unknown" | "code" | "data";

/** The weakest looks that each clue needs in each kind of text, and for more than a guess. */
const WEAKEST_LOOKS: Record<Clue, Partial<Record<TextKind | "sure", Looks>>> = {
  "password assigned": { sure: "opaque", "made-up": "name", unknown: "name", code: "name", data: "word" },
  "token assigned": { sure: "opaque", "made-up": "memorable", unknown: "phrase", code: "phrase", data: "phrase" },
  "key assigned": { sure: "opaque", "made-up": "generated", unknown: "opaque", code: "opaque", data: "opaque" },
  "vague assigned": { unknown: "generated", code: "opaque", data: "opaque" },
  "password near": { "made-up": "memorable", unknown: "generated", code: "memorable", data: "memorable" },
  "token near": { "made-up": "generated", unknown: "generated", code: "generated", data: "opaque" },
  "key near": { data: "generated" },
  "vague near": {},
  place: { sure: "opaque", "made-up": "opaque", unknown: "name", code: "name", data: "word" },
  account: { "made-up": "chosen", unknown: "chosen", code: "phrase", data: "phrase" },
  argument: { code: "generated", data: "generated" },
  none: { data: "chosen" },
};

interface Evidence {
  value: string;
  looks: Looks;
  kind: TextKind;
  quoted: boolean;
  endsLine: boolean;
}

/** The one decision: whether a value is a secret, from how it looks, what stands round it and the kind of text. */
export function weigh(clue: Clue, { value, looks, kind, quoted, endsLine }: Evidence): "sure" | "guess" | undefined {
  const reaches = (weakest?: Looks) => weakest !== undefined && LOOKS.indexOf(looks) >= LOOKS.indexOf(weakest);
  if (!reaches(WEAKEST_LOOKS[clue][kind])) return undefined;
  if (reaches(WEAKEST_LOOKS[clue].sure)) return "sure";
  if (clue.endsWith("near") && value.includes(" ")) return undefined;
  // Without quotes, what has the shape of a name may be one in a program, or be part of a comment.
  const isNoName = /assigned|place/.test(clue)
    ? (endsLine || /\d\d$/.test(value)) && !/^[*&!]| |[a-z]\.[a-z]{3}(?!.*\d\d$)/.test(value)
    : clue.endsWith("near") && reaches("opaque") && /^(?=.*\d)[\w+/=!-]{14,}$/.test(value);
  return quoted || kind === "data" || isNoName ? "guess" : undefined;
}

/** Code, a stand-in or a development default, whatever stands round it. */
export const isHarmless = (value: string): boolean =>
  (isCode(value) && !isNoise(value)) || isStandIn(value) || isStock(value);
