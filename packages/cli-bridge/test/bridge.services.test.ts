import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { classifyFailure } from "@opencode-gimbal/core";
import { dataFolder } from "@opencode-gimbal/files";
import { failure, inOrder, type Reply, type Script, startMockProvider, until } from "@opencode-gimbal/testkit";
import { describe, expect, onTestFinished, test } from "vitest";
import { Bridge } from "../src/bridge";
import { ALIASES } from "../src/models";
import { section } from "../src/schema";
import { asAnthropic, claude, KEY, PIXEL, processesIn, settingsFor } from "./program";

const IMAGE = { type: "image", source: { type: "base64", media_type: "image/png", data: PIXEL } };
const READ = { name: "read", description: `Reads. ${"More. ".repeat(2000)}End.`, input_schema: { type: "object" } };
const user = (content: unknown) => ({ role: "user", content });
const assistant = (content: unknown) => ({ role: "assistant", content });
const use = (id: string, name = "read") => ({ type: "tool_use", id, name, input: {} });
const result = (id: string, content: unknown, rest = {}) => ({
  type: "tool_result",
  tool_use_id: id,
  content,
  ...rest,
});
const calls = (...ids: string[]): Reply => ({ tools: ids.map((id) => ({ id, name: "read", input: {} })) });

function signalAllIn(home: string, signal: NodeJS.Signals) {
  for (const pid of processesIn(home)) process.kill(Number(pid), signal);
}

async function open(script: Script, settings: object = {}) {
  const home = mkdtempSync(join(tmpdir(), "gimbal-bridge-"));
  const provider = await startMockProvider({ script: asAnthropic(script) });
  const env = { HOME: home, PATH: process.env.PATH };
  const bridge = new Bridge(section.schema.parse({ ...settingsFor(provider), ...settings }), env);
  onTestFinished(async () => {
    bridge.close();
    await until(() => processesIn(home).length === 0);
    await provider.close();
    rmSync(home, { recursive: true });
  });
  const send = (
    messages: object[],
    { sessionId = "one", model = "sonnet", signal = null as AbortSignal | null, ...more } = {},
  ) => {
    const body = JSON.stringify({ max_tokens: 4000, system: "Be brief.", tools: [READ], messages });
    return bridge.fetch(new Request("http://bridge.invalid", { method: "POST", body, signal }), {
      model,
      sessionId,
      ...more,
    });
  };
  const ask = async (...input: Parameters<typeof send>) => (await send(...input)).text();
  /** The program gives each of its lives an id. */
  const processCount = () => new Set(provider.requests.map(({ body }) => JSON.stringify(body.metadata))).size;
  return { bridge, home, provider, send, ask, processCount };
}

describe.skipIf(!claude)("the real program", () => {
  test("one process takes text, reasoning, images, parallel calls and a second turn, and leaves no file", async () => {
    const first = { ...(calls("x", "y") as object), reasoning: "Let me see", text: ["Look", "ing"] };
    const { bridge, home, provider, ask, processCount } = await open(inOrder(first, "Seen", "Welcome"));
    const long = "line of output\n".repeat(14_000);
    const history: object[] = [user([{ type: "text", text: "Look at the heron" }, IMAGE])];
    expect(await ask(history)).toMatch(/Let me see.*signature_delta.*"Look".*"ing".*"name":"read".*message_stop/s);

    const results = [result("y", [{ type: "text", text: long }, IMAGE]), result("x", "Refused", { is_error: true })];
    history.push(
      assistant([{ type: "text", text: "Looking" }, use("x"), use("y")]),
      user([...results, { type: "text", text: "And hurry" }]),
    );
    expect(await ask(history)).toContain("Seen");
    expect(await ask([...history, assistant("Seen"), user("Thanks")])).toContain("Welcome");

    expect(processCount()).toBe(1);
    const last = provider.requests[2];
    expect(last).toMatchObject({ apiKey: KEY, prompt: "Thanks", body: { max_tokens: 4000, tools: [READ] } });
    expect(last?.system).toContain("Be brief.");
    expect(last?.messages[1]).toMatchObject({ reasoning: "Let me see", text: "Looking" });
    expect(last?.toolResults.map(({ text }) => text.slice(0, long.length).trim())).toEqual(["Refused", long.trim()]);
    expect(last?.rawBody).toMatch(/"is_error":true.*And hurry/);
    expect(last?.rawBody.split(PIXEL)).toHaveLength(3);
    const files = () => readdirSync(home, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
    const onDisk = () => files().map(({ parentPath, name }) => readFileSync(join(parentPath, name), "latin1"));
    // The program logs the error of a tool, a moment later.
    await until(() => onDisk().join().includes("Refused"));
    expect(onDisk().join()).not.toMatch(/heron|line of output|made-up-bridge-key/);
    bridge.close();
    await until(() => readdirSync(join(dataFolder({ HOME: home }), "cli-bridge")).length === 0);
    expect(files()).toEqual([]);
  });

  test("a new process gets the history as real messages, and an undo or another model replaces it", async () => {
    const { home, provider, ask, processCount } = await open(() => "Fine");
    const history = [user("One"), assistant([use("a")]), user([result("a", "A")]), assistant("Done"), user("Two")];
    await ask([...history, assistant([use("b")]), user([result("b", "B")])]);
    await ask(history);
    await ask([...history, assistant("Fine"), user("Three")], { model: "opus" });

    const sent = provider.requests.map(({ messages }) => messages.map(({ role, text }) => `${role}:${text}`).join(" "));
    const start = "user:One assistant: tool:A assistant:Done user:Two";
    expect(sent).toEqual([`${start} assistant: tool:B`, start, `${start} assistant:Fine user:Three`]);
    expect(provider.requests[2]?.model).toBe(ALIASES.opus?.model);
    expect(processCount()).toBe(3);
    await until(() => processesIn(home).length === 1);
  });

  test("a new process sends what the warm one would have, reasoning included", async () => {
    const { bridge, provider, ask } = await open(() => ({ reasoning: "Let me see", ...(calls("x") as object) }));
    const signature = /"signature":"(\w+)"/.exec(await ask([user("One")]))?.[1];
    const history = [
      user("One"),
      assistant([{ type: "thinking", thinking: "Let me see", signature }, use("x")]),
      user([result("x", "A")]),
    ];
    await ask(history);
    bridge.forget("one");
    await ask(history);
    const [warm, cold] = provider.requests
      .slice(1)
      .map(({ body: { system, tools, messages } }) => ({ system, tools, messages }));
    expect(JSON.stringify(cold)).toContain(signature);
    expect(cold).toEqual(warm);
  });

  test("a stated wait is passed on, however long", async () => {
    const { send } = await open(() => failure(429, { headers: { "retry-after": "3600" } }));
    expect((await send([user("Go")])).headers.get("retry-after")).toBe("3600");
  });

  test("a window that was widened holds for a model that the program knows as smaller", async () => {
    const { ask } = await open(() => ({ text: "Fine", usage: { input: 300_000, output: 1 } }));
    const wide = { model: "claude-sonnet-4-5", contextTokens: 1_000_000 };
    await ask([user("One")], wide);
    expect(await ask([user("One"), assistant("Fine"), user("Two")], wide)).toContain("message_stop");
  });

  test("a slash and an at sign in a message stay text", async () => {
    const { home, provider, ask } = await open(() => "Fine");
    writeFileSync(join(home, "notes.txt"), "private words");
    const text = `/cost @${join(home, "notes.txt")}`;
    await ask([user(text), assistant("Yes"), user(text)]);
    expect(provider.requests[0]?.messages.map((message) => message.text)).toEqual([text, "Yes", text]);
    expect(provider.requests[0]?.rawBody).not.toContain("private words");
  });

  test("a call to one of the program's own tools runs nothing, and the model hears OpenCode's answer", async () => {
    const { home, provider, ask } = await open(() => "Sorry");
    const command = `touch ${join(home, "ran")}`;
    provider.script = inOrder({ tools: [{ id: "x", name: "Bash", input: { command } }] }, "Sorry");
    await ask([user("Go")]);
    await ask([user("Go"), assistant([use("x", "Bash")]), user([result("x", "OpenCode has no such tool")])]);
    expect(readdirSync(home)).not.toContain("ran");
    expect(provider.requests.map(({ toolResults }) => toolResults[0]?.text)).toEqual([
      undefined,
      "OpenCode has no such tool",
    ]);
  });

  const refusal = (type: string, message: string) =>
    failure(400, { body: { type: "error", error: { type, message } } });
  test.each([
    { kind: "rate_limit", reply: failure(429) },
    { kind: "auth", reply: failure(401) },
    { kind: "overloaded", reply: failure(529) },
    { kind: "model_unavailable", reply: failure(404) },
    { kind: "quota", reply: refusal("invalid_request_error", "Your credit balance is too low to access the API.") },
    {
      kind: "context_overflow",
      reply: refusal("invalid_request_error", "prompt is too long: 250 tokens > 200 maximum"),
    },
  ])("a failure of kind $kind keeps its kind, and is not retried", async ({ kind, reply }) => {
    const { provider, send } = await open(() => reply);
    const response = await send([user("Go")]);
    const seen = { status: response.status, headers: {}, body: await response.text() };
    expect(classifyFailure(seen, new Date()).kind).toBe(kind);
    // After a 404 the program asks once more, in case the gateway cannot stream.
    expect(provider.requests).toHaveLength(response.status === 404 ? 2 : 1);
  });

  test.each<Reply>([
    { text: "Half", cut: "connection", eventDelayMs: 20 },
    { text: "Half", cut: "body" },
    { text: "Half", streamError: { type: "overloaded_error", message: "Overloaded" } },
  ])("a stream that breaks is never passed on as whole: %j", async (reply) => {
    const { ask } = await open(() => reply);
    const text = await ask([user("Go")]);
    expect(text).toMatch(/Half.*event: error/s);
    expect(text).not.toMatch(/message_stop|content_block_stop/);
  });

  test.each<Reply>([{ text: "Half", finish: "length" }, { text: "No", finish: "refusal" }, { reasoning: "Hm" }])(
    "the program is stopped where it would ask again by itself: %j",
    async (reply) => {
      const { home, provider, ask } = await open(inOrder(reply, { hang: "before-headers" }));
      expect(await ask([user("Go")])).toContain("message_stop");
      await until(() => processesIn(home).length === 0);
      await until(() => provider.requests.slice(1).every(({ outcome }) => outcome === "aborted"));
    },
  );

  test("a request that is aborted, or whose reader leaves, ends its process and frees its place", async () => {
    const script = inOrder({ hang: "before-headers" }, { text: "Half", hang: "after-headers" });
    const { home, provider, send } = await open(script, { maxProcesses: 1 });
    const cancel = new AbortController();
    const first = send([user("Go")], { signal: cancel.signal });
    await provider.waitFor(() => true);
    const second = send([user("Go")], { sessionId: "two" });
    cancel.abort();
    await expect(first).rejects.toMatchObject({ name: "AbortError" });
    await (await second).body?.cancel();
    await until(() => processesIn(home).length === 0);
    await until(() => provider.requests.every(({ outcome }) => outcome === "aborted"));
  });

  test("a process that dies while idle is replaced without an error", async () => {
    const { home, ask } = await open(() => "Fine");
    await ask([user("One")]);
    signalAllIn(home, "SIGKILL");
    await until(() => processesIn(home).length === 0);
    expect(await ask([user("One"), assistant("Fine"), user("Two")])).toContain("message_stop");
  });

  test("a process whose death is noticed only after the next message was written to it is replaced too", async () => {
    const { home, provider, ask } = await open(() => "Fine");
    await ask([user("One")]);
    // The pauses let the program finish its turn, and the bridge write to it. Frozen, it looks alive and reads nothing.
    await sleep(500);
    signalAllIn(home, "SIGSTOP");
    const answer = ask([user("One"), assistant("Fine"), user("Two")]);
    await sleep(200);
    signalAllIn(home, "SIGKILL");

    expect(await answer).toContain("message_stop");
    expect(provider.requests.map(({ prompt }) => prompt)).toEqual(["One", "Two"]);
  });

  test("a warm process that dies after it has asked the model fails the step, which is not paid for twice", async () => {
    const { home, provider, ask } = await open(inOrder("Fine", { hang: "before-headers" }));
    await ask([user("One")]);
    const answer = ask([user("One"), assistant("Fine"), user("Two")]);
    await until(() => provider.requests.length === 2);
    signalAllIn(home, "SIGKILL");

    expect(await answer).toContain("stopped with SIGKILL");
    expect(provider.requests).toHaveLength(2);
  });

  test("a cloud provider's credentials take the place of a key", async () => {
    const cloud = await startMockProvider({ script: () => "From the cloud" });
    onTestFinished(() => cloud.close());
    const env = {
      CLAUDE_CODE_USE_FOUNDRY: "1",
      ANTHROPIC_FOUNDRY_API_KEY: "made-up-cloud-key",
      ANTHROPIC_FOUNDRY_BASE_URL: cloud.url("foundry").replace(/\/v1$/, ""),
    };
    const { ask } = await open(() => "From Anthropic", { apiKey: undefined, env });
    expect(await ask([user("Go")])).toContain("From the cloud");
    expect(cloud.requests.map(({ apiKey }) => apiKey)).toEqual(["made-up-cloud-key"]);
  });

  test("with no key it sends nothing, and says what to set", async () => {
    const { provider, send } = await open(() => "Fine", { apiKey: undefined });
    const response = await send([user("Go")]);
    expect([response.status, await response.text()]).toEqual([401, expect.stringContaining("cliBridge.apiKey")]);
    expect(provider.requests).toEqual([]);
  });
});
