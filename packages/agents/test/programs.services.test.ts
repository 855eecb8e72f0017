// What the real programs make of converted files. Each talks only to a provider on loopback.
import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { needs, type Script, startMockProvider } from "@opencode-gimbal/testkit";
import { expect, onTestFinished, test } from "vitest";
import { markdown, project } from "./project";

const claude = needs("claude", process.env.GIMBAL_CLAUDE_FOLDER ?? "");
const [codex, copilot] = ["codex", "copilot"].map((name) => needs(name, process.env.GIMBAL_AGENTS_FOLDER ?? ""));

async function converted(to: string, script: Script) {
  const made = project({
    "home/.keep": "",
    ".opencode/agents/reader.md": markdown(
      "description: Reads\npermission: {edit: deny, bash: deny}",
      "You read herons.",
    ),
    ".opencode/commands/quote.md": markdown(
      "description: Quotes for pelicans",
      "Quote $1 at $150/hour or $1M+, from $5.00",
    ),
    ".opencode/skills/wipe/SKILL.md": markdown(
      "name: wipe\ndescription: Wipes the estuary\ndisable-model-invocation: true",
    ),
    ".opencode/skills/tides/SKILL.md": markdown("name: tides\ndescription: Knows the tides"),
    "opencode.json": JSON.stringify({ mcp: { notes: { type: "local", command: ["true"] } } }),
  });
  const { losses } = await made.run("convert", { from: "opencode", to });
  const provider = await startMockProvider({ script });
  onTestFinished(() => provider.close());
  const start = (program: string, args: string[], env = {}) => {
    const options = { cwd: made.path("."), env: { HOME: made.path("home"), PATH: process.env.PATH, ...env } };
    const running = promisify(execFile)(program, args, { ...options, timeout: 120_000 });
    running.child.stdin?.end();
    return running;
  };
  await start("git", ["init"]);
  return { ...made, provider, start, widened: JSON.stringify(losses.filter(({ effect }) => effect === "widened")) };
}

/** The mock's own tool calls name no namespace. */
function spawnInCodex(agent_type: string) {
  const input = JSON.stringify({ agent_type, task_name: "read", message: "Read", fork_turns: "none" });
  const item = {
    type: "function_call",
    call_id: "1",
    namespace: "collaboration",
    name: "spawn_agent",
    arguments: input,
  };
  const events = [
    { type: "response.output_item.done", item },
    { type: "response.completed", response: { id: "1" } },
  ];
  const body = events.map((event) => `data: ${JSON.stringify(event)}\n\n`).join("");
  return { status: 200, headers: { "content-type": "text/event-stream" }, body };
}

test.skipIf(!claude)("Claude Code lets a reader search and not write, and keeps commands from the model", async () => {
  const { provider, start, widened } = await converted("claude", ({ system, step, tools }) =>
    system.includes("herons") || step > 0 || !tools.includes("Agent")
      ? "Done"
      : {
          tools: [
            {
              name: "Agent",
              input: { subagent_type: "reader", description: "Read", prompt: "Read", run_in_background: false },
            },
          ],
        },
  );
  await start(claude!, ["--print", "/quote egrets a b c d e"], {
    ANTHROPIC_API_KEY: "made-up",
    ANTHROPIC_BASE_URL: provider.url("claude").replace(/\/v1$/, ""),
    CLAUDE_CODE_DISABLE_NONESSENTIAL_TRAFFIC: "1",
  });
  const { tools } = provider.requests.find(({ system }) => system.includes("herons"))!;
  expect(tools).toEqual(expect.arrayContaining(["Read", "Glob", "Grep"]));
  expect([tools.filter((name) => /^(Notebook)?Edit|^Write|Bash|Agent|Task/.test(name)), widened]).toEqual([[], "[]"]);
  const { rawBody } = provider.requests.find(({ tools }) => tools.includes("Agent"))!;
  expect(rawBody).toContain("Quote egrets at $150/hour or $1M+, from $5.00");
  expect(["Knows the tides", "estuary", "for pelicans"].map((words) => rawBody.includes(words))).toEqual([
    true,
    false,
    false,
  ]);
});

test.skipIf(!codex)(
  "Codex gives a reader its parent's sandbox, as the report says, and hides a person's skill",
  async () => {
    const { provider, start, widened, path, write } = await converted("codex", async ({ index, rawBody }) => {
      if (index === 0) return spawnInCodex("reader");
      if (!rawBody.includes("herons")) await provider.waitFor((request) => request.rawBody.includes("herons"));
      return "Done";
    });
    write(
      "home/.codex/config.toml",
      `model = "mock"
model_provider = "mock"
check_for_update_on_startup = false
analytics.enabled = false
features = { plugins = false, apps = false, multi_agent_v2 = true }
model_providers.mock = { name = "Mock", base_url = "${provider.url("codex")}", wire_api = "responses" }
projects."${path(".")}".trust_level = "trusted"
`,
    );
    await start(codex!, ["exec", "--sandbox", "workspace-write", "Delegate"]);
    expect(provider.requests.find(({ rawBody }) => rawBody.includes("herons"))?.rawBody).toContain(
      "`sandbox_mode` is `workspace-write`",
    );
    const [{ rawBody }] = provider.requests;
    expect(["tides/SKILL.md", "wipe/SKILL.md"].map((words) => rawBody.includes(words))).toEqual([true, false]);
    expect(widened).toContain("edit, write");
  },
);

test.skipIf(!copilot)(
  "Copilot CLI offers a reader no tool that writes or delegates, and finds the server",
  async () => {
    const { provider, start, widened } = await converted("copilot", () => "Done");
    const env = {
      COPILOT_OFFLINE: "true",
      COPILOT_AUTO_UPDATE: "false",
      COPILOT_ALLOW_ALL: "true",
      COPILOT_MODEL: "mock",
      COPILOT_PROVIDER_BASE_URL: provider.url("copilot"),
    };
    await start(copilot!, ["--agent", "reader", "--prompt", "Read"], env);
    const { tools, rawBody } = provider.requests.find(({ rawBody }) => rawBody.includes("herons"))!;
    expect([widened, rawBody.includes("Knows the tides"), rawBody.includes("estuary")]).toEqual(["[]", true, false]);
    expect(tools).toEqual(expect.arrayContaining(["view", "grep", "glob"]));
    expect(tools.filter((name) => /edit|create|patch|bash|task/.test(name))).toEqual([]);
    expect((await start(copilot!, ["mcp", "list"], env)).stdout).toContain("notes");
  },
);
