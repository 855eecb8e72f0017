import type { LabelKind } from "./key-names";
import { LOOKS, type Looks, looksOf } from "./looks";

/**
 * How the label is tied to the value. It is `assigned` by syntax, by a column, a sibling field or a place in a call.
 * It is `near` where it only stands on the same line, heads the block, or is in the command that printed the value.
 */
export type Tie = "assigned" | "near";

export interface Evidence {
  label: LabelKind;
  tie: Tie;
  value: string;
  quoted: boolean;
  endsLine: boolean;
}

/**
 * - `sure`: it is also masked wherever else it turns up, and blocks a commit.
 * - `likely`: it is masked where it stands, and no more.
 * - `unless-code`: likewise, but only in text that is known to be neither a program nor a translation.
 */
export type Certainty = "sure" | "likely" | "unless-code";

/** The stronger the label, the less a value has to look like a secret. */
const WEAKEST_LOOKS: Record<LabelKind, Record<Tie, Partial<Record<Certainty, Looks>>>> = {
  password: {
    assigned: { sure: "opaque", likely: "name", "unless-code": "word" },
    near: { likely: "chosen", "unless-code": "numbered" },
  },
  token: {
    assigned: { sure: "opaque", likely: "phrase", "unless-code": "numbered" },
    near: { likely: "chosen", "unless-code": "opaque" },
  },
  key: { assigned: { sure: "opaque" }, near: { "unless-code": "generated" } },
  vague: { assigned: { likely: "generated", "unless-code": "opaque" }, near: {} },
  account: { assigned: { "unless-code": "opaque" }, near: { likely: "chosen" } },
};

/** The one decision: whether a value is a secret, from how it looks and what stands round it. */
export function weigh({ label, tie, value, quoted, endsLine }: Evidence): Certainty | undefined {
  const looks = looksOf(value, quoted);
  // A cache's key is words and then a hash.
  if (!looks || (label === "vague" && /^(?:[A-Za-z]+-){2}/.test(value))) return undefined;
  const needed = Object.entries(WEAKEST_LOOKS[label][tie]) as [Certainty, Looks][];
  const certainty = needed.find(([, weakest]) => LOOKS.indexOf(looks) >= LOOKS.indexOf(weakest))?.[0];
  // Without quotes, what has the shape of a name may be one in a program, or be part of a comment.
  const isUnmistakable =
    tie === "assigned"
      ? endsLine || LOOKS.indexOf(looks) >= LOOKS.indexOf("opaque")
      : value.length >= 20 && label !== "account";
  return certainty && !quoted && (!isUnmistakable || looks === "phrase") ? "unless-code" : certainty;
}
