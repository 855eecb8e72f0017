import type { Access } from "@opencode-gimbal/core";
import { matchesWildcard } from "@opencode-gimbal/files";

/** A permission rule. Later rules win, on both lines. */
export interface Rule {
  action: string;
  resource: string;
  effect: "allow" | "ask" | "deny";
}

const READING = ["read", "grep", "glob", "list"];

/**
 * The rules that hold a child to `access`. A reader gets no more than the agent that asked: what that one must not
 * read, or must ask about (`.env` by default), is denied.
 */
export function accessRules(access: Access, askerRules: readonly Rule[] = []): Rule[] {
  if (access === "all") return [];
  const denyAll: Rule = { action: "*", resource: "*", effect: "deny" };
  if (access === "none") return [denyAll];
  const allowed = READING.map((action): Rule => ({ action, resource: "*", effect: "allow" }));
  const inherited = askerRules
    .filter(({ action }) => READING.includes(action))
    .map((rule): Rule => ({ ...rule, effect: rule.effect === "allow" ? "allow" : "deny" }));
  const envFiles = ["*.env", "*.env.*"].map((resource): Rule => ({ action: "read", resource, effect: "deny" }));
  return [denyAll, ...allowed, ...envFiles, ...inherited];
}

export function allowTools(names: readonly string[] = []): Rule[] {
  return names.map((action) => ({ action, resource: "*", effect: "allow" }));
}

const STRICT_FIRST = ["deny", "ask", "allow"] as const;

export function strictest(effects: readonly Rule["effect"][]): Rule["effect"] {
  return STRICT_FIRST.find((effect) => effects.includes(effect)) ?? "allow";
}

/** As in OpenCode, `git *` also covers a bare `git`. */
const covers = (pattern: string, text: string) =>
  matchesWildcard(pattern, text) || (pattern.endsWith(" *") && matchesWildcard(pattern.slice(0, -2), text));

/** `names` are the ways in which a rule may name one resource. */
export function effectOf(rules: readonly Rule[], action: string, names: readonly string[]): Rule["effect"] {
  const fits = (rule: Rule) => covers(rule.action, action) && names.some((name) => covers(rule.resource, name));
  return rules.findLast(fits)?.effect ?? "ask";
}

/** Rules that allow only what both lists do. Where two patterns overlap in part, they err towards the stricter. */
export function withinBoth(own: readonly Rule[], bound: readonly Rule[]): Rule[] {
  const pairs = own.flatMap((first) => {
    const rules: Rule[] = [];
    for (const second of bound) {
      const [action, resource] = [overlap(first.action, second.action), overlap(first.resource, second.resource)];
      if (action === "none" || resource === "none") continue;
      const effect = strictest([first.effect, second.effect]);
      if (action !== "part" && resource !== "part")
        rules.push({ action: action.pattern, resource: resource.pattern, effect });
      // No pattern names just the overlap, so all that the first covers is tightened.
      else
        for (const rule of rules)
          if (overlap(rule.action, second.action) !== "none") rule.effect = strictest([rule.effect, effect]);
    }
    return rules;
  });
  // A rule that comes again hides its earlier self.
  const keys = pairs.map(({ action, resource }) => `${action} ${resource}`);
  return pairs.filter((_rule, index) => keys.lastIndexOf(keys[index] ?? "") === index);
}

function overlap(one: string, other: string): { pattern: string } | "part" | "none" {
  if (covers(one, other)) return { pattern: other };
  if (covers(other, one)) return { pattern: one };
  const [a = [], b = []] = [one, other].map((pattern) => pattern.replace(/ \*$/, "*").split(/[*?]/));
  const [startA = "", startB = "", endA = "", endB = ""] = [a[0], b[0], a.at(-1), b.at(-1)];
  const startsAlike = startA.startsWith(startB) || startB.startsWith(startA);
  return a.length > 1 && b.length > 1 && startsAlike && (endA.endsWith(endB) || endB.endsWith(endA)) ? "part" : "none";
}

/** Without the rules that only allow, which would outlast a limit that the user sets later. Exceptions stay. */
export function limitsIn(rules: readonly Rule[]): Rule[] {
  const meets = (one: Rule, other: Rule) =>
    overlap(one.action, other.action) !== "none" && overlap(one.resource, other.resource) !== "none";
  return rules.filter(
    (rule, index) =>
      rule.effect !== "allow" ||
      rules.slice(0, index).some((earlier) => earlier.effect !== "allow" && meets(rule, earlier)),
  );
}
