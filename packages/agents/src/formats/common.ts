import { type Agent, type Command, type Instruction, loss } from "../model";
import { readPermissions } from "../permissions/read";
import { isGranted, READ_ONLY, type Rule, rule } from "../permissions/rules";
import { CLAUDE, type Vocabulary } from "../permissions/vocabulary";
import { markPrices } from "../text/dollars";
import type { Fields } from "../text/fields";
import type { Origin } from "./format";

function readModel(fields: Fields): string | undefined {
  const value = fields.peek("model");
  const several = Array.isArray(value) ? fields.list("model") : undefined;
  if (several && several.length > 1) fields.losses.push(loss("dropped", "model", "Only the first model is kept."));
  const model = several ? several[0] : fields.text("model");
  return model?.toLowerCase() === "inherit" ? undefined : model;
}

/** The keys that every format's agents share. */
export function readAgent(fields: Fields, name: string, lists: Vocabulary = CLAUDE, maps?: Vocabulary): Agent {
  return {
    kind: "agent",
    name,
    description: fields.text("description"),
    prompt: fields.body,
    mode: "subagent",
    model: readModel(fields),
    permissions: readPermissions(fields, lists, maps),
  };
}

/** Most tools refuse an agent that has no description. */
export const identity = ({ name, title, description }: Agent) => ({ name, description: description ?? title ?? name });

export function readCommand(fields: Fields, { name }: Origin): Command {
  return {
    kind: "command",
    name,
    description: fields.text("description"),
    prompt: markPrices(fields.body),
    personOnly: true,
    argumentHint: fields.text("argument-hint"),
    agent: fields.text("agent"),
    model: readModel(fields),
  };
}

export function readRule(fields: Fields, { name }: Origin, globsKey: string): Instruction {
  const globs = fields.list(globsKey) ?? [];
  const when = globs.length > 0 ? "glob" : "always";
  return { kind: "rule", name, description: fields.text("description"), prompt: fields.body, when, globs };
}

/** For the tools in which a rule with no files of its own is read on request, unless it `isAlways` on. */
export function withTrigger(rule: Instruction, isAlways: boolean): Instruction {
  if (isAlways) return { ...rule, when: "always", globs: [] };
  return rule.when === "glob" ? rule : { ...rule, when: rule.description ? "model" : "manual" };
}

/** For the tools whose commands are only a description and a prompt. */
export const plainCommand = {
  placeholders: "none",
  read: readCommand,
  write: ({ description, prompt }: Command) => ({ data: { description }, body: prompt }),
} as const;

/** For the tools whose only limit is a read-only switch. */
export const needsReadOnly = (rules: readonly Rule[], widen: boolean) =>
  !isGranted(rules, "edit", widen) && !isGranted(rules, "write", widen);

/** That switch stops changes to files. The shell, the web and MCP tools stay. */
export const enforcedBySwitch = (rules: readonly Rule[]) =>
  rules === READ_ONLY ? [rule("edit", "deny"), rule("write", "deny")] : rules;
