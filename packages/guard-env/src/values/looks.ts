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

const anyOf = (...patterns: RegExp[]) => new RegExp(patterns.map(({ source }) => source).join("|"), "i");

const NOT_A_VALUE = anyOf(
  // An address, a path, a socket or a file.
  /^(?:[a-z+]{2,20}:\/\/|\/\/\w+[./]|(?:arn|urn|data|unix|file|classpath|env|vault|mailto):|\.{1,2}\/|~\/|[a-z]:\\|\/(?:[a-z._-]+\/)+)/,
  /^[\w.+-]+@[a-z\d-]+(?:\.[a-z\d-]+)*\.[a-z]{2,8}$|^[a-z\d.-]+:\d{2,5}$|^[\w.-]+\.(?:com|org|net|io|local)(?:\/|$)/,
  /\.(?:json|pem|key|crt|p12|jks|txt|ya?ml|[jt]sx?|html?|png|svg|sock|php|py|rb|go|java|md|xml|conf|properties|sh)$/,
  // A digest, a public key, or a value that is encrypted already.
  /^(?:sha\d+[-:]|h1:|ssh-|ecdsa-|age1|pk[_-]|ENC[[(]|EJ\[|0x[\da-f]{40}$)/,
  // A version, a date, a colour, a selector or a regular expression.
  /^(?:[~<>=v^]{0,2}\d+\.\d+\.|\d{4}-\d\d-\d\d|#[\da-f]{6,8}$|[#.][a-z_-]+\d?$|[a-z]*\[[a-z-]+[=\]]|\^.*[$[\\]|\/[\^[(]|[),;\]}])|\\[udwsx]|\[a-z|\[0-9|\$[A-Z]{3,}_[A-Z]/,
  // A template, a format or an example.
  /[$#%]\{[\w. ]+[}:(|[-]|\$\(\w|\{\{|\{%|<%|\{[\w.]*\}|%\(\w+\)|(?:^|[ :=])%[sdvq]\b|<\/?[a-z_ -]+>|\[gimbal:|\.\.\.|\*{4}|x{6}|example|verylong|&lt;/,
);
/** How certificates and public keys start in base64. */
export const PUBLIC_KEY =
  /(?<![A-Za-z\d+/])(?:MI[IG]...(?:CC|AN|0G)|MF[kw]w|AAAA(?:[BC]3Nza|E2Vj)|LS0tLS1CRUdJTiB(?:DRVJU|QVUJM))/;
const VARIABLE =
  /^[$@:]{1,2}(?:[A-Z_]+|[a-z_][A-Za-z_]*)\d?$|^[A-Z]{1,14}\d{0,3}(?:_[A-Z]{0,14}\d{0,3})+$|^[A-Za-z_]+\$\d+$/;
const MEMBER = /^[!&*@$]*[A-Za-z_$][\w$-]*(?:(?:\??\.|->|::|[/\\]+)#?[A-Za-z_$][\w$-]*)+!?$/;
/** It is worth hiding, but fixtures and seeds commit it on purpose. */
const PASSWORD_HASH = /^(?:\{\w+\})?\$\w{1,10}\$.{20}/;
const HEX = /^(?:0x)?(?=.*[a-f]|.{16})[\da-f]{12,}$|^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/i;
const SPEAKS_OF_SECRETS = new RegExp(
  `${PASSWORD_WORDS}|pwd|secret|token|credential|cipher|crypt|dummy|sample|invalid|(?<![a-z])(?:pass|passe|key|hash|auth|login|test|fake|wrong)`,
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
  if (NOT_A_VALUE.test(value) || VARIABLE.test(value)) return undefined;
  if (isStandIn(value) || isStock(value) || PUBLIC_KEY.test(value)) return undefined;
  if (PASSWORD_HASH.test(value)) return "numbered";
  if (HEX.test(value)) return "opaque";
  if (value.includes(" ")) return looksOfPhrase(value, quoted);
  const isMadeOfWords = (part: string) => part.length < 12 || readsAsWords(part);
  const isName = MEMBER.test(value) && value.split(/[./\\:>]/).every(isMadeOfWords);
  if (isName && !isPassphrase(value) && !/^[A-Za-z]+\.[A-Za-z]+\d{2,4}!?$/.test(value)) return undefined;

  if (/^-?[\d.]+L?$/.test(value)) return /^\d+$/.test(value) ? "word" : undefined;
  const plain = withoutTerms(value);
  const hasDigit = /\d/.test(plain);
  const isJoined =
    /^[_:]*[A-Za-z]{1,12}\d{0,4}(?:[-_.:]+(?:[A-Z]?[a-z]{1,12}|[A-Z]{1,12})?\d{0,4})+$/.test(value) &&
    plain.length < 60;
  const isJumble = value.replace(/[^A-Za-z\d]/g, "").length >= 7 && !readsAsWords(value) && !isName && !isJoined;
  if (isJumble && looksRandom(plain) && (value.length >= 12 || hasDigit)) return "generated";
  const hasSymbol = /[A-Za-z\d](?:[!@#$%^&*?~]+[A-Za-z\d]|[!#$@]+$)|\d[%^&*?]$/.test(
    value.replace(/%[\dA-F]{2}|&#?\w+;?$|^[a-z]+@\d\d?$/g, ""),
  );
  if (hasSymbol && hasDigit && /[A-Za-z].*[a-z]/.test(value)) return "chosen";
  const isCapitalised = /^[A-Z][a-z]{2}[A-Za-z_.-]{3,}\d{2,4}$/.test(plain);
  if (isJumble && !isCapitalised && !speaksOfSecrets(value)) return value.length >= 12 ? "opaque" : "numbered";
  if (!/[A-Za-z]{2}/.test(value) || /\||\/\w+\//.test(value)) return undefined;
  // `hashedPassword2` is a variable, and `new_password1` a field.
  if (speaksOfSecrets(value))
    return isCapitalised || /\d[a-z]/.test(plain) ? "numbered" : /\d\d/.test(plain) ? "word" : undefined;
  if (isCapitalised) return "chosen";
  if (hasDigit) return isJoined ? "name" : "numbered";
  if (/[a-z][!@#$%&][A-Za-z]/.test(value)) return "numbered";
  if (isPassphrase(value)) return "name";
  if (!/^[A-Za-z]+!?$/.test(value) || COMMON_WORD.test(value) || (DESCRIBES.test(value) && value.length < 14))
    return undefined;
  // Few single words are this long, and quotes rule out a variable.
  return quoted && /^[a-z]{11,}$/.test(value) ? "name" : "word";
}

/** Drawn from every printable letter, as WordPress's salts are, so that bits of it look like code by chance. */
const isNoise = (value: string) =>
  value.length >= 32 &&
  new Set(value.replace(/[\w ]/g, "")).size >= 7 &&
  !/a-z|0-9|\\[dws]|:\/\/|\[gimbal:|[#$]\{[\w.:]{8}|^\$\w+\$|( .*){7}/.test(value) &&
  (value.match(/[a-z]{4,}|[A-Z]{5,}/g) ?? []).join("").length * 3 < value.length;

function looksOfPhrase(value: string, quoted: boolean): Looks | undefined {
  const words = value.split(/ +/);
  if (!words.every((word) => /^[A-Za-z\d!&#@']+$/.test(word)) || words.length > 24) return undefined;
  const common = words.filter((word) => COMMON_WORD.test(word) || speaksOfSecrets(word)).length;
  // A wallet's words are drawn from a list, which has some common ones.
  if (words.length >= 12) return /^(?:[a-z]{3,8} ?)+$/.test(value) && common * 4 <= words.length ? "phrase" : undefined;
  if (speaksOfSecrets(value) || common * 3 > (quoted ? words.length : 0)) return undefined;
  if (!quoted && DESCRIBES.test(words[0] ?? "")) return undefined;
  if (words.length >= 3 && /^[a-z]|\d/.test(value)) return "phrase";
  return quoted ? "word" : undefined;
}
