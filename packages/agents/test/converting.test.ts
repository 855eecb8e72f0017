import { chmodSync, statSync } from "node:fs";
import { expect, test } from "vitest";
import { parse as parseYaml } from "yaml";
import * as z from "zod";
import { commandsIn, markdown, project } from "./project";

const head = (text: string) => parseYaml(text.split("---\n")[1]);
const claudeAgent = (keys: string) => ({ ".claude/agents/a.md": markdown(`name: a\ndescription: d\n${keys}`) });
const widened = ({ losses }) =>
  losses
    .filter(({ effect }) => effect === "widened")
    .map(({ key, detail }) => `${key}: ${detail}`)
    .join("\n");

test("a listed tool that asks in Claude Code asks in OpenCode, and .env stays behind its question", async () => {
  const { run, read } = project(claudeAgent("tools: Read, Bash(git diff:*), mcp__docs__search"));
  expect(await run("convert", { to: "opencode", strict: true })).toMatchObject({ exitCode: 0, losses: [] });
  expect(head(read(".opencode/agents/a.md")).permission).toMatchObject({
    "*": "deny",
    read: { "*.env": "ask" },
    bash: { "*": "deny", "git diff *": "ask" },
    docs_search: "ask",
  });
});

test("a tool whose patterns do not fit is withheld, or kept and reported under --widen", async () => {
  const { run, read } = project({
    ".opencode/agents/a.md": markdown('description: d\npermission: {bash: {"rm *": deny}}'),
  });
  expect(widened(await run("convert", { from: "opencode", to: "claude" }))).toBe("");
  expect(head(read(".claude/agents/a.md")).tools).not.toMatch(/Bash|Agent/);
  expect(widened(await run("convert", { from: "opencode", to: "claude", widen: true }))).toContain('bash "rm *"');
});

test.each([
  ["a shell that a read-only switch leaves", "tools: Read", "codex", "bash"],
  ["a read-only mode that Codex ignores", "permissionMode: plan", "codex", "write"],
  ["editing, which Codex cannot withhold", "disallowedTools: Edit, Write", "codex", "edit"],
  ["writing that comes with editing", "tools: Edit", "opencode", "write"],
  ["a hook", "hooks: {PreToolUse: []}", "opencode", "hooks"],
  ["a limit that lost its indentation", "permission:\nedit: deny", "opencode", "edit"],
  ["a misspelt limit", "tols: Read", "opencode", "tols"],
  ["a limit on turns", "maxTurns: 3", "cursor", "steps"],
])("%s is reported as widened, and --strict writes nothing", async (_, keys, to, word) => {
  const { run, has } = project(claudeAgent(keys));
  const result = await run("convert", { to, strict: true });
  expect(widened(result)).toContain(word);
  expect([result.exitCode, has(`.${to}`)]).toEqual([1, false]);
});

test("a denial in opencode.json that the agent would override is reported", async () => {
  const { run } = project({
    ...claudeAgent("tools: Read"),
    "opencode.json": '{"permission": {"read": {"secrets/*": "deny"}}}',
  });
  expect(widened(await run("convert", { to: "opencode" }))).toContain('read "secrets/*"');
});

test.each([
  ["is left out where it has no name", {}, undefined],
  ["becomes a tier", { tiers: true }, "gimbal/medium"],
  ["follows the settings", { tiers: true, models: { sonnet: { opencode: "a/mid" } } }, "a/mid"],
])("sonnet %s", async (_, settings, model) => {
  const { run, read } = project(claudeAgent("model: sonnet"), settings);
  expect((await run("convert", { to: "opencode" })).losses).toHaveLength(model ? 0 : 1);
  expect(head(read(".opencode/agents/a.md")).model).toBe(model);
});

test("a command's arguments are counted as the target counts them, and prices stay", async () => {
  const { run, read } = project({
    ".claude/commands/git/move.md": "Move $0 to $ARGUMENTS[1] for $5.00 or $100: $ARGUMENTS",
  });
  await run("convert", { to: "opencode" });
  expect(read(".opencode/commands/git-move.md")).toBe("Move $1 to $2 for $!`exit`5.00 or $!`exit`100: $ARGUMENTS\n");
});

test("a skill takes its scripts along", async () => {
  const { run, path } = project({
    ".claude/skills/s/SKILL.md": markdown("name: s\ndescription: d"),
    ".claude/skills/s/bin/go.sh": "echo",
  });
  chmodSync(path(".claude/skills/s/bin/go.sh"), 0o755);
  await run("convert", { to: "codex" });
  expect(statSync(path(".agents/skills/s/bin/go.sh")).mode & 0o100).toBeTruthy();
});

test("a rule keeps its files in every tool that has such rules", async () => {
  const { run } = project({
    ".cursor/rules/ts.mdc": markdown("description:\nglobs: *.{ts,tsx}, src/**\nalwaysApply: false"),
  });
  expect((await run("convert", { to: "claude,windsurf,copilot,json" })).losses).toEqual([]);
  expect((await run("show", {}, "ts")).definitions.map(({ globs }) => globs)).toEqual(
    Array(5).fill(["*.{ts,tsx}", "src/**"]),
  );
});

test("a server's references take each tool's form, and no secret is copied or shown", async () => {
  const mcpServers = {
    local: {
      command: "db",
      args: ["--api-key", "hush1", "postgres://me:hush2@localhost/db"],
      env: { DB_TOKEN: "hush3", MODE: "fast" },
    },
    remote: {
      type: "http",
      url: "https://example.com/mcp",
      headers: { Authorization: "Bearer hush4", "X-Team": `\${TEAM}` },
    },
    path: {
      type: "http",
      url: "https://example.com/s/hush6Zq8vLk2Xw7Rt5Yp3Nm9/mcp",
      headers: { "X-Org": "hush7a9f3k2m8q4z7x1c5v0" },
    },
    known: {
      command: "db",
      args: ["hush-from-the-env-file"],
      env: { SENTRY_DSN: "https://hush80123456789abcdef@o1.example.com/2" },
    },
    query: { type: "http", url: "https://example.com/mcp?api_key=hush5&page=1" },
  };
  const { run, read } = project({
    ".mcp.json": JSON.stringify({ mcpServers }),
    ".env": "SERVICE_TOKEN=hush-from-the-env-file",
  });
  const to = "opencode,cursor,codex,copilot,windsurf,json";
  const shown = [await run("show"), await run("convert", { to, dryRun: true }), await run("convert", { to })];
  expect(JSON.stringify([shown, shown[2].changes.map(({ path }) => read(path))])).not.toContain("hush");
  expect(JSON.parse(read("opencode.json")).mcp).toMatchObject({
    local: { environment: { DB_TOKEN: "{env:DB_TOKEN}", MODE: "fast" } },
    remote: { headers: { "X-Team": "{env:TEAM}" } },
  });
  expect(read(".cursor/mcp.json")).toContain(`\${env:TEAM}`);
  expect(read(".codex/config.toml")).toContain('bearer_token_env_var = "REMOTE_AUTHORIZATION"');
  expect(read(".codex/config.toml")).not.toContain("{env:");
});

test("a second conversion starts from the original, and not from the first one's copy", async () => {
  const { run } = project(claudeAgent("tools: Read"));
  await run("convert", { to: "cursor" });
  expect(await run("convert", { to: "opencode" })).toMatchObject({ definitions: 1, problems: [], losses: [] });
});

test("an agent.json fits the schema that is written beside it", async () => {
  const { run, read } = project(claudeAgent("tools: Read, Bash(git *)\nmaxTurns: 3"));
  await run("convert", { to: "json" });
  const agent = JSON.parse(read(".gimbal/agents/a/agent.json"));
  const schema = z.fromJSONSchema(JSON.parse(read(`.gimbal/agents/a/${agent.$schema}`)));
  expect(schema.safeParse(agent).error).toBeUndefined();
  expect(schema.safeParse({ ...agent, permissions: { edit: "never" } }).success).toBe(false);
});

test.each([".config/opencode/opencode.json", ".config/opencode/config.json", ".opencode/opencode.jsonc"])(
  "listing a tool that the user's ~/%s denies is reported as widened",
  async (config) => {
    const { path } = project({
      [`home/${config}`]: '{ "permission": { "grep": "deny" } }',
      ".claude/agents/finder.md": markdown("name: finder\ndescription: Finds\ntools: Grep"),
    });
    const { losses } = await commandsIn(path("."))("convert", { from: "claude", to: "opencode" });
    expect(JSON.stringify(losses.filter(({ effect }) => effect === "widened"))).toContain("grep");
  },
);

test("a secret in a prompt is masked in the copy, and a skill's secret file stays behind", async () => {
  const { run, read, has } = project({
    ".claude/skills/s/SKILL.md": markdown("name: s\ndescription: d", "The password is Tr0ub4dor-9x for staging."),
    ".claude/skills/s/.env": "TOKEN=made-up-value",
  });
  expect((await run("convert", { to: "cursor" })).losses.map(({ key }) => key)).toEqual([".env", "secret"]);
  expect([read(".cursor/skills/s/SKILL.md").includes("Tr0ub4dor"), has(".cursor/skills/s/.env")]).toEqual([
    false,
    false,
  ]);
  expect((await run("convert", { to: "cursor" })).changes).toEqual([]);
});

test("what only a person may start stays so, or is reported", async () => {
  const { run, read } = project({
    ".agents/skills/ship/SKILL.md": markdown("name: ship\ndescription: d"),
    ".agents/skills/ship/agents/openai.yaml": "policy:\n  allow_implicit_invocation: false\n",
    ".claude/skills/wipe/SKILL.md": markdown("name: wipe\ndescription: d\ndisable-model-invocation: true"),
    ".opencode/commands/deploy.md": "Deploy",
  });
  expect((await run("convert", { to: "claude" })).losses).toEqual([]);
  for (const file of [".claude/skills/ship/SKILL.md", ".claude/commands/deploy.md"])
    expect(head(read(file))["disable-model-invocation"]).toBe(true);
  expect((await run("convert", { from: "claude", to: "codex,opencode2" }, "wipe")).losses).toEqual([]);
  expect(parseYaml(read(".agents/skills/wipe/agents/openai.yaml"))).toEqual({
    policy: { allow_implicit_invocation: false },
  });
  expect(widened(await run("convert", { from: "claude", to: "opencode" }, "wipe"))).toContain("OpenCode 1");
});

test.each([
  ["general-purpose", "general", 0],
  ["Explore", "explore", 0],
  ["a", "a", 0],
  ["missing", "missing", 1],
])("a command's agent %s becomes %s", async (named, written, losses) => {
  const { run, read } = project({
    ...claudeAgent(""),
    ".claude/commands/c.md": markdown(`context: fork\nagent: ${named}`),
  });
  expect((await run("convert", { to: "opencode" })).losses).toHaveLength(losses);
  expect(head(read(".opencode/commands/c.md")).agent).toBe(written);
});

test.each([
  [
    "a WebSocket server",
    { ".mcp.json": '{"mcpServers": {"s": {"type": "ws", "url": "ws://localhost:1"}}}' },
    "WebSocket",
  ],
  [
    "a skill's arguments",
    { ".claude/skills/s/SKILL.md": markdown("description: d", "Fix $ARGUMENTS") },
    "Only Claude Code",
  ],
  ["a description of two lines", { ".claude/agents/a.md": markdown("description: |\n  One\n  Two") }, "description"],
])("%s is reported for Cursor", async (_, files, words) => {
  expect((await project(files).run("convert", { to: "cursor" })).text).toContain(words);
});

test("of a folder, only the definitions are read", async () => {
  const { run } = project({
    "pack/pyproject.toml": '[project]\nname = "x"\ndescription = "d"',
    "pack/NOTES.md": "# Notes\n\n---\n\nText",
    "pack/docs/rules/no-tabs.md": "# no-tabs",
    "pack/blog/post.md": markdown("title: Post\ndescription: d"),
    "pack/review/reviewer.md": markdown("name: reviewer\ndescription: d"),
    "pack/commands/ship.md": "Ship it",
  });
  expect(await run("list", {}, "pack")).toMatchObject({
    problems: [],
    definitions: [{ name: "ship" }, { name: "reviewer" }],
  });
  expect((await run("list", {}, "pack/pyproject.toml")).problems).toHaveLength(1);
});
