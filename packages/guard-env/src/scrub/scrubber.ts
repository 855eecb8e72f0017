import { labelOf, placeholderFor } from "../placeholder";
import type { Secret } from "../values/secret";
import { acrossLines, withoutNoise } from "./broken-up";
import { inDiffsOf } from "./diffs";
import { insideDumps } from "./dumps";
import { knownValueFinder } from "./known-values";
import { lowBytes } from "./letters";
import { allOf, mergeSpans, type Span } from "./span";
import { findUndeclared } from "./token-formats";

/** Replaces each secret with its placeholder, and adds the keys that it masked to `masked`. */
export type Scrub = (text: string, masked?: Set<string>) => string;

export function createScrubber(secrets: readonly Secret[], isSecretName = (_path: string) => false): Scrub {
  const known = knownValueFinder(secrets);
  // Known values come first, so that of two equal spans the one that names the real key wins.
  const direct = allOf(known, findUndeclared);
  const find = allOf(direct, acrossLines(known), withoutNoise(direct), insideDumps(direct), inDiffsOf(isSecretName));

  return (text, masked) => {
    const spans: Span[] = [];
    find(text, spans, lowBytes(text));
    let scrubbed = "";
    let copiedUpTo = 0;
    for (const { start, end, key } of mergeSpans(spans)) {
      if (isInPlaceholder(text, start, end)) continue;
      scrubbed += text.slice(copiedUpTo, start) + placeholderFor(key);
      copiedUpTo = end;
      masked?.add(labelOf(key));
    }
    return scrubbed + text.slice(copiedUpTo);
  };
}

/** A value can be part of a key's name, and text is scrubbed more than once on its way out. */
function isInPlaceholder(text: string, start: number, end: number): boolean {
  return (
    end - start <= 20 &&
    /^[\w.-]*\]/.test(text.slice(start, start + 65)) &&
    /\[gimbal:redacted:[\w.-]*$/.test(text.slice(Math.max(0, start - 81), start))
  );
}
