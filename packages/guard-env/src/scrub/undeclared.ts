import type { Entry } from "../values/secret";
import type { Certainty } from "../values/weigh";
import { findLabelled } from "./labelled";
import { lowBytes } from "./letters";
import { findUnlabelled } from "./places";
import { allOf, type Finder, type Span } from "./span";
import { findMarkedTokens, findPrivateKeys, findTokens } from "./token-formats";

/** Finds secrets that no file declared, by their format or by what stands round them. */
export const findUndeclared = allOf(findTokens, findMarkedTokens, findPrivateKeys, findLabelled, findUnlabelled);

/** Each reading of each secret that `find` sees in the text. */
export function undeclaredIn(text: string, find: Finder = findUndeclared): (Entry & { certainty: Certainty })[] {
  const spans: Span[] = [];
  find(text, spans, lowBytes(text));
  return spans.map(({ start, end, key, certainty = "sure" }) => ({ key, value: text.slice(start, end), certainty }));
}

/** A private key is known by its first line, since tools number and indent the rest. */
export const firstWordOf = (value: string): string => /^\S{8,}?(?=\s|\\n|$)/.exec(value)?.[0] ?? value;
