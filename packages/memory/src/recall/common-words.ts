import { getOrSet } from "@opencode-gimbal/files";
import STOP_WORDS_OF from "stopwords-iso/stopwords-iso.json";
import { STOP_WORDS } from "../search/english";
import { termsOf } from "../search/terms";

const LONGEST_SAMPLE = 600;
const KANA = /[\p{sc=Hiragana}\p{sc=Katakana}]/u;
/** These scripts are indexed by pairs of letters. Japanese writes its grammar in hiragana, and Korean in endings. */
const GRAMMAR = /\p{sc=Hiragana}|^\p{sc=Hangul}?[은는이가을를의에서로와과도다요까죠고면니세해합습하]$/u;

const lists: Record<string, string[]> = STOP_WORDS_OF;
const termsByLanguage = new Map<string, Set<string>>();
let languagesByWord: Map<string, string[]> | undefined;

/** Returns a test for the terms that say nothing in the language of these texts. English has none: it is not indexed. */
export function commonWordsIn(...texts: string[]): (term: string) => boolean {
  const sample = texts.map((text) => text.slice(0, LONGEST_SAMPLE)).join(" ");
  const language = languageOf(sample);
  if (!language) return () => false;
  const terms = getOrSet(termsByLanguage, language, () => new Set(termsOf(lists[language]?.join(" ") ?? "")));
  // A pair with a particle in it, such as 的 or 了, straddles two words.
  const straddles = (term: string) => language === "zh" && /[的了吗呢吧是我你他这那在和个]/.test(term);
  return (term) => terms.has(term) || GRAMMAR.test(term) || straddles(term);
}

function languageOf(text: string): string | undefined {
  if (KANA.test(text)) return "ja";
  for (const [language, script] of Object.entries({ ko: /\p{sc=Hangul}/u, zh: /\p{sc=Han}/u, th: /\p{sc=Thai}/u }))
    if (script.test(text)) return language;
  const words = [...new Set(text.toLowerCase().match(/[\p{L}\p{M}]+/gu))];
  let best = { language: undefined as string | undefined, count: words.filter((word) => STOP_WORDS.has(word)).length };
  if (best.count > words.length / 4) return undefined;
  languagesByWord ??= indexLists();
  const counts = new Map<string, number>();
  for (const language of words.flatMap((word) => languagesByWord?.get(word) ?? [])) {
    const count = (counts.get(language) ?? 0) + 1;
    counts.set(language, count);
    // One word may be a name, or English.
    if (count > Math.max(1, best.count)) best = { language, count };
  }
  return best.language;
}

function indexLists(): Map<string, string[]> {
  const index = new Map<string, string[]>();
  for (const [language, words] of Object.entries(lists))
    if (language !== "en") for (const word of words) getOrSet(index, word, () => []).push(language);
  return index;
}
