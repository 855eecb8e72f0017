import { relative } from "node:path";
import { printable } from "@opencode-gimbal/core";
import { groupBy, isInside, paint } from "@opencode-gimbal/files";
import { formatPatch, OMIT_HEADERS, structuredPatch } from "diff";
import type { Definition, Problem } from "./model";
import type { Change } from "./sync/plan";
import type { LossFor } from "./sync/transfer";

export const shortPath = (file: string, folder: string) =>
  isInside({ path: file, folder }) ? relative(folder, file) : file;
export const safeLines = (lines: readonly string[]) =>
  lines
    .flatMap((text) => text.split("\n"))
    .map((line) => printable(line.replaceAll("\t", "  ")))
    .join("\n");

export const describeProblem = ({ file, line, cause }: Problem, folder: string) =>
  printable(`${shortPath(file, folder)}${line ? `:${line}` : ""}: ${cause}`);

export function describeChange(
  { action, path, part, before = "", after = "" }: Change,
  { diff, color }: { diff: boolean; color: boolean },
): string {
  const heading = printable(`${action} ${path}${part ? ` (${part})` : ""}`);
  if (!diff || before.includes("\0") || after.includes("\0")) return heading;
  const [old = "", fresh = ""] = [before, after].map((content) =>
    content
      .toString()
      .replaceAll("\r\n", "\n")
      .replace(/(?<=[^\n])$/, "\n"),
  );
  const patch = structuredPatch(path, path, old, fresh, "", "", { timeout: 1000 });
  const lines = patch
    ? safeLines([formatPatch(patch, OMIT_HEADERS).trimEnd()]).split("\n")
    : ["The changes are too many to show."];
  const painted = (line: string) =>
    /^[+-]/.test(line) ? paint({ color }, line[0] === "+" ? "green" : "red", line) : line;
  return [heading, ...lines.map(painted)].join("\n");
}

/** Each loss once, with the definitions that suffer it. What was widened comes last, where it is seen. */
export function describeLosses(losses: readonly LossFor[]): string[] {
  const order = ["dropped", "changed", "narrowed", "widened"];
  const sorted = losses.toSorted((a, b) => order.indexOf(a.effect) - order.indexOf(b.effect));
  const groups = groupBy(sorted, ({ effect, to, key, detail }) => `${effect} for ${to}: ${key}: ${detail}`);
  const namesIn = (group: readonly LossFor[]) => group.map(({ name }) => name).join(", ");
  return [...groups].flatMap(([heading, group]) => [heading, `  in ${namesIn(group)}`].map(printable));
}

export function describeDefinition(definition: Definition): string[] {
  const { kind, name, ...fields } = definition;
  const facts = Object.entries(fields).flatMap(([key, value]) => {
    const text = typeof value === "object" ? JSON.stringify(value) : String(value ?? "");
    return ["prompt", "permissions", "files"].includes(key) || ["", "[]", "{}"].includes(text)
      ? []
      : [`${key}: ${text}`];
  });
  if (definition.kind === "agent") {
    const rules = definition.permissions.map(
      ({ tool, pattern, effect }) => `  ${effect.padEnd(8)}${tool}${pattern === "*" ? "" : ` "${pattern}"`}`,
    );
    facts.push(rules.length > 0 ? "permissions (the last match wins):" : "permissions: no limits of its own", ...rules);
  }
  if (definition.kind === "skill") facts.push(...definition.files.map(({ path }) => `file: ${path}`));
  return "prompt" in definition ? [...facts, "", definition.prompt] : facts;
}
