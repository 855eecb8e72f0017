import { isRecord } from "@opencode-gimbal/core";
import type { Agent } from "../model";
import { effectOf, type Rule, rule, rulesFor, strictest, usualEffect } from "../permissions/rules";
import { openCodeRules, permissionMap } from "../permissions/write";
import { markPrices, withOpenCodePrices } from "../text/dollars";
import type { Fields } from "../text/fields";
import { readAgent, readCommand } from "./common";
import type { Format, Origin, ServerCodec } from "./format";
import { readServer, unlessEmpty } from "./servers";

export const OPENCODE_AGENTS = ["build", "plan", "general", "explore", "title", "summary", "compaction"];

const HEX = /^#[\da-f]{6}$/i;
const THEME_COLORS = ["primary", "secondary", "accent", "success", "warning", "error", "info"];
export const NAMED_COLORS: Readonly<Record<string, string>> = {
  red: "#ef4444",
  blue: "#3b82f6",
  green: "#22c55e",
  yellow: "#eab308",
  purple: "#a855f7",
  orange: "#f97316",
  pink: "#ec4899",
  cyan: "#06b6d4",
};
const REJECTED = "makes OpenCode 1 reject its whole config.";

export function readColor(fields: Fields): string | undefined {
  const color = fields.text("color");
  return Object.entries(NAMED_COLORS).find(([name]) => name === color?.toLowerCase())?.[1] ?? color;
}

function read(fields: Fields, { name, readBeside }: Origin): Agent {
  const [tools, color] = [fields.peek("tools"), fields.peek("color")];
  if (tools !== undefined && !isRecord(tools))
    fields.remark("tools", `is a list, which ${REJECTED} Move the file to .claude/agents, and convert it.`, true);
  if (typeof color === "string" && !HEX.test(color) && !THEME_COLORS.includes(color))
    fields.remark("color", `${REJECTED} Write it as "#3b82f6".`, true);
  if (isRecord(fields.peek("permissions")))
    fields.remark("permissions", 'is a map, which OpenCode does not enforce. Rename it to "permission".');
  for (const key of ["disallowedTools", "allowed-tools", "permissionMode", "readonly"])
    if (fields.peek(key) !== undefined) fields.remark(key, 'is not enforced by OpenCode. Use "permission".');
  if (fields.peek("id") === name) fields.take("id");

  const agent = readAgent(fields, name);
  const inline = fields.text("prompt") ?? fields.text("system") ?? "";
  const [model, variant] = agent.model?.split("#") ?? [];
  return {
    ...agent,
    title: fields.text("name"),
    prompt: agent.prompt || inline.replace(/\{file:([^}]+)\}/g, (_, path) => readBeside(path).trimEnd()),
    mode: fields.choice("mode", ["primary", "subagent", "all"]) ?? "all",
    model,
    variant: variant ?? fields.text("variant"),
    temperature: fields.number("temperature"),
    steps: fields.count("steps") ?? fields.count("maxSteps"),
    color: readColor(fields),
    hidden: fields.flag("hidden"),
    disabled: fields.flag("disable") ?? fields.flag("disabled"),
  };
}

const shared = ({ description, mode, steps, hidden, color = "" }: Agent) => ({
  description,
  mode,
  steps,
  hidden,
  color: HEX.test(color) ? color : undefined,
});

/** OpenCode 1 rejects its config if one of these tools has patterns, so each takes the strictest of its effects. */
function withoutRefusedPatterns(rules: Rule[]): Rule[] {
  return rules.map((each) => {
    if (!["webfetch", "websearch", "todowrite", "question", "doom_loop"].includes(each.tool)) return each;
    const effects = [effectOf(rules, each.tool), ...rulesFor(rules, each.tool).map(({ effect }) => effect)];
    const effect = strictest(effects);
    return rule(each.tool, effect === "inherit" ? usualEffect(each.tool) : effect);
  });
}

const servers = (native: boolean): ServerCodec => ({
  files: ["opencode.json", "opencode.jsonc", ".opencode/opencode.json", ".opencode/opencode.jsonc"],
  // A file keeps the dialect that it has.
  keyIn: ({ mcp }) =>
    (isRecord(mcp) && Object.keys(mcp).length > 0 ? isRecord(mcp.servers) : native) ? ["mcp", "servers"] : ["mcp"],
  read: readServer,
  write: ({ command, args, env, url, headers, disabled }, key) => ({
    ...(command
      ? { type: "local", command: [command, ...args], environment: unlessEmpty(env) }
      : { type: "remote", url, headers: unlessEmpty(headers) }),
    ...(disabled && (key.length > 1 ? { disabled } : { enabled: false })),
  }),
});

/** OpenCode 1's files, which OpenCode 2 reads too. */
export const opencode = {
  name: "opencode",
  title: "OpenCode",
  asksFirst: false,
  agent: {
    paths: [".opencode/agents/*.md", ".opencode/agent/*.md"],
    read,
    write: (agent, { listedTools }) => ({
      data: {
        ...shared(agent),
        model: agent.model,
        variant: agent.variant,
        temperature: agent.temperature,
        disable: agent.disabled,
        permission: permissionMap(withoutRefusedPatterns(openCodeRules(agent.permissions, listedTools))),
      },
      body: agent.prompt,
    }),
  },
  command: {
    paths: [".opencode/commands/*.md", ".opencode/command/*.md"],
    placeholders: "all",
    builtInAgents: OPENCODE_AGENTS,
    read: (fields, origin) => ({
      ...readCommand(fields, origin),
      prompt: markPrices(fields.body || (fields.text("template") ?? "")),
      subtask: fields.flag("subtask") ?? fields.flag("subagent"),
    }),
    write: ({ description, agent, model, subtask, prompt }) => ({
      data: { description, agent, model, subtask },
      body: withOpenCodePrices(prompt),
    }),
  },
  skills: [".opencode/skills", ".opencode/skill"],
  mainRule: "AGENTS.md",
  mcp: servers(false),
} satisfies Format;

const NATIVE_ACTIONS = new Map([
  ["bash", "shell"],
  ["task", "subagent"],
]);

/** One key of OpenCode 2 voids a file's older keys, so the two are never mixed. */
export const opencode2: Format = {
  ...opencode,
  name: "opencode2",
  title: "OpenCode 2",
  agent: {
    ...opencode.agent,
    write(agent, { listedTools }) {
      const permissions = openCodeRules(agent.permissions, listedTools).map(({ tool, pattern, effect }) => ({
        action: NATIVE_ACTIONS.get(tool) ?? tool,
        resource: pattern,
        effect,
      }));
      const model = agent.model && agent.variant ? `${agent.model}#${agent.variant}` : agent.model;
      return {
        data: { ...shared(agent), model, disabled: agent.disabled, permissions: unlessEmpty(permissions) },
        body: agent.prompt,
      };
    },
  },
  hidesSkills: true,
  mcp: servers(true),
};
