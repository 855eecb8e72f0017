import { needs, openCode, until } from "@opencode-gimbal/testkit";
import { expect, test } from "vitest";

const claude = needs("claude", process.env.GIMBAL_CLAUDE_FOLDER ?? "");
const SECRET = "vK8qTz3mWp7xRd2LhN5cYb9sUe4a";

// This provider runs the `claude` program, so its requests pass none of OpenCode's HTTP hooks.
test.skipIf(!claude)("OpenCode 2's own claude-agent provider passes the guard and the caps", async () => {
  const oc = await openCode("v2", {
    plugins: ["gimbal"],
    gimbal: { budget: { dayUsd: 1 } },
    files: {
      ".env": `API_TOKEN=${SECRET}\n`,
      "AGENTS.md": `The token is ${SECRET}.`,
      "show.sh": ". ./.env; echo $API_TOKEN",
    },
    script: ({ tools, index, toolResults }) => {
      const name = tools.find((tool) => tool.endsWith("shell"));
      const command = toolResults.length === 0 ? "cat .env" : `sh show.sh; echo ${index}`;
      return name ? { tools: [{ name, input: { command } }], usage: { input: 20_000, output: 1 } } : "Hello";
    },
  });
  Object.assign(oc.env, {
    OPENCODE_CLAUDE_PATH: claude,
    ANTHROPIC_API_KEY: "made-up-key",
    ANTHROPIC_BASE_URL: oc.provider.url("claude").replace(/\/v1$/, ""),
    CLAUDE_CODE_DISABLE_NONESSENTIAL_TRAFFIC: "1",
  });
  oc.configure({ enabled_providers: ["a", "claude-agent"] });
  await oc.exec(oc.binary, ["auth", "login", "--standalone", "claude-agent", "--method", "claude-login"]);
  // OpenCode asks the program for its models in the background, so only a server lives long enough to learn them.
  const server = await oc.serve();
  const send = async () => server.send(await server.newSession("claude-agent/sonnet"), `Use ${SECRET}`);
  await until(async () => (await send()) && oc.provider.turns.length > 0);

  const { requests, turns } = oc.provider;
  expect(requests.filter(({ rawBody }) => rawBody.includes(SECRET))).toEqual([]);
  expect(turns[0].rawBody).toContain("The token is [gimbal:redacted");
  expect(turns[1].toolResults[0].text).toContain("Gimbal refused this call");
  expect(await oc.ledger()).toMatchObject(Array(4).fill({ input: 20_000, costSource: "estimated" }));
  expect(turns).toHaveLength(4);
  expect((await oc.decisions()).map(({ kind }) => kind)).toContain("cap");
});
