// In a command's text `$1` is an argument, and `\$1` is those two characters, as in a price.

/** OpenCode has no escape, so a command that prints nothing in any shell parts the sign from the digits. */
const OPENCODE_ESCAPE = "$!`exit`";
const SHELL_OR_ESCAPED = /(!`[^`]+`)|\\\$(?=\d)/g;

/** One digit alone is an argument. `$150`, `$5.00` and `$1M` are not. */
export function markPrices(text: string): string {
  return text.replaceAll(OPENCODE_ESCAPE, () => "\\$").replace(/(?<!\\)\$(?=\d(?:\w|[.,]\d))/g, () => "\\$");
}

export const ARGUMENT = /(?<!\\)\$(\d)/g;

export const withPlainPrices = (text: string): string => text.replace(/\\\$(?=\d)/g, "$");

/** Claude Code takes a number for an argument unless a letter follows, and leaves one that it was not given. */
export const withClaudePrices = (text: string): string => text.replace(/\\\$(?=\d\w)/g, "$");

export function withOpenCodePrices(text: string): string {
  return text.replace(SHELL_OR_ESCAPED, (_, shell?: string) => (shell ? withPlainPrices(shell) : OPENCODE_ESCAPE));
}

/** No escape helps inside a command, whose own `$10` OpenCode takes for an argument. */
export const hasPriceInShell = (text: string): boolean =>
  (text.match(/!`[^`]+`/g) ?? []).some((shell) => /\\\$\d/.test(shell));
