import { call, failure, hosts, type MockRequest, type OpenCode, openCode, steps } from "@opencode-gimbal/testkit";
import { describe, expect, test } from "vitest";
import { readAccounts } from "../src/credentials/accounts-file";
import { accounts, fakeGitHub, granted, jsonServer, keyOf, nameOf } from "./fixtures";

const COPILOT = "github-copilot";
const SETTINGS = "~/.config/opencode/gimbal.jsonc";
const limits = { max_context_window_tokens: 200_000, max_prompt_tokens: 200_000, max_output_tokens: 8000 };
const listed = (id: string) => ({
  ...{ id, name: id, version: id, model_picker_enabled: true, supported_endpoints: ["/chat/completions"] },
  capabilities: { family: id, limits, supports: { tool_calls: true, streaming: true } },
});

/** Copilot on the mock provider. `local` stands for every other host, as their proxy too. */
async function withCopilot(host: (typeof hosts)[number], local: string): Promise<OpenCode> {
  const oc = await openCode(host, {
    plugins: ["multi-auth"],
    providers: { [COPILOT]: {} },
    config: { provider: { [COPILOT]: { npm: undefined, options: { apiKey: undefined } } } },
    env: { HTTPS_PROXY: local, NO_PROXY: "127.0.0.1,localhost", OPENCODE_MODELS_URL: `${local}/catalog` },
    gimbal: { multiAuth: { keychain: false } },
  });
  const abilities = { attachment: false, reasoning: false, temperature: true, tool_call: true };
  const mid = {
    id: "mid",
    name: "mid",
    release_date: "2026-01-01",
    limit: { context: 200_000, output: 8000 },
    ...abilities,
  };
  const entry = { id: COPILOT, name: "GitHub Copilot", env: [], npm: "@ai-sdk/openai-compatible", models: { mid } };
  oc.write({ "~/models.json": { [COPILOT]: { ...entry, api: oc.provider.url(COPILOT) } } });
  return oc;
}

async function giveOwnLogin(oc: OpenCode, local: string): Promise<void> {
  const grant = { type: "oauth", refresh: keyOf("host"), access: keyOf("host"), expires: 0 };
  if (oc.line === "v1") {
    return oc.write({ "~/.local/share/opencode/auth.json": { [COPILOT]: { ...grant, enterpriseUrl: local } } });
  }
  const value = { ...grant, methodID: "device", metadata: { apiEndpoint: local } };
  const input = JSON.stringify([{ id: "cred_host", integrationID: COPILOT, label: "Host", active: true, value }]);
  expect(await oc.exec(oc.binary, ["auth", "import", "--standalone"], { input })).toMatchObject({ exitCode: 0 });
}

async function succeed(running: ReturnType<OpenCode["run"]>): Promise<void> {
  const { exitCode, stderr } = await running;
  expect(exitCode, stderr).toBe(0);
}

/** What differs between two runs whoever sends them is reduced to its name. */
function comparable({ headers }: MockRequest) {
  const varies = /^(authorization|content-length|b3|traceparent)$|session|interaction-id|request|cache-key/;
  return Object.fromEntries(Object.entries(headers).map(([name, value]) => [name, varies.test(name) || value]));
}

describe.each(hosts)("%s", (host) => {
  test("only the credential differs from OpenCode's own requests, and logins do not switch unasked", async () => {
    const local = await jsonServer(({ path }) =>
      path === "/models" ? { body: { data: ["mid", "gpt-4o-mini"].map(listed) } } : { status: 404 },
    );
    const oc = await withCopilot(host, local.url);
    await giveOwnLogin(oc, local.url);
    const parent = steps({ tools: [call.shell("echo hi")] }, { tools: [call.subagent("Look")] }, "Done");
    oc.provider.script = (request) => (request.parentSessionId ? "Seen" : parent(request));
    const pools = { [COPILOT]: ["work", "own"].map((name) => ({ name, apiKey: keyOf(name) })) };
    const { plugin } = JSON.parse(oc.read("~/.config/opencode/opencode.json"));

    oc.configure({ plugin: [] });
    await succeed(oc.run("Go"));
    const bare = oc.provider.turns;
    oc.provider.requests.length = 0;
    local.received.length = 0;

    oc.configure({ plugin });
    oc.write({ [SETTINGS]: { multiAuth: { pools } } });
    await succeed(oc.run("Go"));
    const pooled = oc.provider.turns;
    expect(bare.map(({ apiKey }) => nameOf(apiKey))).toEqual(Array(4).fill("host"));
    expect(new Set(oc.provider.requests.map(({ apiKey }) => nameOf(apiKey)))).toEqual(new Set(["work"]));
    expect(pooled.map(({ headers }) => headers["x-initiator"])).toEqual(["user", "agent", "agent", "agent"]);
    expect(pooled.map(comparable)).toEqual(bare.map(comparable));
    // OpenCode 2 would ask for the title here, on its own login.
    expect(local.received.filter(({ path }) => path.includes("completions"))).toEqual([]);

    oc.provider.requests.length = 0;
    oc.provider.script = () => failure(402);
    const { stdout, stderr } = await oc.run("More", { continue: true });
    expect(oc.provider.turns.map(({ apiKey }) => nameOf(apiKey))).toEqual(["work"]);
    expect(stdout + stderr).toContain("multiAuth.switchCopilotLogins");
  });

  test("OpenCode's own login menu adds accounts to the pool and updates one, which then answers", async () => {
    const github = await fakeGitHub([
      { error: "authorization_pending" },
      ...["ann-1", "bob", "cy", "ann-2"].map(granted),
    ]);
    const oc = await withCopilot(host, github.url);
    const method =
      oc.line === "v1"
        ? ["--provider", COPILOT, "--method", "Add an account to Gimbal's pool"]
        : [COPILOT, "--standalone", "--method", "gimbal", "--answer", `domain=${github.url}`];
    const options = { input: `${github.url}\r`, env: { BROWSER: "true" }, timeoutMs: 60_000 };
    const logIn = async () => {
      const { exitCode, stdout, stderr } = await oc.exec(oc.binary, ["auth", "login", ...method], options);
      expect(stdout + stderr).toContain("WDJB-MJHT");
      expect(exitCode).toBe(0);
    };

    await logIn();
    await Promise.all([logIn(), accounts(oc.env, "login", { options: { enterprise: github.url } })]);
    await logIn();
    expect(readAccounts(oc.env).accounts.toSorted((a, b) => a.name.localeCompare(b.name))).toMatchObject([
      { provider: COPILOT, name: "ann", token: keyOf("ann-2") },
      { provider: COPILOT, name: "bob", token: keyOf("bob") },
      { provider: COPILOT, name: "cy", token: keyOf("cy") },
    ]);

    for (const name of ["bob", "cy"]) await accounts(oc.env, `disable ${COPILOT} ${name}`);
    await succeed(oc.run("Go", { title: "t" }));
    expect(oc.provider.turns).toMatchObject([{ apiKey: keyOf("ann-2"), headers: { "x-initiator": "user" } }]);
    expect(await oc.ledger()).toMatchObject([{ account: "ann" }]);
  });
});
