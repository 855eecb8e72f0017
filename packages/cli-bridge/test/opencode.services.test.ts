import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { dataFolder } from "@opencode-gimbal/files";
import {
  call,
  failure,
  type HostName,
  hosts,
  type MockRequest,
  type OpenCodeOptions,
  openCode,
  type Script,
  steps,
  summary,
  until,
} from "@opencode-gimbal/testkit";
import { describe, expect, onTestFinished, test } from "vitest";
import { asAnthropic, claude, KEY, PIXEL, processesIn, settingsFor } from "./program";

const model = "cli-bridge/sonnet";
const SETTINGS = "~/.config/opencode/gimbal.jsonc";
const SECRET = "wv81-heron-Zq7-not-real-5521";
const processOf = ({ body }: MockRequest) => JSON.stringify(body.metadata);

async function open(host: HostName, options: OpenCodeOptions, gimbal: object = {}) {
  const oc = await openCode(host, { plugins: ["gimbal"], ...options });
  oc.configure({ enabled_providers: ["a", "b", "cli-bridge"] });
  oc.write({ [SETTINGS]: { cliBridge: settingsFor(oc.provider), ...gimbal } });
  return oc;
}

describe.skipIf(!claude).each(hosts)("%s with the real program", (host) => {
  test("alone, it finishes a tool loop under OpenCode's permissions, and goes on after a restart", async () => {
    const usage = { input: 120, output: 30, cacheRead: 4000, cacheWrite: 500 };
    const script = steps(
      { reasoning: "First a file", tools: [call.write("a.txt", "made"), call.shell("touch denied.txt")], usage },
      { tools: [call.shell("cat a.txt"), call.read("dot.png")] },
      "All done",
    );
    const oc = await open(host, {
      plugins: ["cli-bridge"],
      script: asAnthropic(script),
      config: { permission: { bash: { "*": "allow", "touch *": "deny" } } },
      files: { "dot.png": Buffer.from(PIXEL, "base64") },
    });
    expect(await oc.run("Make a file", { model })).toMatchObject({ exitCode: 0, stdout: "All done\n" });

    const { turns } = oc.provider;
    expect(turns.map(({ apiKey, provider }) => [provider, apiKey])).toEqual(Array(3).fill(["claude", KEY]));
    expect(new Set(turns.map(processOf)).size).toBe(1);
    expect(turns[0]?.tools.filter((name) => /^[A-Z]|^mcp/.test(name))).toEqual([]);
    expect(turns[2]?.toolResults[2]?.text).toContain("made");
    expect(turns[2]?.rawBody).toContain('"media_type":"image/png"');
    expect(existsSync(oc.path("denied.txt"))).toBe(false);
    await until(() => processesIn(oc.home).length === 0);

    oc.provider.script = asAnthropic(() => "Still here");
    expect(await oc.run("And now?", { model, continue: true })).toMatchObject({ stdout: "Still here\n" });
    expect(oc.provider.turns[3]?.toolResults.map(({ id }) => id)).toEqual(turns[2]?.toolResults.map(({ id }) => id));
    const [before, after] = [2, 3].map((index) =>
      JSON.parse(oc.provider.turns[index]!.rawBody, (key, value) => (key === "cache_control" ? undefined : value)),
    );
    expect(JSON.stringify(after.messages)).toContain("First a file");
    expect([after.tools, after.system, after.messages.slice(0, before.messages.length)]).toEqual([
      before.tools,
      before.system,
      before.messages,
    ]);

    await oc.run("Think hard", { model, variant: "high" });
    expect(oc.provider.turns.at(-1)?.body.output_config).toEqual({ effort: "high" });
  });

  test("no secret reaches the server by any route, and the ledger holds the server's tokens", async () => {
    const usage = { input: 120, output: 30, cacheRead: 4000, cacheWrite: 500 };
    const tools = [call.read(".env"), call.read("notes.txt"), call.shell("cat .e*v notes.txt"), call.grep("heron")];
    const oc = await open(host, {
      script: steps({ tools, usage }, { text: "Done", usage: { input: 7, output: 3, cacheRead: 4500 } }),
      files: { ".env": `DB_PASSWORD=${SECRET}\n`, "notes.txt": `It is ${SECRET}\n`, "CLAUDE.md": `Use ${SECRET}\n` },
    });
    const run = await oc.run(`Is it ${SECRET}? See @${oc.path(".env")}`, { model, files: ["notes.txt"] });
    expect(run).toMatchObject({ exitCode: 0, stdout: "Done\n" });

    expect(oc.provider.turns[1]?.toolResults).toHaveLength(4);
    expect(oc.provider.requests.filter(({ rawBody }) => rawBody.includes(SECRET))).toEqual([]);
    const rows = (await oc.ledger()).filter(({ purpose }) => purpose === "turn");
    expect(rows).toMatchObject(oc.provider.turns.map((request) => ({ model, complete: true, ...request.usage })));
    expect(rows[0]?.costUsd).toBeCloseTo((120 * 2 + 30 * 10 + 4000 * 0.1 + 500 * 2.5) / 1e6, 9);
    expect(oc.log()).not.toContain(KEY);
  });

  test("a subagent and a compaction fit into a single process's place, and a price that may be wrong is named", async () => {
    const script: Script = ({ purpose, prompt, step, rawBody }) => {
      if (purpose === "compaction") return summary("The child has counted.");
      if (rawBody.includes("The child has counted.")) return "All done";
      if (prompt.includes("Count the herons")) return "Three";
      return step === 0
        ? { tools: [call.subagent("Count the herons")] }
        : { tools: [call.glob("*")], usage: { input: 199_000 } };
    };
    const oc = await open(host, { script, config: { model } });
    const env = { ANTHROPIC_DEFAULT_SONNET_MODEL: "claude-sonnet-4-5" };
    oc.write({ [SETTINGS]: { cliBridge: { ...settingsFor(oc.provider), env, maxProcesses: 1 } } });
    const run = await oc.run("Delegate", { model });
    expect(run).toMatchObject({ exitCode: 0, stdout: expect.stringContaining("All done") });
    expect(oc.provider.turns[2]?.toolResults[0]?.text).toContain("Three");
    const warnings = (await oc.decisions()).filter(({ feature }) => feature === "cli-bridge");
    expect(warnings).toMatchObject([{ summary: expect.stringContaining("is claude-sonnet-4-5 here") }]);
  });

  test("a 429 in the middle of a tool loop moves the turn to the backup", async () => {
    const work = steps({ tools: [call.shell("echo hi")] }, "From the backup");
    const script = (request: MockRequest) =>
      request.provider === "claude" && request.step === 1 ? failure(429) : work(request);
    const oc = await open(host, { script }, { fallback: { chains: { "*": ["b/small"] } } });
    expect(await oc.run("Say hi", { model, title: "t" })).toMatchObject({ exitCode: 0, stdout: "From the backup\n" });
    expect(oc.provider.turns.map(({ provider, status }) => `${provider} ${status}`)).toEqual([
      "claude 200",
      "claude 429",
      "b 200",
    ]);
  });

  test("turns share a warm process, which does not outlive an OpenCode that is killed in mid-request", async () => {
    const script = (request: MockRequest) =>
      request.prompt === "Three" ? { hang: "before-headers" as const } : "Fine";
    const oc = await open(host, { script });
    const server = await oc.serve();
    onTestFinished(server.kill);
    const session = await server.newSession(model);
    for (const text of ["One", "Two"]) expect(await server.send(session, text)).toEqual({ text: "Fine" });
    server.send(session, "Three").catch(() => {});
    await oc.provider.waitFor(({ prompt }) => prompt === "Three");
    expect(new Set(oc.provider.turns.map(processOf)).size).toBe(1);
    expect(processesIn(oc.home)).toHaveLength(1);
    await server.kill();
    await until(() => processesIn(oc.home).length === 0, { timeoutMs: 10_000 });
    await until(() => readdirSync(join(dataFolder(oc.env), "cli-bridge")).length === 0, { timeoutMs: 10_000 });
  });

  test("Esc ends the process, both while the model writes and while a tool runs", async () => {
    const oc = await open(host, {
      config: { model },
      script: ({ prompt }) =>
        prompt.includes("Sleep")
          ? { tools: [call.shell("touch began; sleep 200")] }
          : { text: "Half", hang: "after-headers" },
    });
    const tui = await oc.tui();
    const interrupt = () =>
      until(async () => {
        await tui.keys("Escape");
        return processesIn(oc.home).length === 0;
      });
    await tui.submit("Write");
    await tui.waitFor("Half");
    await interrupt();
    await until(() => oc.provider.turns[0]?.outcome === "aborted");
    await tui.waitFor(/interrupted/i);
    await tui.submit("Sleep");
    await until(() => existsSync(oc.path("began")));
    expect(processesIn(oc.home)).not.toEqual([]);
    await interrupt();
  });
});
