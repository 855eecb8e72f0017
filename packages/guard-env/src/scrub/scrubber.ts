import type { FileKind } from "../paths/file-names";
import { labelOf, placeholderFor } from "../placeholder";
import { PUBLIC_KEY } from "../values/code";
import type { Secret } from "../values/secret";
import { acrossEscapedLines, acrossLines, withoutNoise } from "./broken-up";
import { insideDumps, insideLists } from "./dumps";
import { inDiffs, inSearchedCommits } from "./git-history";
import { knownValueFinder } from "./known-values";
import { lowBytes } from "./letters";
import type { Source } from "./source";
import { allOf, type Finder, mergeSpans, type Span } from "./span";
import { firstWordOf, undeclaredFinder } from "./undeclared";

/** Replaces each secret with its placeholder, and adds the keys that it masked to `masked`. */
export type Scrub = (text: string, masked?: Set<string>, source?: Source) => string;

interface ScrubberOptions {
  /** The kind of a file that git's output names. */
  kindOf?(path: string): FileKind;
  /** Whether the agent may see this value. It counts only against a guess, never a known value. */
  isAllowed?(text: string): boolean;
  /** Leaves out guesses. */
  onlySure?: boolean;
}

export function createScrubber(secrets: readonly Secret[], options: ScrubberOptions = {}): Scrub {
  const { kindOf = () => "open", isAllowed = () => false, onlySure } = options;
  const known = knownValueFinder(secrets);
  const inHistory = allOf(inDiffs(kindOf), inSearchedCommits(kindOf));

  function finderFor(source: Source): Finder {
    const findAll = undeclaredFinder(source);
    const undeclared: Finder = (text, spans, bytes) => {
      const found: Span[] = [];
      findAll(text, found, bytes);
      for (const span of found)
        if (!(onlySure && span.isGuess) && !isAllowed(firstWordOf(text.slice(span.start, span.end)))) spans.push(span);
    };
    // Known values come first, so that of two equal spans the one that names the real key wins.
    const direct = allOf(known, undeclared);
    return allOf(
      direct,
      acrossLines(known),
      acrossEscapedLines(known),
      withoutNoise(allOf(direct, inHistory)),
      insideDumps(direct),
      insideLists(direct),
      inHistory,
    );
  }
  const findAnywhere = finderFor({});

  return (text, masked, source) => {
    const spans: Span[] = [];
    (source ? finderFor(source) : findAnywhere)(text, spans, lowBytes(text));
    let scrubbed = "";
    let copiedUpTo = 0;
    for (const { start, end, key } of mergeSpans(spans)) {
      if (isInPlaceholder(text, start, end) || isInPublicKey(text, start, end)) continue;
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

/** A certificate or a public key shares its number, and the boilerplate round it, with a private key. */
function isInPublicKey(text: string, start: number, end: number): boolean {
  const isPiece =
    /[\w+/]{3}/.test(text.slice(Math.max(0, start - 3), start)) || /[\w+/]{3}/.test(text.slice(end, end + 3));
  if (!isPiece && end - start < 60) return false;
  const before = text.slice(Math.max(0, start - 4000), start + 24).replace(/^.*(?:-----|=)/s, "");
  const opening = before.search(PUBLIC_KEY);
  // Nothing but base64, and the margins of its lines, may lie between.
  const between = before.slice(opening, -24).split(/(?:\s|\\n|")[\s\d:"+]*(?=[\w+/]{40}|[\w+/]*$)/);
  return (
    opening >= 0 &&
    between.every((line, index) => /^[\w+/]*$/.test(line) && (line.length >= 40 || index === between.length - 1))
  );
}
