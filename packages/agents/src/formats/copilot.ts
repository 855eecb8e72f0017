import { type Agent, loss } from "../model";
import { effectOf, rule } from "../permissions/rules";
import { COPILOT } from "../permissions/vocabulary";
import { allowlist } from "../permissions/write";
import type { Fields } from "../text/fields";
import { identity, readAgent, readCommand, readRule, withTrigger } from "./common";
import type { Format, Origin } from "./format";
import { jsonServers } from "./servers";

function read(fields: Fields, { name }: Origin): Agent {
  const agent = readAgent(fields, name, COPILOT);
  const [byPerson, byModel] = [fields.flag("user-invocable") !== false, !fields.flag("disable-model-invocation")];
  const subagents = fields.list("agents") ?? ["*"];
  const delegates = effectOf(agent.permissions, "task") !== "deny" && !subagents.includes("*");
  const only = [rule("task", "deny"), ...subagents.map((each) => rule("task", "inherit", each))];
  return {
    ...agent,
    title: fields.text("name"),
    mode: byPerson ? (byModel ? "all" : "primary") : "subagent",
    hidden: fields.flag("hidden"),
    disabled: (!byPerson && !byModel) || undefined,
    permissions: delegates ? [...agent.permissions, ...only] : agent.permissions,
  };
}

export const copilot: Format = {
  name: "copilot",
  title: "Copilot",
  asksFirst: false,
  agent: {
    paths: [".github/agents/*.agent.md", ".github/agents/*.md", ".github/chatmodes/*.chatmode.md"],
    read,
    write: (agent, { widen }) => ({
      data: {
        name: agent.title,
        description: identity(agent).description,
        tools: allowlist(agent.permissions, COPILOT, widen),
        model: agent.model,
        "user-invocable": agent.mode === "subagent" || agent.disabled ? false : undefined,
        "disable-model-invocation": agent.mode === "primary" || agent.disabled || undefined,
      },
      body: agent.prompt,
    }),
    mostCharacters: 30_000,
  },
  command: {
    paths: [".github/prompts/*.prompt.md"],
    placeholders: "none",
    read(fields, origin) {
      const command = readCommand(fields, origin);
      const agent = command.agent ?? fields.text("mode");
      if (/\$\{(input:|selection|file|workspaceFolder)/.test(command.prompt))
        fields.losses.push(loss("changed", "prompt", "Only Copilot fills in its variables."));
      if (agent === "ask")
        fields.losses.push(loss("widened", "agent", "Copilot's ask mode changes no files, and is left out."));
      // These three are Copilot's own modes.
      return { ...command, agent: ["agent", "ask", "edit"].includes(agent ?? "") ? undefined : agent };
    },
    write: ({ description, argumentHint, agent, model, prompt }) => ({
      data: { description, "argument-hint": argumentHint, agent, model },
      body: prompt,
    }),
  },
  hidesSkills: true,
  skills: [".github/skills"],
  mainRule: ".github/copilot-instructions.md",
  rule: {
    paths: [".github/instructions/*.instructions.md"],
    read(fields, origin) {
      const read = readRule(fields, origin, "applyTo");
      return withTrigger(read, read.globs.includes("**") || read.globs.includes("**/*"));
    },
    write: ({ description, globs, when, prompt }) => ({
      data: { description, applyTo: when === "always" ? "**" : globs.join(",") || undefined },
      body: prompt,
    }),
  },
  mcp: {
    ...jsonServers({ files: [".vscode/mcp.json"], key: "servers", opening: "${env:", typed: true }),
    also: jsonServers({ files: [".github/mcp.json"], key: "mcpServers", opening: "${", typed: true }),
  },
};
