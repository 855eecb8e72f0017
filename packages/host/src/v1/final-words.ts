const WORD_JOINER = "\u2060";

/** Each matches the start of a phrase that OpenCode 1's retry policy looks for. */
const RETRY_HINTS = [
  /4(?=29)|5(?=0[0234]|24)/,
  /rat(?=e[-_ ](limit|increased))|man(?=y requests)|over(?=loaded)|un(?=available)|exhaus(?=ted)|capa(?=city)/,
  /(?<=(internal|server|returned|network)[-_\s])err(?=or)|term(?=inated)|fet(?=ch)|sock(?=et)|res(?=et before)/,
  /(?<=upstream )conn(?=ect)|conn(?=ection (error|refused|lost))|getaddr(?=info)|e(?=notfound|ai_again|conn|timedout)/,
  /tim(?=e ?out|ed out)|tr(?=y (again (later|in)|your request))/,
];
const ANY_HINT = new RegExp(RETRY_HINTS.map(({ source }) => source).join("|"), "gi");

/**
 * OpenCode 1 retries any error whose text looks like a passing fault: "$500 is spent" holds a status code.
 * An invisible character inside each such word makes the stop final, and leaves the text as it reads.
 */
export function finalWords(message: string): string {
  return message.replace(ANY_HINT, `$&${WORD_JOINER}`);
}
