import type { Secret } from "../values/secret";
import { looksRandom } from "../values/wording";
import { encodedForms, escapedForms } from "./forms";
import { type Needle, needleFinder, SHORTEST_NEEDLE } from "./needles";
import { allOf, type Finder } from "./span";
import { urlPasswordFinder, weakNeedle } from "./weak-values";

const LONGEST_PARTIAL = 512;

/** Finds the secrets that were learnt, in every form. Where two share a form, the earlier one names it. */
export function knownValueFinder(secrets: readonly Secret[]): Finder {
  const needles = new Map<string, Needle>();
  for (const needle of secrets.flatMap(needlesOf)) if (!needles.has(needle.text)) needles.set(needle.text, needle);
  const weak = secrets.filter(isWeak);
  return allOf(needleFinder([...needles.values(), ...weak.map(weakNeedle)]), urlPasswordFinder(weak));
}

const isWeak = ({ ordinary, value }: Secret) => ordinary || value.length < SHORTEST_NEEDLE;

function needlesOf(secret: Secret): Needle[] {
  const { key, value, ordinary, wide } = secret;
  const besideKey = isWeak(secret) ? ["", '"', "'"].map((quote) => `${key}=${quote}${value}`) : [];
  const plain = ordinary ? [] : [value, ...(value.includes("\n") ? [value.replaceAll("\n", "\r\n")] : [])];
  const encoded = [...plain, ...besideKey].flatMap((text) => [
    ...encodedForms(Buffer.from(text)),
    // Without its last byte, little-endian text is also part of big-endian text.
    ...(wide ? encodedForms(Buffer.from(text, "utf16le").subarray(0, -1)) : []),
  ]);
  const partial = !isWeak(secret) && value.length <= LONGEST_PARTIAL && !value.includes("-----") && looksRandom(value);
  return [...(ordinary ? [] : escapedForms(value)), ...encoded]
    .filter(({ length }) => length >= SHORTEST_NEEDLE)
    .map((text) => ({ text, key, partial }));
}
