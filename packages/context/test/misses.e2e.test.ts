import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { storePath } from "@opencode-gimbal/core";
import { call, hosts, openCode, summary } from "@opencode-gimbal/testkit";
import { expect, test } from "vitest";
import { cachingProvider } from "./caching-provider";

const CLI = fileURLToPath(new URL("../../../apps/cli/dist/gimbal.js", import.meta.url));
const SERVER = fileURLToPath(new URL("mcp-server.js", import.meta.url));
const SECRET = "Hunter2-vK8qTz3m";

test.each(hosts)("%s names the cause of each cache miss, from one process to the next", async (host) => {
  const script = cachingProvider(({ purpose }) => (purpose === "compaction" ? summary("So far so good.") : "Done"));
  const account = (name) => ({ multiAuth: { pools: { a: [{ name, apiKey: `key-${name}` }] } } });
  const oc = await openCode(host, {
    plugins: ["context", "multi-auth"],
    gimbal: account("one"),
    config: { agent: { other: { mode: "primary", prompt: "You review code." } } },
    files: { "AGENTS.md": "Use tabs." },
    script,
  });
  const causes = async () =>
    (await oc.decisions()).filter(({ kind }) => kind === "cache-miss").map(({ facts }) => facts.cause);
  const say = async (options = {}) => {
    const before = (await causes()).length;
    const run = await oc.run("More, please", { continue: true, model: "a/mid", agent: "build", ...options });
    expect(run.exitCode, run.stderr).toBe(0);
    return (await causes()).slice(before).join();
  };
  await oc.run("word ".repeat(8000), { title: "Misses" });
  expect(await say()).toBe("");

  script.clear();
  await oc.store((store) => store.run("UPDATE ledger SET at_ms = at_ms - 600000"));
  expect(await say()).toBe("idle");
  oc.write({ "~/.config/opencode/gimbal.jsonc": account("two") });
  expect(await say()).toBe("account");
  oc.configure({ permission: { webfetch: "deny" } });
  expect(await say()).toBe("tools");
  // OpenCode 2 tells the model of a changed file in a message, and keeps its cache.
  oc.write({ "AGENTS.md": "Use spaces." });
  expect(await say()).toBe(host === "v1" ? "system" : "");
  expect(await say({ model: "a/big" })).toBe("model");
  expect(await say({ model: "a/big", agent: "other" })).toBe("agent");

  const editing = `export default { id: "editing", async server() { return { async "experimental.chat.messages.transform"(_, { messages }) { messages[0].parts[0].text += "!"; } }; },
    async setup(context) { await context.session?.hook?.("context", ({ messages }) => { messages[0].content[0].text += "!"; }); } };`;
  oc.write({ ".opencode/plugins/editing.js": editing });
  expect(await say({ model: "a/big", agent: "other" })).toBe("history");

  const gimbal = async (...args) => (await oc.exec(process.execPath, [CLI, ...args])).stdout;
  expect(await gimbal("why")).toMatch(/The cache missed [\d,]+ tokens after an edited history, which cost \$0\.\d+/);
  expect(JSON.parse(await gimbal("usage", "--json")).notes.cacheMisses).toHaveLength(host === "v1" ? 7 : 6);
});

test.each(hosts)("%s shows each part by name, and stores no content", async (host) => {
  const tools = [call.read("src/cart.ts"), call.shell(`seq 1 900; echo --password=${SECRET}`)];
  const oc = await openCode(host, {
    plugins: ["context"],
    config: { mcp: { "my-tracker": { type: "local", command: [process.execPath, SERVER] } } },
    files: { "AGENTS.md": "Use tabs.", "src/cart.ts": "export const purple = 1;\n".repeat(200) },
    script: cachingProvider(({ toolResults, rawBody }) => {
      if (toolResults.length === 0) return { reasoning: "Let me look.", tools };
      // OpenCode 2 does not wait for a server to start.
      return rawBody.includes("my-tracker") ? "Done" : { tools: [call.shell("sleep 1")] };
    }),
  });
  await oc.run("Look at the turquoise cart", { title: "Parts" });
  const gimbal = async (...args) => (await oc.exec(process.execPath, [CLI, "context", ...args])).stdout;
  const { parts } = JSON.parse(await gimbal("--json"));
  const { usage, sessionId } = oc.provider.turns.at(-1);

  expect(parts.map(({ kind, name }) => `${kind} ${name}`.trim())).toEqual(
    expect.arrayContaining([
      "system",
      "instructions AGENTS.md",
      "tools OpenCode",
      "mcp my-tracker",
      "file src/cart.ts",
      "command seq 1",
      "reasoning",
      "message user",
    ]),
  );
  expect(parts.reduce((sum, { tokens }) => sum + tokens, 0)).toBe(usage.input + usage.cacheRead);
  expect(await gimbal(sessionId.slice(0, 12))).toMatch(/Files read +[\d.]+k +\$0\.\d+ +\S+\n +src\/cart\.ts/);
  await oc.store((store) => store.all("PRAGMA wal_checkpoint(TRUNCATE)"));
  expect(readFileSync(storePath(oc.env), "latin1")).not.toMatch(/Hunter2|purple|turquoise/);
});
