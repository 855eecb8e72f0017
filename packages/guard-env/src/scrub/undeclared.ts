import { type Label, labelKind, namesNoSecret } from "../values/key-names";
import { looksOf } from "../values/looks";
import type { Entry } from "../values/secret";
import { isHarmless, weigh } from "../values/weigh";
import { offerAfterLabels } from "./after-labels";
import { type Offer, offerInAddresses, offerInCommands, offerWord } from "./candidates";
import { offerKubernetesSecrets } from "./kubernetes";
import { lowBytes, matchesAt } from "./letters";
import { eachOddWord } from "./odd-words";
import { kindsIn, labelOfSource, type Source } from "./source";
import type { Finder, Span } from "./span";
import { ownNameAt, surroundingsIn } from "./surroundings";
import { findPrivateKeys } from "./token-formats";

/** Text that is one value, as a password manager prints it. OpenCode 2 words a failure with no output likewise. */
const ALONE = /^(\s*(?:1: )?"?)(?!Exited with code)([^\r\n]{6,4096}?)"?[ \t]*(?:\s*(?:2: )?$|\r?\n(?=\w+: ))/;
const AFTER_QUOTE = /(?<=["'`](?:\w{1,30}:)?)/y;
const IS_OPTION = /(?<==|--[\w-]{1,60} )/y;
const ENDS_LINE = /[ \t]*(?:$|[\r\n<]|\\n| #)/y;

/** Finds secrets that no file declared: first what could be a value, and then whether it is a secret where it stands. */
export function undeclaredFinder(source: Source = {}): Finder {
  const [ofSource, kindAt] = [labelOfSource(source), kindsIn(source)];
  return (text, spans, bytes) => {
    const candidates: { start: number; value: string; place?: Label }[] = [];
    const offer: Offer = (start, value, place) => value.length >= 6 && candidates.push({ start, value, place });
    const [, margin = "", alone = ""] = (ofSource && ALONE.exec(text)) || [];
    if (!source.command?.includes(alone)) offer(margin.length, alone, ofSource);
    offerInAddresses(text, bytes, offer);
    offerInCommands(text, offer);
    offerKubernetesSecrets(text, offer);
    offerAfterLabels(text, bytes, offer);
    findPrivateKeys(text, spans, bytes);
    eachOddWord(text, spans, bytes, (start, isJumbled) => offerWord(text, start, isJumbled, offer));

    const cluesAround = surroundingsIn(text, ofSource);
    let maskedUpTo = 0;
    for (const { start, value, place } of candidates.sort((a, b) => a.start - b.start)) {
      const end = start + value.length;
      if (end <= maskedUpTo) continue;
      const ownName = place ? undefined : ownNameAt(text, start);
      if (ownName && namesNoSecret(ownName) && !labelKind(ownName)) continue;
      const quoted = place !== undefined || (matchesAt(AFTER_QUOTE, text, start) && /["'`\\]/.test(text.charAt(end)));
      const looks = looksOf(value, quoted);
      if (!looks) continue;
      const endsLine = matchesAt(IS_OPTION, text, start) || matchesAt(ENDS_LINE, text, end);
      const evidence = { value, looks, quoted, endsLine, kind: kindAt(text, start) };
      // Most values would be no secret even after the strongest label.
      if (!weigh("password assigned", evidence) || isHarmless(value)) continue;
      for (const [clue, key] of place ? [[`${place.kind} assigned`, place.name] as const] : cluesAround(start, end)) {
        const verdict = weigh(clue, evidence);
        if (!verdict || (verdict === "guess" && source.command?.includes(value))) continue;
        spans.push({ start, end, key, isGuess: verdict === "guess" });
        maskedUpTo = end;
        break;
      }
    }
  };
}

/** Each reading of each secret that no file declared. */
export function undeclaredIn(text: string, source?: Source): (Entry & { isGuess?: boolean })[] {
  const spans: Span[] = [];
  undeclaredFinder(source)(text, spans, lowBytes(text));
  return spans.map(({ start, end, key, isGuess }) => ({ key, value: text.slice(start, end), isGuess }));
}

/** A private key is known by its first line, since tools number and indent the rest. */
export const firstWordOf = (value: string): string => /^\S{8,}?(?=\s|\\n|$)/.exec(value)?.[0] ?? value;
