import { existsSync } from "node:fs";
import { call, failure, hosts, hostsWithService, onlyHosts, openCode, steps, until } from "@opencode-gimbal/testkit";
import { expect, test } from "vitest";
import { noted, probe } from "./probes";

const plugins = [probe];

test.each(hostsWithService)("%s: tools are refused, changed, redacted and each reported once", async (host) => {
  const calls = [
    call.shell("forbidden"),
    call.shell("swap"),
    call.shell("cat key.txt; exit 3"),
    call.read("missing.txt"),
  ];
  const oc = await openCode(host, {
    plugins,
    files: { "key.txt": "hunter2", "AGENTS.md": "The password is hunter2" },
    script: (request) => steps(...calls.map((tool) => ({ tools: [tool] })), "Too early")(request),
  });
  const script = oc.provider.script;
  oc.provider.script = (request) => (request.prompt.includes("Keep going.") ? "Really done" : script(request));
  const { exitCode, stdout } = await oc.run("Work with hunter2");

  expect(exitCode).toBe(0);
  expect(stdout).toContain("Really done");
  const last = oc.provider.turns.at(-1)!;
  expect(last.toolResults.map(({ text }) => text)).toEqual([
    expect.stringContaining("Not that one."),
    expect.stringMatching(/swapped\s+Appended\./),
    expect.stringContaining("[hidden]"),
    expect.stringContaining("missing.txt"),
  ]);
  expect(oc.provider.requests.filter(({ rawBody }) => rawBody.includes("hunter2"))).toEqual([]);
  expect(new Set(oc.provider.turns.map(({ system }) => system)).size).toBe(1);
  expect(last.system).toMatch(/The word is plain\.$/);
  expect(oc.provider.requests.find(({ purpose }) => purpose === "title")!.system).not.toContain("The word");
  expect(noted(oc, "afterTool").map((entry) => entry.slice(0, 3))).toEqual([
    ["shell", true, null],
    ["shell", false, 0],
    ["shell", false, 3],
    ["read", true, null],
  ]);
  expect(noted(oc, "turnStarted")).toEqual([["Work with hunter2", 0, "a/mid", "plain"]]);
  expect(noted(oc, "turnEnded")).toEqual([[0, "succeeded"]]);
});

test.each(hosts)("%s: a stop ends the turn in our words, and is not retried", async (host) => {
  const oc = await openCode(host, { plugins, script: () => ({ tools: [call.shell("fatal")] }) });

  const stopped = await oc.run("Stop", { title: "t" });
  expect(stopped.exitCode).toBe(1);
  expect(stopped.stderr.replaceAll("\u2060", "")).toContain("The $500 rate limit is reached.");
  expect(oc.provider.requests).toEqual([]);

  expect(await oc.run("Go", { title: "t" })).toMatchObject({
    exitCode: 1,
    stderr: expect.stringContaining("last straw"),
  });
  expect(oc.provider.requests).toHaveLength(1);
  expect(noted(oc, "turnEnded")).toEqual([
    [0, "failed"],
    [0, "failed"],
  ]);
});

test.each(onlyHosts("v2"))("%s: a stop mid-turn fails a step, which `opencode run` cannot miss", async (host) => {
  const oc = await openCode(host, { plugins, script: () => ({ tools: [call.shell("fatal")] }) });
  const { stdout } = await oc.run("Go", { title: "t", format: "json" });
  const events = stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  expect(events.filter(({ type }) => type === "step_start")).toHaveLength(2);
  expect(events.filter(({ type }) => type === "error")).toMatchObject([
    { error: { message: "That was the last straw." } },
  ]);
  expect(oc.provider.requests).toHaveLength(1);
});

test.each(hosts)("%s: a child session answers, reads, fails or runs out of time", async (host) => {
  const consult = (input) => ({ tools: [call.tool("consult", input)] });
  const parent = steps(
    consult({ model: "b/small" }),
    consult({ model: "b/mid", access: "read-only" }),
    consult({ model: "b/big" }),
    consult({ model: "c/big", timeoutMs: 3000 }),
    consult({ model: "c/none" }),
    { tools: [call.subagent("Help")] },
    "Done",
  );
  const reader = steps({ tools: [call.read("notes.txt"), call.read(".env")] }, "Read it");
  const oc = await openCode(host, {
    plugins,
    files: { "notes.txt": "Some notes", ".env": "KEY=value" },
    script: (request) =>
      ({
        "b/small": "Short answer",
        "b/mid": reader(request),
        "b/big": failure(400),
        "c/big": { hang: "after-headers" },
      })[request.modelId] ?? (request.parentSessionId ? "Helped" : parent(request)),
  });
  expect((await oc.run("Consult", { title: "t" })).exitCode).toBe(0);

  const lastOn = (model) => oc.provider.turns.findLast(({ modelId }) => modelId === model)!;
  expect(lastOn("a/mid").toolResults.map(({ text }) => text)).toEqual([
    "answered: Short answer",
    "answered: Read it",
    expect.stringMatching(/^failed: \S/),
    "timed-out: ",
    "failed: OpenCode has no model c/none.",
    expect.stringContaining("Helped"),
  ]);
  expect(lastOn("b/small").tools).toEqual([]);
  expect(lastOn("b/small").rawBody.length).toBeLessThan(4000);
  expect(lastOn("b/mid").tools.toSorted()).toEqual(["glob", "grep", "read"]);
  expect(lastOn("b/mid").rawBody).toContain("Some notes");
  expect(lastOn("b/mid").rawBody).not.toContain("KEY=value");
  expect(oc.provider.turns.filter(({ outcome }) => outcome === "pending")).toEqual([]);

  const [first] = oc.provider.turns;
  expect(first.body.tools.find((tool) => tool.function.name === "consult").function.parameters.required).toEqual([
    "model",
  ]);
  expect(first.rawBody).not.toContain("Answers Gimbal's own questions");
  expect(oc.provider.turns.find(({ prompt }) => prompt.endsWith("Help"))!.tools).not.toContain("consult");
});

test.each(hosts)("%s: a child that moves to another model keeps its permissions", async (host) => {
  const parent = steps({ tools: [call.tool("consult", { model: "b/mid", access: "read-only" })] }, "Done");
  const oc = await openCode(host, {
    plugins: [probe, "fallback"],
    gimbal: { fallback: { chains: { "b/mid": ["c/mid"] } } },
    script: (request) => ({ a: parent(request), b: failure(429), c: "Answer" })[request.provider],
  });
  await oc.run("Consult", { title: "t" });
  const backup = oc.provider.turns.find(({ provider }) => provider === "c")!;
  expect(backup.tools.toSorted()).toEqual(["glob", "grep", "read"]);
});

test.each(hosts)("%s: a message sent during a turn starts its own, and disturbs nothing", async (host) => {
  const oc = await openCode(host, {
    plugins,
    script: ({ prompt, step }) =>
      prompt === "First" && step === 0
        ? { tools: [call.shell("touch waiting; until [ -e go ]; do sleep 0.1; done; echo waited")] }
        : `Answered ${prompt}`,
  });
  const tui = await oc.tui();
  await tui.submit("First");
  await until(() => existsSync(oc.path("waiting")));
  await tui.submit("Second");
  await until(() => noted(oc, "messageReceived").length === 2);
  oc.write({ go: "" });
  await tui.waitFor("Answered Second");

  await until(() => noted(oc, "turnEnded").length === 2);
  expect(noted(oc, "turnStarted").map(([text]) => text)).toEqual(["First", "Second"]);
  expect(noted(oc, "afterTool")).toEqual([["shell", false, 0, expect.stringContaining("waited")]]);
});

test.each(onlyHosts("v1", "v2"))("%s: the TUI draws panels, and runs commands without a model", async (host) => {
  const oc = await openCode(host, { plugins, script: () => "Hello there" });
  const tui = await oc.tui();
  await tui.waitFor("probe at home");

  await tui.submit("/probe-send one");
  await tui.waitFor((screen) =>
    ["Hello there", "Probe panel", "2 steps", "probe in session"].every((text) => screen.includes(text)),
  );
  await tui.submit("/probe-show two");
  await tui.waitFor("Shown <two>");
  await tui.keys("Enter");
  await tui.waitFor((screen) => !screen.includes("Shown <"));
  await tui.submit("Next");
  await until(() => oc.provider.turns.length === 2);

  expect(oc.provider.turns[1].messages.map(({ text }) => text)).toEqual(["Sent <one>", "Hello there", "Next"]);
});

test.each(onlyHosts("memory", "v1"))(
  "%s: a command answers headless too, and its arguments stay text",
  async (host) => {
    const oc = await openCode(host, { plugins });
    expect((await oc.run("!`touch ran`", { command: "probe-show" })).stderr).toContain("Shown <!`touch ran`>");
    expect(() => oc.read("ran")).toThrow();
    expect(oc.provider.requests).toEqual([]);
  },
);

test.each(hosts)("%s: a feature that throws is reported once, and the turn goes on", async (host) => {
  const oc = await openCode(host, {
    plugins,
    gimbal: { probe: { throwsIn: "chooseModel" } },
    script: steps({ tools: [call.shell("true")] }, "Done"),
  });
  expect(await oc.run("Work")).toMatchObject({ exitCode: 0, stdout: "Done\n" });
  expect((await oc.decisions()).map(({ summary }) => summary)).toEqual([
    expect.stringMatching(/^Gimbal's probe failed in chooseModel .*gimbal doctor/),
  ]);
  expect(oc.log().split("probe failed")).toHaveLength(2);
});

test.each(onlyHosts("v2-service"))(
  "%s: two projects keep their own settings, through an edit and a reload",
  async (host) => {
    const oc = await openCode(host, {
      plugins,
      projectGimbal: { probe: { word: "first" } },
      files: {
        "../other/.git/HEAD": "ref: refs/heads/main\n",
        "../other/.opencode/gimbal.jsonc": { probe: { word: "second" } },
      },
    });
    const wordOf = async (directory?: string) => {
      await oc.run("Hi", { directory, title: "t" });
      return /The word is (\w+)/.exec(oc.provider.turns.at(-1)!.system)?.[1];
    };
    expect([await wordOf(), await wordOf("../other"), await wordOf()]).toEqual(["first", "second", "first"]);
    expect((await oc.ledger()).map(({ project }) => project)).toEqual([oc.project, oc.path("../other"), oc.project]);

    oc.write({ ".opencode/gimbal.jsonc": { probe: { word: "edited" } } });
    expect(await wordOf()).toBe("edited");

    oc.configure({ plugin: [[probe, { word: "reloaded" }]] });
    await until(async () => (await wordOf()) === "reloaded");
    expect(oc.provider.turns.at(-1)!.system.split("The word is")).toHaveLength(2);
    expect(await oc.ledger()).toHaveLength(oc.provider.turns.length);
  },
);

test.each(onlyHosts("v2"))(
  "%s: a question on the side is routed by its size, and not booked as a title",
  async (host) => {
    const asking = `export default { id: "aside", setup: async (context) => {
    await context.tool.transform((tools) => tools.add({
      name: "aside", description: "Asks", input: { type: "object" }, options: { codemode: false },
      execute: async (_input, { sessionID }) => ({ content: (await context.session.generate({ sessionID, prompt: "By the way" })).text }),
    }));
  } };`;
    const work = steps({ tools: [call.tool("aside")], usage: { input: 50_000, output: 10 } }, "Done");
    const oc = await openCode(host, {
      plugins: ["router"],
      providers: { a: { models: { small: { context: 20_000 } } } },
      gimbal: { router: { tiers: { fast: "a/small", medium: "a/mid", heavy: "a/big" } } },
      files: { "~/.config/opencode/plugins/aside.js": asking },
      script: (request) => (request.prompt.includes("By the way") ? "An aside" : work(request)),
    });
    expect((await oc.run("Work", { title: "t", model: "gimbal/medium" })).exitCode).toBe(0);
    expect(oc.provider.turns.at(-1)!.toolResults[0].text).toBe("An aside");
    expect((await oc.ledger()).map(({ purpose, model }) => `${purpose} ${model}`)).toEqual([
      "turn a/mid",
      "aside a/mid",
      "turn a/mid",
    ]);
  },
);
