import { isCode } from "./code";
import { PASSWORD_WORDS } from "./key-names";
import { isPassphrase, isStandIn, isStock, looksRandom, readsAsWords, withoutTerms } from "./wording";

/** How a value can look, from the least like a secret to the most. */
export const LOOKS = [
  /** `swordfish`, which could as well be a variable, a caption or a setting. */
  "word",
  /** `maple-orbit-lantern` or `tls-cert-2`, which could as well name something. */
  "name",
  /** `hunter22` */
  "numbered",
  /** `correct horse battery staple` */
  "phrase",
  /** Hex, a UUID or a jumble of letters, as hashes and ids are too. */
  "opaque",
  /** `Marzipan$Tiger9` */
  "chosen",
  "generated",
] as const;
export type Looks = (typeof LOOKS)[number];

const MEMBER = /^[!&*@$]*[A-Za-z_$][\w$-]*(?:(?:\??\.|->|::|[/\\]+)#?[A-Za-z_$][\w$-]*)+!?$/;
/** It is worth hiding, but fixtures and seeds commit it on purpose. */
const PASSWORD_HASH = /^(?:\{\w+\})?\$\w{1,10}\$.{20}/;
const HEX = /^(?:0x)?(?=.*[a-f]|.{16})[\da-f]{12,}$|^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i;
const JOINED_WORDS =
  /^[_:]*[A-Za-z]{1,12}\d{0,4}(?:[-_.:]{1,2}(?=\w|$)(?:[A-Z]?[a-z]{1,12}|[A-Z]{1,12})?\d{0,4}){1,8}$/;
const WORDS_AND_A_NUMBER = /^(?![a-z]+\.[A-Z])[A-Za-z][a-z]{2}[A-Za-z_.-]{3,40}\d{2,4}(?:!|[_-]?[A-Za-z])?$/;
/** Digits stand for letters, as in `s3cr3t`, or are strewn among both cases. */
const RESPELT = /^(?=.{8,24}$)(?:(?:.*?[a-z][013457]{1,2}(?=[a-z])){2}|(?=.*[a-z][A-Z])(?:.*?[A-Za-z]\d(?!\d)){3})/;
const HAS_SYMBOL = /[A-Za-z\d](?:[!@#$%^&*?~]+[A-Za-z\d]|[!#$@]+$)|\d[%^&*?]$/;
/** Of a URL or of HTML, and a package's version. */
const ESCAPES = /%[\dA-F]{2}|&#\w+|&\w+;|(?<=^[a-z]+)@(?:\d\d?|latest|next)$/g;
const SPEAKS_OF_SECRETS = new RegExp(
  `${PASSWORD_WORDS}|contras|adgangs|passord|losenord|pasahitz|slaptaz|katasandi|pwd|secret|token|credential|cipher|crypt|dummy|sample|invalid|(?<![a-z])(?:pass|passe|key|hash|auth|login|test|fake|wrong)`,
  "i",
);
const speaksOfSecrets = (value: string) => SPEAKS_OF_SECRETS.test(value.replace(/(?<=[a-z])(?=[A-Z])/g, " "));
/** What sentences, rules and types are made of, and passwords seldom are. */
const COMMON_WORD =
  /^(?:an?|the|this|that|it|is|are|was|be|to|of|for|in|if|or|and|not?|as|by|with|from|your?|use|must|can|will|set|new|get|kept|sent|held|shown|given|taken|read|never|always|every|under|than|when|which|all|any|see|same|here|there|now|too|only|still|also|empty|blank|weak|long|short|valid|(?:in)?correct|unknown|present|secure|private|hidden|str(?:ing)?|text|bool(?:ean)?|integer|number|object|true|false|null|none|nil|value|input|prompt|random|current|confirm|plain\w*)$/i;
/** "Required", "missing" and "optional" say something about a password. */
const DESCRIBES = /\w{3}(?:ed|ing|ion|able|al|ly|ory|ive)$/i;

/** Undefined for code, and for anything else that is no secret whatever its label says. */
export function looksOf(value: string, quoted: boolean): Looks | undefined {
  if (value.length < 6 || !/^[ -~]+$/.test(value)) return undefined;
  if (isNoise(value)) return "generated";
  if (isCode(value) || isStandIn(value) || isStock(value)) return undefined;
  if (PASSWORD_HASH.test(value)) return "numbered";
  if (HEX.test(value)) return "opaque";
  if (value.includes(" ")) return looksOfPhrase(value, quoted);
  if (/^-?[\d.]+L?$/.test(value)) return /^\d+$/.test(value) ? "word" : undefined;
  if (isPathOfWords(value)) return undefined;
  const isMadeOfWords = (part: string) =>
    part.length < 12 ||
    readsAsWords(part) ||
    isIdentifier(part) ||
    ((!quoted || /\..*\./.test(value)) && /^[a-z]+$/.test(part));
  const isMember = MEMBER.test(value) && value.split(/[./\\:>]/).every(isMadeOfWords);
  return isMember && !(quoted && isPassphrase(value)) && !WORDS_AND_A_NUMBER.test(value)
    ? undefined
    : looksOfWord(value, quoted);
}

function looksOfWord(value: string, quoted: boolean): Looks | undefined {
  const plain = withoutTerms(value).replace(ESCAPES, "");
  const hasDigit = /\d/.test(plain);
  const isJoined = JOINED_WORDS.test(value) && !RESPELT.test(plain);
  const isJumble =
    value.replace(/[^A-Za-z\d]/g, "").length >= 7 && !readsAsWords(value) && !isJoined && !isIdentifier(value);
  if (isJumble && looksRandom(plain) && (value.length >= 12 || hasDigit)) return "generated";
  if (hasDigit ? HAS_SYMBOL.test(plain) && /[A-Za-z].*[a-z]/.test(plain) : /[a-z][!@][A-Z]/.test(plain))
    return "chosen";
  if (RESPELT.test(plain) && /^[\w.-]+$/.test(plain)) return "chosen";
  // `hashedPassword2` is a variable, and `new_password1` a field.
  if (speaksOfSecrets(value))
    return /^[A-Z].*\d\d$|\d[a-z]/.test(plain) ? "numbered" : /\d\d/.test(plain) ? "word" : undefined;
  if (WORDS_AND_A_NUMBER.test(plain)) return /[A-Z][a-z]/.test(plain) ? "chosen" : "numbered";
  if (isJumble) return value.length >= 12 ? "opaque" : "numbered";
  if (!/[A-Za-z]{2}/.test(value) || /\||\/\w+\//.test(value)) return undefined;
  if (hasDigit) return isJoined ? "name" : "numbered";
  if (/[a-z][!@#$%&][A-Za-z]/.test(value)) return "numbered";
  if (isPassphrase(value)) return "name";
  const isCommon = COMMON_WORD.test(value) || (DESCRIBES.test(value.replace("!", "")) && value.length < 14);
  if (isCommon || !/^[A-Za-z]+!?$/.test(value)) return undefined;
  // Few single words are this long, and quotes rule out a variable.
  return quoted && /^[a-z]{11,}$/.test(value) ? "name" : "word";
}

/** The address of a resource or a setting: many parts, and nearly all of them words. */
function isPathOfWords(value: string): boolean {
  const parts = value.split(/[^A-Za-z\d]+/);
  const words = parts.filter((part) => /^(?:[a-z]{2,16}\d?|[A-Z]{2,16})$/.test(part));
  return (
    parts.length >= 4 &&
    /[._/].*[._/]/.test(value) &&
    words.join("").length >= parts.join("").length * 0.85 &&
    !isPassphrase(value)
  );
}

/** Abbreviations and other languages are hard to pronounce, but random letters change case far more often. */
function isIdentifier(value: string): boolean {
  const pieces = /^[A-Za-z_-]+$/.test(value) ? (value.match(/[A-Z]?[a-z]+|[A-Z]+(?![a-z])/g) ?? []) : [];
  const isPlausible =
    (value.match(/[jqxz]/gi) ?? []).length * 12 < value.length &&
    (value.match(/[aeiouy]/gi) ?? []).length * 4.2 >= value.length &&
    /[A-Z_-]/.test(value) &&
    /[a-z]{3}/.test(value);
  return (
    pieces.length > 0 &&
    isPlausible &&
    value.length >= pieces.length * (/^[a-z]{3,}(?:[A-Z][a-z]+)+$/.test(value) ? 3 : 3.6)
  );
}

/** Drawn from every printable letter, as WordPress's salts are, so that bits of it look like code by chance. */
const isNoise = (value: string) =>
  value.length >= 32 &&
  new Set(value.replace(/[\w ]/g, "")).size >= 7 &&
  !/a-z|0-9|\\[dws]|:\/\/|\[gimbal:|^[[{]\W|[#$]\{[\w.:]{8}|^\$\w+\$|( .*){7}/.test(value) &&
  (value.match(/[a-z]{4,}|[A-Z]{5,}/g) ?? []).join("").length * 3 < value.length;

function looksOfPhrase(value: string, quoted: boolean): Looks | undefined {
  const words = value.split(/ +/);
  if (!words.every((word) => /^[A-Za-z\d!&#@']+$/.test(word)) || words.length > 24) return undefined;
  const common = words.filter((word) => COMMON_WORD.test(word) || speaksOfSecrets(word)).length;
  // A wallet's words are drawn from a list, which has some common ones.
  if (words.length >= 12) return /^(?:[a-z]{3,8} ?)+$/.test(value) && common * 4 <= words.length ? "phrase" : undefined;
  if (speaksOfSecrets(value) || common * 3 > (quoted ? words.length : 0)) return undefined;
  if (!quoted && DESCRIBES.test(words[0] ?? "")) return undefined;
  if (words.length >= 3 && /^[a-z]|\d/.test(value)) return /^[a-z]/.test(value) ? "phrase" : "name";
  return quoted ? "word" : undefined;
}
