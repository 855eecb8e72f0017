/** What development defaults and made-up examples are built from. Longer words come before those that start them. */
const STOCK_WORDS =
  /abc123(?:def456(?:ghi789)?)?|admin|api|app|auth|change|client|db|default|demo|dev(?:elopment)?|dummy|example|fake|foo|bar|guest|insecure|jwt|key|letmein|local|me|minio|mock|mysql|my|not|p[a@][s$]{2}(?:w[o0]rd)?|postgres|qwerty|redis|root|sample|secret|session|sk|super|test(?:ing)?|token|user|[-_. !]/gi;
const STOCK_WORD = new RegExp(`^(?:${STOCK_WORDS.source})+$`, "i");

const STAND_IN =
  /^(?:<[^<>]*>|\$?\{\{.*\}\}|<%.*%>|[$#]\{[^{}]*\}|\{\w*\}|\{(?:env|file):.*\}|\$\(.*\)|\$[A-Z_]+|%\w+%|\[gimbal:redacted:.*\]|(?:[a-z]+[-_]){0,3}(?:x{3,}|\*{3,}|\.{3})|(?:[a-z]+[-_])?(?:your|insert|replace|enter)[-_ ][a-z_ -]+|(?:change|replace)_?me_[a-z_]+|todo|tbd)$/i;

/** Names that hold digits, and so would pass for generated text. */
const TECHNICAL_TERMS =
  /[Xx]509(?:v3)?|(?:[Bb]ase|BASE|[Uu]tf|UTF|[Ss]ha|SHA|[Aa]es|AES|[Pp]kcs|PKCS|[Pp]bkdf|PBKDF|[Uu]int|OAuth|[Oo]auth|[Ee]d|[Ss]ecp)-?(?:25519|128|256|384|512|12|16|32|58|64|[12578])/g;
const WORD_OR_NUMBER = /[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d+/g;
const RARE_LETTER = /[jqvwxz]/gi;
const SHORT_WORD =
  /^(?:a[nst]?|by|db|i[dfnst]|js|my|no|o[fnr]|to|up|ssh|ssl|tls|jwt|https?|html|xml|csrf|xsrf|pwd|smtp|sql|x)$/i;

const isPronounceable = (letters: string) => /[aeiouy]/i.test(letters) && !/[^aeiouy]{5}/i.test(letters);
const countOf = (text: string, pattern: RegExp) => text.match(pattern)?.length ?? 0;

function isWord(letters: string): boolean {
  if (SHORT_WORD.test(letters)) return true;
  if (!/^[A-Za-z]{3,40}$/.test(letters) || !isPronounceable(letters)) return false;
  // Words that are run together still have few of the letters that English seldom uses.
  return letters.length <= 14 || countOf(letters, RARE_LETTER) * 15 <= letters.length;
}

/** Text that stands where a value would: `${TOKEN}`, `<your key>`, `xxxx`. */
export const isStandIn = (value: string): boolean => value.length < 200 && STAND_IN.test(value);

/** A count or a repeat, such as `0123456789abcdef`, `a1b2c3d4` or `deadbeefdeadbeef`. */
export function isPatterned(text: string): boolean {
  if (text.length > 200) return false;
  if (/^(.{1,8})\1+$/.test(text)) return true;
  return [1, 2].some((distance) => {
    let steps = 0;
    for (let at = distance; at < text.length; at++) {
      if (Math.abs(text.charCodeAt(at) - text.charCodeAt(at - distance)) <= 1) steps++;
    }
    return text.length > distance * 2 && steps >= (text.length - distance) * 0.75;
  });
}

/** Stock words with at most a count beside them: `changeme`, `admin123`, `sk_test_0000`. */
export function isStock(value: string): boolean {
  const rest = value.length < 100 ? value.replace(STOCK_WORDS, "") : value;
  return /^\d{0,2}$/.test(rest) || isPatterned(rest) || isPatterned(value);
}

/** Three or more words that no program would use as a name, such as `maple-orbit-lantern`. */
export function isPassphrase(value: string): boolean {
  const words = value.split(/[- .]/);
  return words.length >= 3 && words.every((word) => /^[A-Za-z][a-z]{2,}$/.test(word) && !STOCK_WORD.test(word));
}

/** Whether the value could occur in unrelated text, as `postgres`, `user_session_id` or `1234` could. */
export function isOrdinary(value: string): boolean {
  if (value.length < 6 || /^\d{1,9}$/.test(value) || isStock(value)) return true;
  if (value.length > 80 || !/^[A-Za-z_. :-]+$/.test(value) || isPassphrase(value)) return false;
  const words = value.match(WORD_OR_NUMBER) ?? [];
  const isName = /^[A-Za-z]+$/.test(value) ? value.length >= words.length * 4 : true;
  return isName && words.every((word) => isWord(word) || STOCK_WORD.test(word)) && !looksRandom(value);
}

export const withoutTerms = (text: string): string => text.replace(TECHNICAL_TERMS, "Term");

/** Whether the text is mostly words, as an identifier, a path or a message is. */
export function readsAsWords(text: string): boolean {
  const plain = withoutTerms(text.slice(0, 500));
  const pieces = plain.match(WORD_OR_NUMBER) ?? [];
  const length = pieces.join("").length;
  if (/^(?:[A-Za-z]+[-_.]){2,}[A-Za-z]+$/.test(plain) && pieces.every(isWord)) return true;
  if (length >= 16 && countOf(plain, RARE_LETTER) * 6 > length) return false;
  if (/^(?=.*\d[a-z])[a-z\d]{16,}$/.test(plain)) return false;
  if (pieces.every(isWord)) return true;
  const isMixedUp = countOf(plain, /[a-z][A-Z]|\d[A-Za-z]|[A-Z]{2}[a-z]/g) * 4.5 > length;
  return !isMixedUp && pieces.filter(isWord).join("").length >= length * 0.7 && !looksRandom(plain);
}

/** `looksRandom`, and also passwords that are short or full of symbols. */
export const seemsGenerated = (word: string): boolean =>
  looksRandom(word) ||
  (/(?:\d[a-z]{1,3}){3}|(?:[a-z]\d{1,3}){3}/i.test(word) && !isPatterned(word)) ||
  [/[a-z]/, /[A-Z]/, /\d/, /[!#%&*?^]/].every((kind) => kind.test(word));

/** Whether the text seems generated, unlike a name, a model id or a version. */
export function looksRandom(text: string): boolean {
  return (text.slice(0, 500).match(/[A-Za-z0-9]{10,}/g) ?? []).some((piece) => {
    if (new Set(piece).size < 6 || isPatterned(piece)) return false;
    if (countOf(piece, /\d[A-Za-z]|[A-Za-z]\d/g) >= 3) return true;
    if (/^[\da-f]{12,}$/i.test(piece) && /[a-f]/i.test(piece)) return true;
    const rest = piece.replace(/[A-Z]?[a-z]{3,}|[A-Z]{4,}|\d{4,}/g, (run) =>
      /\d/.test(run) || isPronounceable(run) ? "" : run,
    );
    return rest.length >= 9 && rest.length >= piece.length * 0.4;
  });
}
