export const anyOf = (...patterns: RegExp[]): RegExp => new RegExp(patterns.map(({ source }) => source).join("|"), "i");

/** What development defaults and made-up examples are built from. Longer words come before those that start them. */
const STOCK_WORDS =
  /abc123(?:def456(?:ghi789)?)?|admin|api|app|auth|change|client|db|default|demo|dev(?:elopment)?|dummy|example|fake|foo|bar|guest|insecure|jwt|key|letmein|local|me|minio|mock|mysql|my|not|p[a@][s$]{2}(?:w[o0]rd)?|postgres|qwerty|redis|root|sample|secret|session|sk|super|test(?:ing)?|token|user|[-_. !]/gi;
const STOCK_WORD = new RegExp(`^(?:${STOCK_WORDS.source})+$`, "i");

const STAND_IN =
  /^(?:<[^<>]*>|\$?\{\{.*\}\}|<%.*%>|[$#]\{[^{}]*\}|\{\w*\}|\{(?:env|file):.*\}|\$\(.*\)|\$[A-Z_]+|%\w+%|\[gimbal:redacted:.*\]|(?:[a-z]+[-_]){0,3}(?:x{3,}|\*{3,}|\.{3})|(?:[a-z]+[-_])?(?:your|insert|replace|enter)[-_ ][a-z_ -]+|(?:change|replace)_?me_[a-z_]+|todo|tbd)$/i;

/** Names that hold digits, and so would pass for generated text. */
const TECHNICAL_TERMS =
  /[Xx]509(?:v3)?|i18n|l10n|rfc\d{4}|(?:[Bb]ase|BASE|[Uu]tf|UTF|[Ss]ha|SHA|[Aa]es|AES|[Pp]kcs|PKCS|[Pp]bkdf|PBKDF|[Uu]int|OAuth|[Oo]auth|[Ee]d|[Ss]ecp)-?(?:25519|128|256|384|512|12|16|32|58|64|[12578])/g;
/** The 41% of pairs of letters that make up 0.3% of the words in programs and their manuals. */
export const RARE_PAIR =
  /(?=a[aehoq]|b[fghkpqvwxz]|c[bgjnpqvwxz]|d[hkqwxz]|f[^aefilorstuy]|g[bcdjkpqvwxz]|h[bcdfghjkqvwxz]|i[hijuwy]|j[^aeosu]|k[^adefgilnosuw]|[lnr][jqxz]|m[cfhjqrvwxz]|o[hqz]|p[bjknqvwxz]|q[^lu]|s[bjxz]|t[jkqvz]|u[hjkquvwyz]|[vz][^aeio]|w[^adehilnorsw]|x[^aceimptxy]|y[bdfghjkquvxyz])/gi;
const PIECE = /[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d+(?=[a-z]|[A-Z](?![a-z]{3}))/g;
const NO_WORD = /^(?!(?:a[nst]?|b[ey]|db|do|go|i[dfnopst]|js|my|no|o[fknrs]|to|u[ip]|v|x)$)..?$/i;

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
  // Few words are this long, and few names have such runs of capitals.
  if (/[a-z]{15}|[a-z][A-Z]{2}|^[A-Z]{2,}[a-z]{1,3}$/.test(value) || isPassphrase(value)) return false;
  return /^[A-Za-z_. :-]{1,80}$/.test(value) && oddShare(value) <= 0.3;
}

export const withoutTerms = (text: string): string => text.replace(TECHNICAL_TERMS, "Term");

/** How much of the text is not words: stray letters, digits among letters, and pairs that words seldom have. */
export function oddShare(text: string): number {
  let [odd, all] = [0, 0];
  for (const piece of withoutTerms(text.slice(0, 200)).match(PIECE) ?? []) {
    all += piece.length;
    if (/\d/.test(piece)) odd += piece.length + 1;
    else odd += NO_WORD.test(piece) ? piece.length : Math.min(piece.length, 3 * (piece.match(RARE_PAIR)?.length ?? 0));
  }
  return odd / (all || 1);
}

/** Whether the text seems generated, unlike a name, a model id or a version. */
export const looksRandom = (text: string): boolean =>
  (text.slice(0, 500).match(/[A-Za-z\d]{10,}/g) ?? []).some(
    (run) => new Set(run).size >= 6 && !isPatterned(run) && oddShare(run) > 0.4,
  );

/** `looksRandom`, and also passwords that are short or full of symbols. */
export const seemsGenerated = (word: string): boolean =>
  looksRandom(word) ||
  (/(?:\d[a-z]{1,3}){3}|(?:[a-z]\d{1,3}){3}/i.test(word) && !isPatterned(word)) ||
  [/[a-z]/, /[A-Z]/, /\d/, /[!#%&*?^]/].every((kind) => kind.test(word));
