import { expect, test } from "vitest";
import { call, hosts, hostsWithService, openCode, steps, summary, until } from "../src";

test.each(hostsWithService)("%s runs each tool, a subagent and a compaction, in both protocols", async (host) => {
  const work = steps(
    { reasoning: "Planning", tools: [call.write("b.txt", "one"), call.read("a.txt"), call.glob("a.*")] },
    { tools: [call.edit("b.txt", "one", "two"), call.grep("apple"), call.subagent("Help")] },
    { tools: [call.shell("cat b.txt")] },
    "Finished",
  );
  const oc = await openCode(host, {
    programs: ["rg"],
    providers: { a: {}, b: { protocol: "anthropic" } },
    files: { "a.txt": "apple" },
    script: (request) => (request.parentSessionId ? "Helped" : work(request)),
  });
  const first = await oc.run("Do the work", { model: "b/big" });
  expect(first).toMatchObject({ exitCode: 0, stdout: expect.stringContaining("Finished") });
  const last = oc.provider.turns.at(-1)!;
  expect(last).toMatchObject({ modelId: "b/big", protocol: "anthropic", apiKey: "key-b", prompt: "Do the work" });
  expect(last.rawBody).toContain("signature_");
  expect(last.toolResults.map(({ text }) => text)).toEqual(
    [/./, /apple/, /a\.txt/, /./, /apple/, /Helped/, /^two/].map((pattern) => expect.stringMatching(pattern)),
  );

  const fill = steps({ tools: [call.shell("true")], usage: { input: 199_000 } });
  oc.provider.script = (request) => {
    if (request.purpose === "compaction") return summary("Remember apples");
    return request.rawBody.includes("Remember apples") ? "Resumed" : fill(request);
  };
  const second = await oc.run("Go on", { continue: true, model: "a/mid" });
  expect(second.stdout).toContain("Resumed");
  expect(oc.provider.turns.at(-1)!.sessionId).toBe(last.sessionId);
  expect(await oc.ledger()).toEqual([]);
});

test.each(hosts)("%s keeps a log, and can be killed while it waits", async (host) => {
  const oc = await openCode(host, { script: () => ({ hang: "after-headers" }) });
  const run = oc.start("Wait");
  await oc.provider.waitFor(({ purpose }) => purpose === "turn");
  // OpenCode 1 writes its log in batches, and a run that ends within a second leaves none.
  await until(() => oc.log().includes("level=INFO"));
  expect((await run.kill()).exitCode).toBeNull();
  await oc.provider.waitFor(({ purpose, outcome }) => purpose === "turn" && outcome === "aborted");
});

test.each(hosts)("%s answers in the TUI", async (host) => {
  const oc = await openCode(host, { script: ({ prompt }) => `Heard <${prompt.length}>` });
  const tui = await oc.tui();
  await tui.submit("Hello there");
  await tui.waitFor("Heard <11>");
  expect(await tui.screen({ colours: true })).toContain("\u001b[38;");
});
