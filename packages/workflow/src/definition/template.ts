/** Other double braces, such as Docker's `{{.Id}}`, are plain text. */
export const PLACEHOLDER = /\{\{\s*((?:inputs?|steps?)\.[^{}\s]*)\s*\}\}/gi;

/** The value of a reference such as `inputs.version` or `steps.test.exit_code`. */
export type Lookup = (reference: string) => unknown;

export function referencesIn(template: string): string[] {
  return Array.from(template.matchAll(PLACEHOLDER), ([, reference = ""]) => reference);
}

export function asText(value: unknown): string {
  return typeof value === "string" ? value : value === undefined || value === null ? "" : JSON.stringify(value);
}

/** One pass, so a value that looks like a placeholder stays text. */
export function render(template: string, lookup: Lookup): string {
  return template.replace(PLACEHOLDER, (_, reference: string) => asText(lookup(reference)));
}
