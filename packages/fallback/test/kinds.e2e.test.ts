import { call, failure, hosts, inOrder, summary, until } from "@opencode-gimbal/testkit";
import { expect, test } from "vitest";
import { asked, notices, withChain } from "./setup";

const echo = { tools: [call.shell("echo hi")] };

test.each(hosts)(
  "%s: one blip is retried, and a spent quota, a dead key or a named error moves on at once",
  async (host) => {
    const quota = failure(429, {
      body: { error: { code: "insufficient_quota", message: "You exceeded your current quota" } },
    });
    const named = failure(400, { body: { error: { message: "Region is under maintenance" } } });
    const oc = await withChain(
      host,
      { script: inOrder(failure(503), echo, quota, failure(401), failure(404), named, "Done") },
      { chains: { "*": ["b/big", "b/mid", "c/mid", "c/big"] }, moveOnPatterns: ["under MAINTENANCE"] },
    );
    expect((await oc.run("Work", { title: "t" })).exitCode).toBe(0);
    expect(asked(oc)).toEqual(["a/big", "a/big", "a/big", "b/big", "b/mid", "c/mid", "c/big"]);
  },
);

test.each(hosts)("%s: silence moves on, and a slow tool or a slow stream does not", async (host) => {
  const slow = { reasoning: "Hm", text: ["Slow", " but", " live", "."], eventDelayMs: 400 };
  const oc = await withChain(
    host,
    {
      script: inOrder({ hang: "before-headers" }, { hang: "after-headers" }, { tools: [call.shell("sleep 3")] }, slow),
    },
    { chains: { "a/big": ["b/big", "c/big", "c/mid"] }, firstTokenTimeoutSeconds: 2 },
  );
  expect(await oc.run("Work", { title: "t" })).toMatchObject({ exitCode: 0, stdout: "Slow but live.\n" });

  expect(asked(oc)).toEqual(["a/big", "b/big", "c/big", "c/big"]);
  expect(oc.provider.turns.map(({ outcome }) => outcome)).toEqual(["aborted", "aborted", "completed", "completed"]);
  expect((await oc.cooldowns()).map(({ kind }) => kind)).toEqual(["silence", "silence"]);
});

test.each(hosts)(
  "%s: an overflow is left to compaction, and a bad request gets one try on the backup",
  async (host) => {
    const message =
      "This model's maximum context length is 200000 tokens. However, your messages resulted in 250000 tokens.";
    const overflow = failure(400, { body: { error: { code: "context_length_exceeded", message } } });
    const turns = inOrder("Hello", overflow, "Fits now", failure(400));
    const oc = await withChain(host, {
      script: (request) => (request.purpose === "compaction" ? summary("So far") : turns(request)),
    });
    await oc.run("Hi", { title: "t" });

    expect((await oc.run("A long one", { continue: true })).stdout).toContain("Fits now");
    expect((await oc.run("A bad one", { continue: true })).exitCode).toBe(1);
    expect(oc.provider.requests.map(({ modelId, purpose }) => `${modelId} ${purpose}`)).toEqual([
      ...["turn", "turn", "compaction", "turn", "turn"].map((purpose) => `a/big ${purpose}`),
      "b/big turn",
    ]);
    expect(await oc.cooldowns()).toEqual([]);
  },
);

test.each(hosts)("%s: when the backup overflows, the message is still there after the compaction", async (host) => {
  const overflow = failure(400, {
    body: { error: { code: "context_length_exceeded", message: "Maximum context length exceeded" } },
  });
  const turns = inOrder("Hello", failure(429), overflow, "Fits now");
  const oc = await withChain(host, {
    script: (request) => (request.purpose === "compaction" ? summary("So far") : turns(request)),
  });
  await oc.run("Hi", { title: "t" });

  expect((await oc.run("Rename the gadget", { continue: true })).stdout).toContain("Fits now");
  expect(asked(oc)).toEqual(["a/big", "a/big", "b/big", "b/big"]);
  expect(oc.provider.turns.at(-1)!.prompt).toContain("Rename the gadget");
});

test.each(hosts)("%s: a cancel during a request or a wait calls no other model", async (host) => {
  const limited = failure(429, { headers: { "retry-after": "100" } });
  const oc = await withChain(
    host,
    { script: inOrder({ hang: "before-headers" }, limited, failure(402), "Later") },
    { chains: { "a/big": ["b/big"] }, maxWaitSeconds: 200 },
  );
  const tui = await oc.tui();
  const cancel = async () => {
    await tui.waitFor(/esc (to )?interrupt/);
    await tui.keys("Escape");
    await tui.waitFor(/esc again/);
    await tui.keys("Escape");
    await tui.waitFor((screen) => !/esc (again )?(to )?interrupt/.test(screen));
  };

  await tui.submit("First");
  await until(() => oc.provider.turns.length === 1);
  await cancel();
  await until(() => oc.provider.turns[0].outcome === "aborted");
  expect(await oc.cooldowns()).toEqual([]);

  await tui.submit("Second");
  await until(async () => (await notices(oc)).some((notice) => notice.includes("Waiting")));
  await cancel();
  expect(asked(oc)).toEqual(["a/big", "a/big", "b/big"]);
});

test.each(hosts)("%s: with no chain it proposes one within the provider, and moves nothing", async (host) => {
  const oc = await withChain(host, { gimbal: {}, script: () => failure(402) });
  expect((await oc.run("Hello", { title: "t" })).exitCode).toBe(1);

  expect(asked(oc)).toEqual(["a/big"]);
  expect(await notices(oc)).toEqual([expect.stringContaining('{"chains":{"a/big":["a/mid"]}}')]);
});
