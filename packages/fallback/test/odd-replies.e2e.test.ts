import { call, failure, hosts, inOrder, strictly, summary } from "@opencode-gimbal/testkit";
import { expect, test } from "vitest";
import { asked, notices, withChain } from "./setup";

const onlyDone = { status: 200, headers: { "content-type": "text/event-stream" }, body: "data: [DONE]\n\n" };

test.each(hosts)("%s: empty replies, odd endings and stalls each go to the next backup, once", async (host) => {
  const faults = [
    { text: "" },
    onlyDone,
    { reasoning: "Hm", finish: "length" },
    { text: "One ", hang: "after-headers" },
    { text: "two ", hang: "silently" },
    { tools: [call.write("half.txt", "Never written")], breakAt: 0.45, hang: "after-headers" },
  ];
  const chain = ["a/mid", "a/small", "b/big", "c/big", "b/mid", "b/small"];
  const oc = await withChain(
    host,
    {
      script: strictly(inOrder(...faults, "Done")),
      providers: { a: {}, b: {}, c: { options: { chunkTimeout: 1500 } } },
    },
    { chains: { "a/big": chain }, stallSeconds: 2 },
  );
  const { exitCode, stdout } = await oc.run("Work", { title: "t" });

  expect({ exitCode, words: stdout.split(/\s+/).filter(Boolean) }).toEqual({
    exitCode: 0,
    words: ["One", "two", "Done"],
  });
  expect(asked(oc)).toEqual(["a/big", ...chain]);
  expect(oc.provider.turns.at(-1).toolResults).toEqual([]);
  expect((await oc.cooldowns()).map(({ label }) => label)).not.toContain("a/big");
});

test.each(hosts)("%s: with no backup, an empty reply is a failure that gives its reason", async (host) => {
  const oc = await withChain(host, { gimbal: {}, script: () => ({ text: "" }) });
  const { exitCode, stderr } = await oc.run("Work", { title: "t" });
  expect(exitCode).toBe(1);
  expect(stderr.replaceAll("\u2060", "")).toContain("a/big sent an empty reply");
});

test.each(hosts)(
  "%s: a reply held back for longer than OpenCode's header limit still arrives, or moves on",
  async (host) => {
    const slow = { text: "Slow", eventDelayMs: 1200, insert: { 1: "data: : keepalive\n\n" } };
    const oc = await withChain(host, {
      script: inOrder(slow, { hang: "before-headers" }, "Moved"),
      providers: { a: { options: { headerTimeout: 1500 } }, b: {}, c: {} },
    });
    expect(await oc.run("Work", { title: "t" })).toMatchObject({ exitCode: 0, stdout: "Slow\n" });
    expect(await oc.run("Again", { continue: true })).toMatchObject({ exitCode: 0, stdout: "Moved\n" });
    expect(asked(oc)).toEqual(["a/big", "a/big", "b/big"]);
  },
);

test.each(hosts)(
  "%s: breaks during thinking, and a move to Gemini 3, leave a history that each vendor accepts",
  async (host) => {
    const thinking = {
      reasoning: "Let me think",
      text: "Unsent",
      breakAt: 0.35,
      streamError: { type: "overloaded_error", message: "Overloaded" },
    };
    const cutReasoning = { reasoning: "Let me think", text: "Unsent", breakAt: 0.45, cut: "body" };
    const echo = { tools: [call.shell("echo hi")] };
    const oc = await withChain(
      host,
      {
        script: strictly(inOrder(thinking, cutReasoning, echo, failure(429), "Done", "Still fine")),
        providers: {
          a: { protocol: "anthropic" },
          b: { protocol: "responses" },
          c: { protocol: "gemini", models: { "gemini-3-pro": {} } },
        },
      },
      { chains: { "a/big": ["b/big", "c/gemini-3-pro"] } },
    );
    expect(await oc.run("Work", { title: "t" })).toMatchObject({ exitCode: 0, stdout: "Done\n" });
    await oc.store((store) => store.run("DELETE FROM cooldowns"));
    expect(await oc.run("Thanks", { continue: true })).toMatchObject({ exitCode: 0, stdout: "Still fine\n" });
    expect(asked(oc)).toEqual(["a/big", "b/big", "b/big", "b/big", "c/gemini-3-pro", "a/big"]);
  },
);

test.each(hosts)(
  "%s: an overflow that compaction cannot cure moves on, or stops and names the window",
  async (host) => {
    const message = "request (9000 tokens) exceeds the available context size (4096 tokens), try increasing it";
    const overflow = failure(400, { body: { error: { code: 400, type: "exceed_context_size_error", message } } });
    const script = ({ purpose, provider }) =>
      purpose === "compaction" ? summary("So far") : provider === "b" ? "Fits" : overflow;
    const oc = await withChain(host, { script });

    // OpenCode 1 exits with 1 after any overflow, even one that its compaction cures.
    expect(await oc.run("Work", { title: "t" })).toMatchObject({
      exitCode: host === "v1" ? 1 : 0,
      stdout: expect.stringContaining("Fits"),
    });
    const { exitCode, stderr } = await oc.run("Work", { title: "t", model: "c/small" });
    expect(exitCode).toBe(1);
    expect(stderr.replaceAll("\u2060", "")).toContain("4,096 tokens");
    expect(oc.provider.requests.length).toBeLessThan(8);
    expect(await oc.cooldowns()).toEqual([]);
  },
);

test.each(hosts)(
  "%s: a turn whose models are all spent pauses until the earliest reset, and then goes on",
  async (host) => {
    const spent = (seconds) =>
      failure(429, { body: { error: { type: "usage_limit_reached", resets_in_seconds: seconds } } });
    const oc = await withChain(
      host,
      { script: inOrder(spent(3), spent(9000), "Morning") },
      { chains: { "a/big": ["b/big"] }, maxWaitSeconds: 0, waitForResetHours: 6 },
    );
    expect(await oc.run("Work", { title: "t" })).toMatchObject({ exitCode: 0, stdout: "Morning\n" });
    expect(asked(oc)).toEqual(["a/big", "b/big", "a/big"]);
    const [first, , last] = oc.provider.turns;
    expect(last.arrivedAtMs).toBeGreaterThanOrEqual(first.arrivedAtMs + 3000);

    oc.provider.script = () => spent(5 * 3600);
    const tui = await oc.tui();
    await tui.submit("Overnight");
    await tui.waitFor(/retrying in (2h|4h|\d{4,5}s)/i);
    await tui.keys("Escape");
    await tui.waitFor(/esc again/);
    await tui.keys("Escape");
    await tui.waitFor((screen) => !/esc (again )?(to )?interrupt/.test(screen));
    expect((await notices(oc)).at(-1)).toContain("Waiting");
  },
);

test.runIf(hosts.includes("v2"))(
  "v2: an answer with no finish reason is printed once where the user allows it",
  async () => {
    const whole = {
      ...onlyDone,
      body: `data: ${JSON.stringify({ choices: [{ index: 0, delta: { content: "Whole" } }] })}\n\n`,
    };
    const oc = await withChain("v2", { script: () => whole });
    const models = { big: { compatibility: { requireFinishReason: false } } };
    const settings = { baseURL: oc.provider.url("a"), apiKey: "key-a" };
    oc.configure({ providers: { a: { package: "@opencode/ai/providers/openai-compatible", settings, models } } });
    expect(await oc.run("Work", { title: "t" })).toMatchObject({ exitCode: 0, stdout: "Whole\n" });
    expect(asked(oc)).toEqual(["a/big"]);
  },
);
