import { PASSWORD_WORDS } from "./key-names";
import { isPassphrase, oddShare, withoutTerms } from "./wording";

/** How a value can look, from the least like a secret to the most. */
export const LOOKS = [
  /** `swordfish`, which could as well be a variable, a caption or a setting. */
  "word",
  /** `hunter2` or `tls-cert-2`, which could as well name something. */
  "name",
  /** `maple-orbit-lantern` or `mapleorbitlantern` */
  "phrase",
  /** `swordlover1918`, `s3cr3t` or `correct horse battery staple` */
  "memorable",
  /** Hex, a UUID or a jumble in one letter case, as hashes and ids are too. */
  "opaque",
  "generated",
  /** `Marzipan$Tiger9` or `Ravenotter2075`, which nothing but a password looks like. */
  "chosen",
] as const;
export type Looks = (typeof LOOKS)[number];

const HEX =
  /^[\da-f]{5,6}(?:-[\da-f]{5,6}){1,7}$|^(?:0x)?(?=.*[a-f]|.{16})[\da-f]{12,}$|^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i;
/** It is worth hiding, but fixtures and seeds commit it on purpose. */
const PASSWORD_HASH = /^(?:\{\w+\})?\$\w{1,10}\$.{20}/;
const WORDS_AND_A_NUMBER =
  /^(?=.{8})[A-Za-z][a-z]{2,}(?:[._-]?[A-Za-z][a-z]{2,}|(?:-[A-Za-z][a-z]{2,}){2,3})?(?:(?<=.{8})\d|[._-]?\d{2,6})(?:[_-]?[A-Za-z][a-z]*|[A-Z]{2})?$|^\d{6,}[A-Za-z]{2,}$/;
const UNLIKE_A_NAME =
  /^[A-Z][a-z]{3,}(?:[A-Za-z][a-z]{4,}(?<=.{10})\d\d|[._-](?:19|20)\d\d$)|^[a-z]{4,}\d{2,4}[a-z]{4,}$|^[A-Z][a-z]{3,}\d\d[A-Z]{2}$/;
/** Random letters in one long run or in short groups, as opposed to a name with a hash in it. */
const ALL_RANDOM = /^(?!.*(?:[_@]|[a-z]{4}[/.-])[\da-f-]{16,}$)(?:.*[A-Za-z\d+/!@#$%^&*]{12}|(?!.*[a-z]{4}\b)[\w-]+$)/;
/** Digits stand for letters, as in `s3cr3t`, or are strewn among both cases. */
const RESPELT =
  /^(?=[\w@$!-]{6,24}$)(?:(?:.*?[a-z][013457@$]{1,2}(?=[a-z])){2}|(?=.*[a-z].*[A-Z])(?:.*?\d[A-Za-z]){2})/;
const HAS_SYMBOL =
  /^[\w.!@#$%^&*-]*(?:[A-Za-z\d][!@#$%^&*?]+[A-Za-z\d][\w!@#$%^&*?-]*|\d[!@#$%^&*?]+|[a-z][!#$@]+)$|^[!#@][A-Za-z]{4,}\d{2,4}$/;
/** Of a URL or of HTML, and a package's version. */
const ESCAPES = /%[\dA-F]{2}|&#\w+|&\w+;|(?<=^[a-z-]+)@(?:v?\d\d?|latest|next)$/g;
const SPEAKS_OF_SECRETS = new RegExp(
  `${PASSWORD_WORDS}|contras|adgangs|passord|losenord|pwd|secret|token|cred(?:s|ential)|cipher|crypt|dummy|sample|invalid|(?<![a-z])(?:pass|key|hash|auth|login|test|fake|wrong)`,
  "i",
);
const speaksOfSecrets = (value: string) => SPEAKS_OF_SECRETS.test(value.replace(/(?<=[a-z])(?=[A-Z])/g, " "));
/** What sentences, rules and types are made of, and passwords seldom are. */
const COMMON_WORD =
  /^(?:an?|the|this|that|it|is|are|was|be|to|of|for|in|if|or|and|not?|as|by|with|from|your?|use|must|can|will|set|new|get|kept|sent|held|shown|given|taken|read|never|always|every|under|than|when|which|all|any|see|same|here|there|now|too|only|still|also|empty|blank|weak|long|short|valid|(?:in)?correct|unknown|present|secure|private|hidden|str(?:ing)?|text|bool(?:ean)?|integer|number|object|true|false|null|none|nil|value|input|prompt|random|current|confirm|compat|plain\w*)$/i;
/** Joined words name a thing, and are no passphrase, where they are a package's or one of them is such a term. */
const NAMES_A_THING =
  /^(?:com|org|net)\.|\b(?:tls|ssl|certs?|cluster|license|config|server|service|master|store|registry|agent|node|env|file|scripts?)\b/;
/** "Required", "missing" and "optional" say something about a password. */
const DESCRIBES = /^\w{3,11}(?:ed|ing|ion|able|al|ly|ory|ive)!?$/i;

/** Undefined for what is no secret under any label. */
export function looksOf(value: string, quoted: boolean): Looks | undefined {
  if (HEX.test(value)) return "opaque";
  if (!/^[ -~]{6,}$/.test(value)) return undefined;
  if (isNoise(value)) return /^[\w!@#$%^&*-]{10,20}$/.test(value) && /\d/.test(value) ? "chosen" : "generated";
  if (PASSWORD_HASH.test(value)) return "memorable";
  if (value.includes(" ")) return looksOfPhrase(value, quoted);
  if (!/[A-Za-z].*[A-Za-z]/.test(value)) return /^\d+$/.test(value) ? "word" : undefined;
  if (/^[a-z]{2,}(?:_[a-z]{1,14}\d?s?){2,}(?:_\d)?$/.test(value))
    return quoted && isPassphrase(value.replaceAll("_", "-")) ? "name" : undefined;
  const plain = withoutTerms(value).replace(ESCAPES, "");
  const hasDigit = /\d/.test(plain);
  const hasBothCases = /[a-z]/.test(plain) && /[A-Z]/.test(plain);
  // Abbreviations and other languages are jumbled too, but less so, and seldom with digits inside.
  const odd = /^[A-Z][a-z]+\W?$/.test(plain) ? 0 : oddShare(plain);
  const isJumbled = odd > (/[A-Za-z\d]{8}|(?:\d[A-Za-z].*){3}/.test(plain) ? 0.3 : hasBothCases ? 0.6 : 2);
  if (
    isJumbled &&
    plain.length >= 12 &&
    (/\d[A-Za-z]/.test(plain) || odd > (hasBothCases || plain.length >= 20 ? 0.45 : 0.8))
  )
    return hasBothCases && odd > 0.5 && ALL_RANDOM.test(plain) ? "generated" : "opaque";
  if (HAS_SYMBOL.test(plain) && (hasDigit || /[a-z][!@][A-Z]/.test(plain)))
    return hasBothCases && plain.length > 8
      ? "chosen"
      : hasBothCases || /^.{7,}\d\d\W?$/.test(plain)
        ? "memorable"
        : "name";
  if (RESPELT.test(plain) || (isJumbled && hasBothCases && /[!@#$%^&*]/.test(plain)))
    return /^[A-Z].*[a-z]{4}\d\d$/.test(plain) ? "chosen" : "memorable";
  // `hashedPassword2` is a variable, and `new_password1` a field.
  const isUnlikeAField =
    /\d[a-z]|^(?![a-z]+[A-Z]).*\d\d|^[^_]+[!@]$/.test(plain) || (quoted && /^[a-z]{14,}$/.test(plain));
  if (speaksOfSecrets(value)) return isUnlikeAField ? "name" : undefined;
  if (WORDS_AND_A_NUMBER.test(plain)) return UNLIKE_A_NAME.test(plain) ? "chosen" : "memorable";
  if (isPassphrase(value) && (quoted || !value.includes(".")) && !NAMES_A_THING.test(value)) return "phrase";
  if (/[\w)](?:\??\.|->|::|[/\\|#])+[A-Za-z_$#]/.test(value)) return undefined;
  if (isJumbled && /\d[A-Za-z].*\d|^[\w+/=-]{20}|^(?=.{12})(?:.*[A-Z]){3}/.test(plain)) return "memorable";
  if (hasDigit || (isJumbled && /[a-z].*[A-Z]/.test(plain)) || /[a-z][!@$%&]\w/.test(value)) return "name";
  if (COMMON_WORD.test(value) || DESCRIBES.test(value) || !/^[A-Za-z]*[a-z][A-Za-z]*!?$/.test(value)) return undefined;
  // Few single words are this long, and quotes rule out a variable.
  return /^[a-z]{15,}$/.test(value) ? "phrase" : quoted && /^[a-z]{11,}$/.test(value) ? "name" : "word";
}

/** Drawn from every printable letter, as WordPress's salts are, so that bits of it look like code by chance. */
export const isNoise = (value: string): boolean =>
  value.length >= 10 &&
  new Set(value.replace(/[\w ./:-]/g, "")).size >= (/^(?=.*[a-z])(?=.*[A-Z])\S+$/.test(value) ? 2 : 6) &&
  !/^\W?(?:sha\d+-|EJ\[|ENC\[)|a-z|0-9|\\[dws]|\\x\d|:\/\/|\[gimbal:|^[[{]\W|[#$%]\{|%[sdvq[]\W|(?:%[\dA-Za-z].*){3}|\$\w{1,2}\$|\(\)|\.\w+\(|\$[A-Z_]{4}|( .*){7}/.test(
    value,
  ) &&
  oddShare(value) > 0.6;

function looksOfPhrase(value: string, quoted: boolean): Looks | undefined {
  const words = value.split(/ +/);
  if (!/^[A-Za-z\d!&#@' ]+$/.test(value) || words.length > 24) return undefined;
  const common = words.filter((word) => COMMON_WORD.test(word) || speaksOfSecrets(word)).length;
  // A wallet's words are drawn from a list, which has some common ones.
  if (words.length >= 12)
    return /^(?:[a-z]{3,8}(?: |$))+$/.test(value) && common * 4 <= words.length ? "memorable" : undefined;
  if (speaksOfSecrets(value) || common * 3 > (quoted ? words.length : 0)) return undefined;
  if (!quoted && DESCRIBES.test(words[0] ?? "")) return undefined;
  if (words.length >= 3 && /^[a-z]|\d/.test(value)) return quoted ? "memorable" : "word";
  return quoted ? "word" : undefined;
}
