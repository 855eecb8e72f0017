import { enforcedBySwitch, identity, needsReadOnly, plainCommand, readAgent, readRule, withTrigger } from "./common";
import type { Format } from "./format";
import { jsonServers } from "./servers";

/** Cursor reads front matter line by line. */
const oneLine = (text?: string) => text?.replace(/\s*\n\s*/g, " ");

export const cursor: Format = {
  name: "cursor",
  title: "Cursor",
  asksFirst: false,
  agent: {
    paths: [".cursor/agents/*.md"],
    read: (fields, { name }) => readAgent(fields, fields.text("name") ?? name),
    write: (agent, { widen }) => ({
      data: {
        ...identity(agent),
        description: oneLine(identity(agent).description),
        model: agent.model,
        readonly: needsReadOnly(agent.permissions, widen) || undefined,
      },
      body: agent.prompt,
    }),
    enforced: enforcedBySwitch,
  },
  command: { ...plainCommand, paths: [".cursor/commands/*.md"] },
  hidesSkills: true,
  skills: [".cursor/skills"],
  mainRule: "AGENTS.md",
  rule: {
    paths: [".cursor/rules/*.mdc", ".cursor/rules/*.md"],
    read: (fields, origin) => withTrigger(readRule(fields, origin, "globs"), fields.flag("alwaysApply") === true),
    write: ({ description, globs, when, prompt }) => ({
      data: {
        description: when === "manual" ? undefined : oneLine(description),
        globs: globs.join(",") || undefined,
        alwaysApply: when === "always",
      },
      body: prompt,
    }),
  },
  mcp: jsonServers({ files: [".cursor/mcp.json"], key: "mcpServers", opening: "${env:", typed: false }),
};
