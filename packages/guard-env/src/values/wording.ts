const STOCK_WORDS =
  /admin|api|app|auth|change|client|db|default|demo|dev(?:elopment)?|dummy|example|fake|jwt|key|local|me|my|not|pass(?:word)?|postgres|root|secret|session|super|test(?:ing)?|token|user|[-_. ]/gi;

const STAND_IN =
  /^(?:<[^<>]*>|\$?\{\{.*\}\}|<%.*%>|\$\{[^{}]*\}|\$\(.*\)|\$[A-Z_]+|%\w+%|\{(?:env|file):.*\}|\[gimbal:redacted:.*\]|(?:[a-z]+[-_]){0,3}(?:x{3,}|\*{3,}|\.{3})|(?:[a-z]+[-_])?(?:your|insert|replace|enter)[-_ ][a-z_ -]+|todo|tbd)$/i;

const isPronounceable = (letters: string) => /[aeiouy]/i.test(letters) && !/[^aeiouy]{5}/i.test(letters);

/** Text that stands where a value would: `${TOKEN}`, `<your key>`, `xxxx`. */
export const isStandIn = (value: string): boolean => value.length < 200 && STAND_IN.test(value);

/** Whether the value could occur in unrelated text, as `postgres`, `test-secret` or `1234` could. */
export function isOrdinary(value: string): boolean {
  if (value.length < 6 || /^\d{1,9}$/.test(value)) return true;
  if (/^(?:[A-Z]?[a-z]{1,14}|[A-Z]{1,14})$/.test(value) && isPronounceable(value)) return true;
  return value.length < 40 && value.replace(STOCK_WORDS, "") === "";
}

/** `looksRandom`, and also passwords that are short or full of symbols. */
export const seemsGenerated = (word: string): boolean =>
  looksRandom(word) ||
  /(?:\d[a-z]{1,3}){3}|(?:[a-z]\d{1,3}){3}/i.test(word) ||
  [/[a-z]/, /[A-Z]/, /\d/, /[!#%&*?^]/].every((kind) => kind.test(word));

/** Whether the text seems generated, unlike a name, a model id or a version. */
export function looksRandom(text: string): boolean {
  return (text.slice(0, 500).match(/[A-Za-z0-9]{10,}/g) ?? []).some((piece) => {
    if (new Set(piece).size < 6) return false;
    if ((piece.match(/\d[A-Za-z]|[A-Za-z]\d/g) ?? []).length >= 3) return true;
    if (/^[\da-f]{12,}$/i.test(piece) && /[a-f]/i.test(piece)) return true;
    const rest = piece.replace(/[A-Z]?[a-z]{3,}|[A-Z]{4,}|\d{4,}/g, (run) =>
      /\d/.test(run) || isPronounceable(run) ? "" : run,
    );
    return rest.length >= 9 && rest.length >= piece.length * 0.4;
  });
}
