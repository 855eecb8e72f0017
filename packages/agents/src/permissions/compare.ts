import { getOrSet } from "@opencode-gimbal/files";
import { type Loss, loss } from "../model";
import {
  BUILT_IN,
  type Effect,
  effectOf,
  flatName,
  looseness,
  namedTools,
  type Rule,
  rulesFor,
  usualEffect,
} from "./rules";

interface Target {
  /** The target asks before it edits, runs a command or goes online, until the person says otherwise. */
  asksFirst: boolean;
  /** What the person has chosen for tools that the source only lists. */
  listedTools: "ask" | "allow";
  /** The target's own settings, which an agent's rules override. */
  ambient: readonly Rule[];
}

const WORDS: Record<Effect, string> = { deny: "denied", ask: "asked about", inherit: "available", allow: "allowed" };

/** A tool that both `docs_*` and `*_delete` cover may fare differently from either. */
function overlaps(tools: readonly string[]): string[] {
  const names = tools.filter((tool) => tool !== "*").map(flatName);
  const endings = names.filter((name) => name.startsWith("*"));
  return names.filter((name) => name.endsWith("*")).flatMap((start) => endings.map((end) => start + end.slice(1)));
}

/** Tries both sets of rules on every tool and pattern that either names, and reports each difference. */
export function comparePermissions(before: readonly Rule[], after: readonly Rule[], target: Target): Loss[] {
  const { asksFirst, listedTools, ambient } = target;
  const groups = new Map<string, { effect: Loss["effect"]; change: string; subjects: string[] }>();
  const note = (effect: Loss["effect"], change: string, subject: string) =>
    getOrSet(groups, effect + change, () => ({ effect, change, subjects: [] })).subjects.push(subject);

  const named = namedTools(before);
  for (const tool of new Set([...BUILT_IN, ...named, ...overlaps(named), "*"])) {
    const patterns = [before, after, ambient].flatMap((rules) => rulesFor(rules, tool)).map(({ pattern }) => pattern);
    for (const pattern of new Set(["*", ...patterns])) {
      const [was, is] = [effectOf(before, tool, pattern), effectOf(after, tool, pattern)];
      const subject = `${tool === "*" ? "other tools" : tool}${pattern === "*" ? "" : ` "${pattern}"`}`;
      const own = effectOf(ambient, tool, pattern);
      const isWritten =
        rulesFor(after, tool).length > 0 && (is !== "inherit" || rulesFor(after, tool)[0]?.pattern === "*");
      if (was === "inherit" && isWritten && own !== "inherit" && looseness(is) > looseness(own))
        note("widened", `${WORDS[own]} by opencode.json, which this agent's rules override`, subject);
      if (was === is) continue;
      const meant = was !== "inherit" ? was : listedTools === "allow" && is === "allow" ? is : usualEffect(tool);
      const given = is !== "inherit" ? is : asksFirst ? usualEffect(tool) : "allow";
      const shift = looseness(given) - looseness(meant);
      const now = WORDS[is === "inherit" && given === "ask" ? given : is];
      if (shift !== 0) note(shift > 0 ? "widened" : "narrowed", `${WORDS[was]} before, and now ${now}`, subject);
    }
  }
  return [...groups.values()].map(({ effect, change, subjects }) =>
    loss(effect, "permissions", `${subjects.join(", ")}: ${change}.`),
  );
}
