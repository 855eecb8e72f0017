import { fold } from "@opencode-gimbal/files/front-matter";
import { BUILT_IN } from "./rules";

/** How one format names tools. */
export interface Vocabulary {
  /** Marks the names that only this format knows. */
  owner: string;
  /** What each name grants. Of several that fit, the first is written. */
  names: Readonly<Record<string, readonly string[]>>;
  readMcp(name: string): { server: string; tool: string } | undefined;
  writeMcp(server: string, tool: string): string;
}

/** Tools that a format calls what we do. */
const unchanged = (...tools: string[]) => Object.fromEntries(tools.map((tool) => [tool, [tool]]));
const aliases = (tools: string[], ...names: string[]) => Object.fromEntries(names.map((name) => [name, tools]));

const doubleUnderscore: Pick<Vocabulary, "readMcp" | "writeMcp"> = {
  readMcp(name) {
    const [, server, tool = "*"] = /^mcp__(.+?)(?:__(.+))?$/.exec(name) ?? [];
    return server ? { server, tool } : undefined;
  },
  writeMcp: (server, tool) => `mcp__${server}__${tool}`,
};

export const CLAUDE: Vocabulary = {
  owner: "claude",
  names: {
    Read: ["read"],
    Glob: ["glob"],
    Grep: ["grep"],
    Edit: ["edit"],
    Write: ["write"],
    Bash: ["bash"],
    WebFetch: ["webfetch"],
    WebSearch: ["websearch"],
    Agent: ["task"],
    TodoWrite: ["todowrite"],
    Skill: ["skill"],
    AskUserQuestion: ["question"],
    Task: ["task"],
    MultiEdit: ["edit"],
    LS: ["glob"],
  },
  ...doubleUnderscore,
};

export const WINDSURF: Vocabulary = {
  owner: "windsurf",
  names: {
    ...unchanged("read", "glob", "grep", "edit", "write"),
    exec: ["bash"],
    ...aliases(["webfetch"], "webfetch", "fetch"),
  },
  ...doubleUnderscore,
};

const COPILOT_SETS = /^(read|edit|search|execute|web|vscode|agent|browser|runCommands|runTasks|runNotebooks)\//;

export const COPILOT: Vocabulary = {
  owner: "copilot",
  names: {
    read: ["read"],
    search: ["glob", "grep"],
    edit: ["edit", "write"],
    execute: ["bash"],
    web: ["webfetch", "websearch"],
    agent: ["task"],
    todo: ["todowrite"],
    "search/fileSearch": ["glob"],
    "search/textSearch": ["grep"],
    "edit/editFiles": ["edit"],
    "edit/createFile": ["write"],
    "web/fetch": ["webfetch"],
    "vscode/askQuestions": ["question"],
    // Older names, and those of Copilot's other programs, which are only read.
    ...unchanged("glob", "grep", "write", "bash", "webfetch"),
    ...aliases(["read"], "read/readFile", "search/readFile", "readFile", "view"),
    ...aliases(["read", "glob", "grep"], "codebase", "search/codebase"),
    ...aliases(["bash"], "shell", "powershell", "runCommands"),
    ...aliases(["bash"], "runInTerminal", "execute/runInTerminal", "runCommands/runInTerminal"),
    ...aliases(["task"], "custom-agent", "runSubagent", "agent/runSubagent"),
    "search/listDirectory": ["glob"],
    editFiles: ["edit", "write"],
    createFile: ["write"],
    fetch: ["webfetch"],
    todos: ["todowrite"],
  },
  readMcp(name) {
    const [, server, tool] = /^(.+)\/([^/]+)$/.exec(name) ?? [];
    return server && tool && !COPILOT_SETS.test(name) ? { server, tool } : undefined;
  },
  writeMcp: (server, tool) => `${server}/${tool}`,
};

export const OPENCODE: Vocabulary = {
  owner: "opencode",
  names: { ...unchanged(...BUILT_IN), edit: ["edit", "write"], shell: ["bash"], subagent: ["task"] },
  // With a second underscore, nothing says where the server's name ends.
  readMcp(name) {
    const [, server, tool] = /^([^_*:]+)_([^_]+)$/.exec(name) ?? [];
    return server && tool && !/^(external_directory|doom_loop|apply_patch|plan_e.*)$/.test(name)
      ? { server, tool }
      : undefined;
  },
  writeMcp: (server, tool) => `${server}_${tool}`,
};

export function toolsNamed(name: string, { names, owner, readMcp }: Vocabulary): readonly string[] {
  if (name === "*" || /^(mcp|opencode|claude|copilot|windsurf):/.test(name)) return [name];
  const known = Object.hasOwn(names, name) ? name : Object.keys(names).find((each) => fold(each) === fold(name));
  if (known) return names[known] ?? [];
  const mcp = readMcp(name);
  return [mcp ? `mcp:${mcp.server}/${mcp.tool}` : `${owner}:${name}`];
}

/** The names that grant as many of `tools` as can be named, and no other. */
export function namesOf(tools: readonly string[], { names, owner, writeMcp }: Vocabulary): string[] {
  const left = new Set(tools);
  const written: string[] = [];
  for (const [name, granted] of Object.entries(names)) {
    if (!granted.every((tool) => left.has(tool))) continue;
    written.push(name);
    for (const tool of granted) left.delete(tool);
  }
  for (const tool of left) {
    const [, server, name] = /^mcp:(.+)\/([^/]+)$/.exec(tool) ?? [];
    if (server && name && !/[*?]/.test(server) && (name === "*" || !/[*?]/.test(name)))
      written.push(writeMcp(server, name));
    if (tool.startsWith(`${owner}:`)) written.push(tool.slice(owner.length + 1));
  }
  return written;
}
