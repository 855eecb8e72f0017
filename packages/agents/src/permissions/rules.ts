import { matchesWildcard } from "@opencode-gimbal/files";

/** With `inherit` the agent has the tool, and the person's own settings say whether it asks first. */
export type Effect = "deny" | "ask" | "inherit" | "allow";

/**
 * The last rule that matches decides, and with none the effect is `inherit`. A tool is one of `BUILT_IN`, `*`,
 * `mcp:server/tool`, or a name that only one format knows, such as `copilot:problems`.
 */
export interface Rule {
  tool: string;
  pattern: string;
  effect: Effect;
}

export const READING = ["read", "glob", "grep"];
const ACTING = ["edit", "write", "bash", "webfetch", "websearch"];
export const BUILT_IN = [...READING, ...ACTING, "task", "todowrite", "skill", "question"];
const HARMLESS = BUILT_IN.filter((tool) => !ACTING.includes(tool));
const STRICT_FIRST: readonly Effect[] = ["deny", "ask", "inherit", "allow"];

export const rule = (tool: string, effect: Effect, pattern = "*"): Rule => ({ tool, pattern, effect });

/** A shell or a subagent can write, so a read-only agent has neither. */
export const READ_ONLY: readonly Rule[] = [rule("*", "deny"), ...READING.map((tool) => rule(tool, "inherit"))];

/** What a tool that asks before it acts does, until the person says otherwise. */
export const usualEffect = (tool: string): Effect => (HARMLESS.includes(tool) ? "allow" : "ask");

export const looseness = (effect: Effect) => STRICT_FIRST.indexOf(effect);
export const strictest = (effects: Effect[]) => STRICT_FIRST.find((effect) => effects.includes(effect)) ?? "inherit";

/** OpenCode's name for a tool, under which two spellings of one tool are equal. */
export function flatName(tool: string): string {
  if (tool.startsWith("mcp:")) return tool.slice("mcp:".length).replace(/[^\w*-]/g, "_");
  return tool.startsWith("opencode:") ? tool.slice("opencode:".length) : tool;
}

/** The rules that still bear on one tool: the last for all of it, if any, and the exceptions after that. */
export function rulesFor(rules: readonly Rule[], tool: string): Rule[] {
  const name = flatName(tool);
  const own = rules.filter((each) => matchesWildcard(flatName(each.tool), name));
  return own.slice(Math.max(0, own.map(({ pattern }) => pattern).lastIndexOf("*")));
}

export function effectOf(rules: readonly Rule[], tool: string, resource = "*"): Effect {
  const fitting = rulesFor(rules, tool).filter(({ pattern }) => matchesWildcard(pattern, resource));
  return fitting.at(-1)?.effect ?? "inherit";
}

/** The tools that the rules name, ordered so that a wildcard comes before what it covers. */
export function namedTools(rules: readonly Rule[]): string[] {
  const tools = [...new Set(rules.map(({ tool }) => tool).reverse())].reverse();
  const breadth = (tool: string) => (tool === "*" ? 2 : Number(/[*?]/.test(tool)));
  return tools.sort((a, b) => breadth(b) - breadth(a));
}

/** For a format that knows no patterns: a tool that is denied in part is withheld, unless `widen` keeps it. */
export function isGranted(rules: readonly Rule[], tool: string, widen: boolean): boolean {
  const effects = [effectOf(rules, tool), ...rulesFor(rules, tool).map(({ effect }) => effect)];
  return widen ? effects.some((effect) => effect !== "deny") : !effects.includes("deny");
}
