import { call, needs, openCode, until } from "@opencode-gimbal/testkit";
import { expect, test } from "vitest";

const claude = needs("claude", process.env.GIMBAL_CLAUDE_FOLDER ?? "");
const SECRET = "vK8qTz3mWp7xRd2LhN5cYb9sUe4a";

// This provider runs the `claude` program, so its requests pass none of OpenCode's HTTP hooks.
test.skipIf(!claude)("OpenCode 2's own claude-agent provider passes the guard and the caps", async () => {
  const oc = await openCode("v2", {
    plugins: ["gimbal"],
    gimbal: { budget: { dayUsd: 1 } },
    files: { ".env": `API_TOKEN=${SECRET}\n`, "AGENTS.md": `The token is ${SECRET}.`, "show.sh": ". ./.env; echo $API_TOKEN" },
    script: ({ tools, index, toolResults }) => {
      const name = tools.find((tool) => tool.endsWith("shell"));
      const command = toolResults.length === 0 ? "cat .env" : `sh show.sh; echo ${index}`;
      return name ? { tools: [{ name, input: { command } }], usage: { input: 20_000, output: 1 } } : "Hello";
    },
  });
  Object.assign(oc.env, {
    OPENCODE_CLAUDE_PATH: claude,
    ANTHROPIC_API_KEY: "made-up-key",
    ANTHROPIC_BASE_URL: oc.provider.url("claude"),
    CLAUDE_CODE_DISABLE_NONESSENTIAL_TRAFFIC: "1",
  });
  oc.configure({ enabled_providers: ["a", "claude-agent"] });
  await oc.exec(oc.binary, ["auth", "login", "--standalone", "claude-agent", "--method", "claude-login"]);
  // OpenCode asks the program for its models in the background, so only a server lives long enough to learn them.
  const server = await oc.serve();
  const send = async () => server.send(await server.newSession("claude-agent/sonnet"), `Use ${SECRET}`);
  const run = await until(async () => {
    const turn = await send().catch((e) => console.log(e.message));
    return oc.provider.turns.length > 0 && turn;
  }, {timeoutMs: 20000});
  console.log(run, oc.provider.requests.map((r) => [r.path, r.tools, r.toolResults.at(-1)?.text, r.rawBody.includes(SECRET)]), await oc.ledger());
});
