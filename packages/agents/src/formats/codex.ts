import type { Server } from "../model";
import type { Data, Fields } from "../text/fields";
import { identity, needsReadOnly, readAgent } from "./common";
import type { Format } from "./format";
import { readServer, unlessEmpty } from "./servers";

function readCodexServer(fields: Fields, name: string): Server {
  const server = readServer(fields, name);
  for (const variable of fields.list("env_vars") ?? []) server.env[variable] = `{env:${variable}}`;
  Object.assign(server.headers, fields.strings("http_headers"));
  for (const [header, variable] of Object.entries(fields.strings("env_http_headers")))
    server.headers[header] = `{env:${variable}}`;
  const token = fields.text("bearer_token_env_var");
  if (token) server.headers.Authorization = `Bearer {env:${token}}`;
  return server;
}

/** Codex fills no variable into text. It has keys that name a variable instead. */
function writeCodexServer({ command, args, env, url, headers, disabled }: Server): Data | string {
  const passed = Object.keys(env).filter((name) => env[name] === `{env:${name}}`);
  const token = /^Bearer \{env:(\w+)\}$/.exec(headers.Authorization ?? "")?.[1];
  const others = Object.entries(headers).filter(([name]) => !(token && name === "Authorization"));
  const variableIn = (text: string) => /^\{env:(\w+)\}$/.exec(text)?.[1];
  const data = {
    command,
    args: unlessEmpty(args),
    env_vars: unlessEmpty(passed),
    url,
    bearer_token_env_var: token,
    enabled: disabled ? false : undefined,
    env: unlessEmpty(Object.fromEntries(Object.entries(env).filter(([name]) => !passed.includes(name)))),
    http_headers: unlessEmpty(Object.fromEntries(others.filter(([, text]) => !variableIn(text)))),
    env_http_headers: unlessEmpty(
      Object.fromEntries(others.filter(([, text]) => variableIn(text)).map(([name, text]) => [name, variableIn(text)])),
    ),
  };
  const left = /\{env:(\w+)\}/.exec(JSON.stringify(data))?.[1];
  return left
    ? `Codex cannot fill in ${left} there. It passes a variable on only under its own name, or as a whole header.`
    : data;
}

export const codex: Format = {
  name: "codex",
  title: "Codex",
  asksFirst: false,
  agent: {
    paths: [".codex/agents/*.toml"],
    read: (fields, { name }) => ({
      ...readAgent(fields, fields.text("name") ?? name),
      prompt: fields.text("developer_instructions") ?? "",
      variant: fields.text("model_reasoning_effort"),
    }),
    write: (agent, { widen }) => ({
      data: {
        ...identity(agent),
        model: agent.model,
        model_reasoning_effort: /^(minimal|low|medium|high|xhigh)$/.exec(agent.variant ?? "")?.[0],
        sandbox_mode: needsReadOnly(agent.permissions, widen) ? "read-only" : undefined,
        developer_instructions: agent.prompt || identity(agent).description,
      },
      body: "",
    }),
    // A subagent gets its parent's sandbox, whatever its file says.
    enforced: () => [],
    ignoresSwitch: true,
  },
  hidesSkills: true,
  skills: [".agents/skills", ".codex/skills"],
  mainRule: "AGENTS.md",
  mcp: { files: [".codex/config.toml"], keyIn: () => ["mcp_servers"], read: readCodexServer, write: writeCodexServer },
};
