import { isGranted, type Rule } from "../permissions/rules";
import { CLAUDE, namesOf } from "../permissions/vocabulary";
import { allowlist, splitTools, withholdsChanges } from "../permissions/write";
import { ARGUMENT, withClaudePrices } from "../text/dollars";
import { identity, readAgent, readCommand, readRule } from "./common";
import type { Format } from "./format";
import { NAMED_COLORS, readColor } from "./opencode";
import { jsonServers, unlessEmpty } from "./servers";

function limits(rules: readonly Rule[], widen: boolean) {
  const { withheld } = splitTools(rules, widen);
  // Only a list takes away the subagents that could write instead, and only a list grants Glob and Grep.
  if (!isGranted(rules, "*", widen) || withholdsChanges(withheld))
    return { tools: allowlist(rules, CLAUDE, widen)?.join(", ") || [] };
  return { disallowedTools: namesOf(withheld, CLAUDE).join(", ") || undefined };
}

/** By OpenCode's names. */
const BUILT_IN_AGENTS = new Map([
  ["general", "general-purpose"],
  ["explore", "Explore"],
  ["plan", "Plan"],
  ["build", "general-purpose"],
]);

/** Claude Code counts arguments from 0. */
const shift = (prompt: string, by: number) =>
  prompt.replace(ARGUMENT, (whole, position) => (Number(position) + by < 0 ? whole : `$${Number(position) + by}`));

export const claude: Format = {
  name: "claude",
  title: "Claude Code",
  asksFirst: true,
  agent: {
    paths: [".claude/agents/*.md"],
    read: (fields, { name }) => ({
      ...readAgent(fields, fields.text("name") ?? name),
      steps: fields.count("maxTurns"),
      color: readColor(fields),
    }),
    write: (agent, { widen }) => ({
      data: {
        ...identity(agent),
        ...limits(agent.permissions, widen),
        model: agent.model,
        maxTurns: agent.steps,
        color: Object.keys(NAMED_COLORS).find((name) => NAMED_COLORS[name] === agent.color),
      },
      body: agent.prompt,
    }),
  },
  command: {
    paths: [".claude/commands/*.md"],
    placeholders: "all",
    builtInAgents: [...BUILT_IN_AGENTS.keys()],
    read(fields, origin) {
      // Commands from before Claude Code counted from 0 use $1 for the first argument.
      if (/(?<!\\)\$1(?!\w|[.,]\d)/.test(fields.body) && !/\$0|\$ARGUMENTS\[0\]/.test(fields.body))
        fields.remarks.push({
          cause: "It uses $1 and no $0. Claude Code's first argument is $0, so $1 was read as the second.",
        });
      const { agent, prompt, ...command } = readCommand(fields, origin);
      return {
        ...command,
        agent: [...BUILT_IN_AGENTS].find(([, own]) => own === agent)?.[0] ?? agent,
        personOnly: fields.flag("disable-model-invocation") || undefined,
        prompt: shift(prompt.replace(/\$ARGUMENTS\[(\d)\]/g, "$$$1"), 1),
        subtask: fields.text("context") === "fork" || undefined,
      };
    },
    write: ({ description, argumentHint, model, agent, subtask, personOnly, prompt }) => ({
      data: {
        description,
        "argument-hint": argumentHint,
        model,
        // Claude Code offers commands to the model, as it does skills.
        "disable-model-invocation": personOnly,
        ...(subtask && { context: "fork", agent: BUILT_IN_AGENTS.get(agent ?? "") ?? agent }),
      },
      body: withClaudePrices(shift(prompt, -1)),
    }),
  },
  hidesSkills: true,
  skills: [".claude/skills"],
  mainRule: "CLAUDE.md",
  rule: {
    paths: [".claude/rules/*.md"],
    read: (fields, origin) => readRule(fields, origin, "paths"),
    write: ({ description, when, globs, prompt }) => ({
      data: { description, paths: when === "glob" ? unlessEmpty(globs) : undefined },
      body: prompt,
    }),
  },
  mcp: jsonServers({ files: [".mcp.json"], key: "mcpServers", opening: "${", typed: true }),
};
