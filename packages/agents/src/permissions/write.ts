import { USUAL_READ } from "./read";
import {
  BUILT_IN,
  type Effect,
  effectOf,
  flatName,
  isGranted,
  looseness,
  namedTools,
  type Rule,
  rule,
  rulesFor,
  strictest,
  usualEffect,
} from "./rules";
import { namesOf, type Vocabulary } from "./vocabulary";

/** The built-in and named tools that an agent keeps and loses, where a tool can only be on or off. */
export function splitTools(rules: readonly Rule[], widen: boolean): { granted: string[]; withheld: string[] } {
  const tools = [...new Set([...BUILT_IN, ...namedTools(rules)])].filter((tool) => tool !== "*");
  const off = tools.filter((tool) => !isGranted(rules, tool, widen));
  // A wildcard would bring back a tool below it.
  const coversOne = (tool: string) => !widen && off.some((other) => rulesFor([rule(tool, "allow")], other).length > 0);
  const granted = tools.filter((tool) => !off.includes(tool) && !coversOne(tool));
  return { granted, withheld: off };
}

export const withholdsChanges = (withheld: readonly string[]): boolean =>
  withheld.includes("bash") || (withheld.includes("edit") && withheld.includes("write"));

/** Undefined when the agent may have every tool. */
export function allowlist(rules: readonly Rule[], vocabulary: Vocabulary, widen: boolean): string[] | undefined {
  const { granted, withheld } = splitTools(rules, widen);
  if (withheld.length === 0 && isGranted(rules, "*", widen)) return undefined;
  // These tools do not hold a subagent to the limits of the agent that starts it.
  return namesOf(
    granted.filter((tool) => tool !== "task" || !withholdsChanges(withheld)),
    vocabulary,
  );
}

/** The rules as OpenCode can hold them: with no `inherit`, and with one permission for editing and writing. */
export function openCodeRules(rules: readonly Rule[], listedTools: "ask" | "allow"): Rule[] {
  const tools = namedTools(rules.map((each) => (each.tool === "write" ? { ...each, tool: "edit" } : each)));
  const written: Rule[] = [];
  for (const tool of tools.filter((each) => !/^(claude|copilot|windsurf):/.test(each))) {
    const own = tool === "edit" ? editRules(rules) : rulesFor(rules, tool);
    const isCovered = rulesFor(written, tool).length > 0;
    for (const { pattern, effect } of own) {
      if (effect !== "inherit") written.push(rule(tool, effect, pattern));
      else if (pattern === "*" && !isCovered) continue;
      else if (tool === "read" && pattern === "*")
        written.push(...Object.entries(USUAL_READ).map(([each, usual]) => rule(tool, usual, each)));
      else written.push(rule(tool, listedTools === "allow" ? "allow" : usualEffect(tool), pattern));
    }
  }
  return written.map((each) => ({ ...each, tool: flatName(each.tool) }));
}

function editRules(rules: readonly Rule[]): Rule[] {
  const [edit, write] = [rulesFor(rules, "edit"), rulesFor(rules, "write")];
  const shape = (own: Rule[]) => JSON.stringify(own.map(({ pattern, effect }) => [pattern, effect]));
  const isUnlisted = (own: Rule[]) =>
    own.length === 1 && own[0]?.tool === "*" && own[0].pattern === "*" && own[0].effect === "deny";
  if (shape(edit) === shape(write) || isUnlisted(write)) return edit;
  if (isUnlisted(edit)) return write;
  const both = (pattern: string) =>
    rule("edit", strictest([effectOf(rules, "edit", pattern), effectOf(rules, "write", pattern)]), pattern);
  const exceptions = [...new Set([...edit, ...write].map(({ pattern }) => pattern))].filter(
    (pattern) => pattern !== "*",
  );
  return [both("*"), ...exceptions.map(both).sort((a, b) => looseness(b.effect) - looseness(a.effect))];
}

/** `{ tool: effect }`, or `{ tool: { pattern: effect } }`. Undefined when there are no rules. */
export function permissionMap(rules: readonly Rule[], wordFor: (effect: Effect) => string = String) {
  const tools = new Map<string, Map<string, string>>();
  for (const { tool, pattern, effect } of rules) {
    const patterns = tools.get(tool) ?? new Map<string, string>();
    // A pattern that comes again takes the later place.
    patterns.delete(pattern);
    tools.set(tool, patterns.set(pattern, wordFor(effect)));
  }
  const entries = [...tools].map(([tool, patterns]) => [
    tool,
    (patterns.size === 1 && patterns.get("*")) || Object.fromEntries(patterns),
  ]);
  return entries.length > 0 ? Object.fromEntries(entries) : undefined;
}
