import { WINDSURF } from "../permissions/vocabulary";
import { allowlist } from "../permissions/write";
import { identity, plainCommand, readAgent, readRule } from "./common";
import type { Format } from "./format";
import { jsonServers } from "./servers";

const TRIGGERS = { always: "always_on", glob: "glob", model: "model_decision", manual: "manual" } as const;
const WHEN = { always_on: "always", glob: "glob", model_decision: "model", manual: "manual" } as const;

/** Windsurf is now Devin Desktop, which moved its folder from `.windsurf` to `.devin`. */
export const windsurf = {
  name: "windsurf",
  title: "Windsurf",
  asksFirst: true,
  agent: {
    paths: [".devin/agents/*/AGENT.md", ".devin/agents/*.md", ".windsurf/agents/*/AGENT.md"],
    read: (fields, { name }) => readAgent(fields, fields.text("name") ?? name, WINDSURF),
    write: (agent, { widen }) => ({
      data: { ...identity(agent), model: agent.model, "allowed-tools": allowlist(agent.permissions, WINDSURF, widen) },
      body: agent.prompt,
    }),
  },
  command: { ...plainCommand, paths: [".windsurf/workflows/*.md", ".devin/workflows/*.md"], mostCharacters: 12_000 },
  skills: [".devin/skills", ".windsurf/skills"],
  mainRule: "AGENTS.md",
  rule: {
    paths: [".devin/rules/*.md", ".windsurf/rules/*.md"],
    read(fields, origin) {
      const rule = readRule(fields, origin, "globs");
      const trigger = fields.choice("trigger", Object.values(TRIGGERS));
      return trigger ? { ...rule, when: WHEN[trigger], globs: trigger === "glob" ? rule.globs : [] } : rule;
    },
    write: ({ description, globs, when, prompt }) => ({
      data: { trigger: TRIGGERS[when], description, globs: globs.join(",") || undefined },
      body: prompt,
    }),
    mostCharacters: 12_000,
  },
  mcp: jsonServers({
    files: [".devin/mcp_config.json", ".windsurf/mcp_config.json"],
    key: "mcpServers",
    opening: "${env:",
    typed: false,
    canDisable: true,
  }),
} satisfies Format;
