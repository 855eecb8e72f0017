import { isRecord } from "@opencode-gimbal/core";
import { type Agent, loss } from "../model";
import { namedTools, rulesFor } from "../permissions/rules";
import { CLAUDE, OPENCODE, type Vocabulary } from "../permissions/vocabulary";
import { permissionMap } from "../permissions/write";
import { withClaudePrices } from "../text/dollars";
import { Fields } from "../text/fields";
import { readAgent } from "./common";
import type { Format, Origin } from "./format";
import { opencode, readColor } from "./opencode";
import { jsonServers } from "./servers";
import { windsurf } from "./windsurf";

export const SCHEMA_FILE = ".gimbal/agent.schema.json";
const PLAIN_KEYS = ["description", "mode", "model", "variant", "steps", "color", "hidden", "disabled"] as const;

/** OpenCode's names, except that editing and writing are apart. */
const NAMES: Vocabulary = { ...OPENCODE, names: { ...OPENCODE.names, edit: ["edit"] } };

function readPrompt(fields: Fields, { readBeside }: Origin): Pick<Agent, "prompt" | "temperature"> {
  const value = fields.take("prompt") ?? { file: "prompt.md" };
  const data = typeof value === "string" ? { [value.endsWith(".md") ? "file" : "inline"]: value } : value;
  if (!isRecord(data)) throw fields.fault("prompt", 'is not an object. Write { "file": "prompt.md" }.');
  const prompt = new Fields({ data, body: "" });
  const part = (key: string) => {
    const text = prompt.text(key);
    return text && (key === "file" || /^\S+\.md$/.test(text)) ? readBeside(text).trimEnd() : text;
  };
  const parts = [part("system"), part("file"), prompt.text("inline"), part("examples")];
  const temperature = prompt.number("temperature");
  for (const key of Object.keys(prompt.rest())) fields.losses.push(loss("dropped", `prompt.${key}`, "No tool has it."));
  return { prompt: parts.filter(Boolean).join("\n\n"), temperature };
}

function read(fields: Fields, origin: Origin): Agent {
  // These describe the file, and not the agent.
  for (const key of ["$schema", "version", "compatibility"]) fields.take(key);
  const name = fields.text("id") ?? origin.name;
  const mode = fields.choice("mode", ["primary", "subagent", "all", "tool"]) ?? "all";
  const mentionsWrite = ["tools", "permissions"]
    .map((key) => fields.peek(key))
    .some((map) => isRecord(map) && "write" in map);
  const agent = readAgent(fields, name, CLAUDE, NAMES);
  return {
    ...agent,
    // A limit on editing that left writing open would be no limit.
    permissions: agent.permissions.flatMap((each) =>
      each.tool === "edit" && !mentionsWrite ? [each, { ...each, tool: "write" }] : [each],
    ),
    ...readPrompt(fields, origin),
    title: fields.text("name"),
    mode: mode === "tool" ? "subagent" : mode,
    variant: fields.text("variant"),
    steps: fields.count("steps"),
    color: readColor(fields),
    hidden: fields.flag("hidden") ?? (mode === "tool" || undefined),
    disabled: fields.flag("disabled"),
  };
}

function permissionsOf({ permissions }: Agent) {
  const named = namedTools(permissions);
  const tools = named.includes("edit") && !named.includes("write") ? [...named, "write"] : named;
  const rules = tools.flatMap((tool) => {
    const own = rulesFor(permissions, tool);
    return own.length > 0
      ? own.map((each) => ({ ...each, tool }))
      : [{ tool, pattern: "*", effect: "inherit" as const }];
  });
  return permissionMap(rules, (effect) => (effect === "ask" ? "approve" : effect));
}

/** The format that belongs to no tool. It is not written below `.opencode`, where `prompt.md` would load as an agent. */
export const agentJson: Required<Format> = {
  name: "json",
  title: "agent.json",
  asksFirst: false,
  agent: {
    paths: [".gimbal/agents/*/agent.json", ".opencode/agents/*/agent.json"],
    read,
    write(agent) {
      const { name, title, temperature } = agent;
      const head = { $schema: "../../agent.schema.json", version: "1.0.0", id: name, name: title ?? name };
      const settings = Object.fromEntries(PLAIN_KEYS.map((key) => [key, agent[key]]));
      const data = {
        ...head,
        ...settings,
        prompt: { file: "prompt.md", temperature },
        permissions: permissionsOf(agent),
      };
      return { data, body: "", beside: { "prompt.md": `${agent.prompt}\n` } };
    },
  },
  command: {
    ...opencode.command,
    paths: [".gimbal/commands/*.md"],
    write: ({ description, argumentHint, agent, model, subtask, prompt }) => ({
      data: { description, "argument-hint": argumentHint, agent, model, subtask },
      body: withClaudePrices(prompt),
    }),
  },
  hidesSkills: true,
  skills: [".gimbal/skills"],
  mainRule: "AGENTS.md",
  rule: { ...windsurf.rule, paths: [".gimbal/rules/*.md"], mostCharacters: undefined },
  mcp: jsonServers({ files: [".gimbal/mcp.json"], key: "mcpServers", opening: "${", typed: true, canDisable: true }),
};
