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
  expect(head(read(".claude/agents/a.md")).disallowedTools).toContain("Bash");
  expect(widened(await run("convert", { from: "opencode", to: "claude", widen: true }))).toContain('bash "rm *"');
});

test.each([
  ["a shell that a read-only switch leaves", "tools: Read", "codex", "bash"],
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
  expect(read(".opencode/commands/git-move.md")).toBe("Move $1 to $2 for $5.00 or $100: $ARGUMENTS\n");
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
    query: { type: "http", url: "https://example.com/mcp?api_key=hush5&page=1" },
  };
  const { run, read } = project({ ".mcp.json": JSON.stringify({ mcpServers }) });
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
