import { isDeepStrictEqual } from "node:util";
import { nearest } from "@opencode-gimbal/core";
import { fold } from "@opencode-gimbal/files/front-matter";
import type { Format } from "../formats/format";
import { OPENCODE_AGENTS } from "../formats/opencode";
import { type Agent, type Command, type Definition, type Loss, loss, type Skill, type Source } from "../model";
import { hasPriceInShell } from "../text/dollars";

const CLAUDES_VARIABLE = /\$\{CLAUDE_\w+\}/;
const MAY_LIMIT =
  /tool|permi|only|sandbox|hook|isolation|approval|disable|deny|allow|restrict|exclude|^(edit|write|bash|webfetch)$/i;

/** A key that is left out may have been a limit, or a misspelling of one. */
export function lossesOfExtras({ extras, definition }: Source): Loss[] {
  const keys = Object.keys(extras);
  // In a command or a skill, this one approves tools beforehand.
  const approves = (key: string) => fold(key) === "allowedtools" && definition.kind !== "mcp";
  const limits = keys.filter(
    (key) =>
      !approves(key) &&
      (MAY_LIMIT.test(key) || (nearest(key, ["tools"]).length > 0 && /^t.{2,4}$/.test(key) && key !== "tags")),
  );
  const others = keys.filter((key) => !limits.includes(key));
  return [
    ...limits.map((key) => loss("widened", key, "It may be a limit, and is left out.")),
    ...(others.length > 0 ? [loss("dropped", others.join(", "), "Left out.")] : []),
  ];
}

/** What is different once the written file is read back. Permissions are compared apart. */
export function lossesOfFields(before: Definition, after: Definition, target: Format): Loss[] {
  const read = new Map<string, unknown>(Object.entries(after));
  return Object.entries(before).flatMap(([key, value]): Loss[] => {
    const now = read.get(key);
    if (["permissions", "prompt"].includes(key) || (!value && value !== 0) || isDeepStrictEqual(value, now)) return [];
    if (key === "title" && value === before.name) return [];
    if (key === "mode" || key === "when") return [loss("changed", key, `${value} became ${now}.`)];
    if (now !== undefined) return [loss("changed", key, `${target.title} reads it differently.`)];
    return [
      loss(key === "steps" || key === "agent" ? "widened" : "dropped", key, `${target.title} has no place for it.`),
    ];
  });
}

export function lossesOfName({ definition, format }: Source<Agent>, target: Format): Loss[] {
  if (!target.name.startsWith("opencode") || format === "opencode" || !OPENCODE_AGENTS.includes(definition.name))
    return [];
  return [loss("widened", "name", `It changes OpenCode's own agent "${definition.name}", with its permissions.`)];
}

export function lossesOfPrompt({ definition: { prompt }, format }: Source<Command>, target: Format): Loss[] {
  const losses: Loss[] = [];
  const runsShell = /!`[^`]+`/.test(prompt);
  if (runsShell && target.name.startsWith("opencode") && format !== "opencode")
    losses.push(loss("widened", "prompt", "OpenCode runs its !`…` commands without asking."));
  const isFilledIn = runsShell || /(?<!\\)\$(ARGUMENTS|\d)/.test(prompt);
  if (isFilledIn && target.command?.placeholders === "none" && format !== target.name)
    losses.push(loss("changed", "prompt", `${target.title} fills in no arguments or command output.`));
  if (target.name.startsWith("opencode") && hasPriceInShell(prompt))
    losses.push(loss("changed", "prompt", "OpenCode takes a $ and a number in a !`…` command for an argument."));
  if (target.name !== "claude" && CLAUDES_VARIABLE.test(prompt))
    losses.push(loss("changed", "prompt", "Only Claude Code fills in its variables."));
  return losses;
}

export function lossesOfSkill({ definition: { prompt, personOnly }, format }: Source<Skill>, target: Format): Loss[] {
  const losses: Loss[] = [];
  if (personOnly && !target.hidesSkills) {
    const reader = target.name === "opencode" ? "OpenCode 1" : target.title;
    losses.push(loss("widened", "disable-model-invocation", `${reader} offers it to the model all the same.`));
  }
  const isFilledIn = /\$ARGUMENTS|!`[^`]+`|(?<!\\)\$\d(?!\w|[.,]\d)/.test(prompt) || CLAUDES_VARIABLE.test(prompt);
  if (isFilledIn && target.name !== "json" && (format === "claude") !== (target.name === "claude")) {
    const detail = "Only Claude Code fills in a skill's arguments and variables, and runs its !`…` commands.";
    losses.push(loss(target.name === "claude" && prompt.includes("!`") ? "widened" : "changed", "prompt", detail));
  }
  return losses;
}
