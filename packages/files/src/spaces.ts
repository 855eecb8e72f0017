/** Text pasted from a web page can be indented with no-break spaces, which JSON, YAML and TOML do not take for spaces. */
export function withPlainIndent(text: string): string {
  return text.replace(/^[ \t\u00a0-]*(?:[\w-]+:\u00a0+)?/gm, (start) => start.replaceAll("\u00a0", " "));
}
