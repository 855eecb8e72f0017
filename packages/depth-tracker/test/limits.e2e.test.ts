import { call, hosts, openCode, steps, until } from "@opencode-gimbal/testkit";
import { expect, test } from "vitest";

/** OpenCode's own limit is raised, and subagents are offered the tool, so that only ours can stop them. */
function nesting(host, options) {
  const depth = { subagent_depth: 20 };
  const config = {
    ...(host === "v1" ? depth : { experimental: depth }),
    agent: { general: { permission: { task: "allow" } } },
  };
  return openCode(host, { plugins: ["depth-tracker"], config, ...options });
}

const children = (oc) =>
  new Set(oc.provider.turns.filter((turn) => turn.parentSessionId).map((turn) => turn.sessionId));
const lastRequest = (oc, prompt) => oc.provider.turns.findLast((turn) => turn.prompt.includes(prompt));
const results = (request) => request.toolResults.map(({ text }) => text);
const output = ({ stdout, stderr }) => stdout + stderr;

test.each(hosts)("%s stops nesting at depth 3, also in a resumed subagent", async (host) => {
  const oc = await nesting(host, {
    script: (request) => {
      const depth = Number(/depth (\d)/.exec(request.prompt)[1]);
      return steps({ tools: [call.subagent(`Work at depth ${depth + 1}`)] }, `Did it myself at ${depth}`)(request);
    },
  });
  expect((await oc.run("Work at depth 0")).exitCode).toBe(0);
  const deepest = lastRequest(oc, "depth 3");
  expect(results(deepest)).toEqual([expect.stringMatching(/depthTracker\.maxDepth.*Do the work yourself/)]);
  expect(results(lastRequest(oc, "depth 2"))).toEqual([expect.stringContaining("Did it myself at 3")]);

  await oc.run("Again at depth 3", { session: deepest.sessionId, agent: "build" });
  expect(results(lastRequest(oc, "Again")).at(-1)).toContain("depthTracker.maxDepth");
  expect(children(oc).size).toBe(3);
});

test.each(hosts)("%s runs 10 of 30 subagents, 4 at a time, over the whole tree", async (host) => {
  let [atWork, most] = [0, 0];
  const many = (count, name) => ({ tools: Array.from({ length: count }, (_, n) => call.subagent(`${name} ${n}`)) });
  const oc = await nesting(host, {
    gimbal: { depthTracker: { maxSubagents: 10, maxConcurrent: 4 } },
    async script(request) {
      if (!request.parentSessionId) return steps(many(4, "Parent"), many(30, "Late"), "Finished")(request);
      most = Math.max(most, ++atWork);
      await until(() => most >= 4);
      atWork--;
      return request.prompt.includes("Parent") ? steps(many(1, "Leaf"), "Done")(request) : "Done";
    },
  });
  expect(await oc.run("Fan out")).toMatchObject({ exitCode: 0, stdout: expect.stringContaining("Finished") });
  expect([most, children(oc).size]).toEqual([4, 10]);
  expect(results(lastRequest(oc, "Fan out")).filter((text) => text.includes("depthTracker.maxSubagents"))).toHaveLength(
    28,
  );
});

test.each(hosts)("%s stops a subagent that starts children one after another", async (host) => {
  const oc = await nesting(host, {
    gimbal: { depthTracker: { maxSubagents: 4 } },
    script(request) {
      if (request.prompt.includes("Leaf")) return "Done";
      if (request.parentSessionId) return { tools: [call.subagent(`Leaf ${request.step}`)] };
      return steps({ tools: [call.subagent("Spawn")] }, "Finished")(request);
    },
  });
  expect((await oc.run("Delegate")).exitCode).toBe(0);
  expect(results(lastRequest(oc, "Delegate"))[0]).toMatch(/subagent was stopped.*depthTracker\.maxSubagents/);
  expect(children(oc).size).toBe(4);
});

test.each(hosts)(
  "%s ends a model that spawns for ever, on the default settings",
  async (host) => {
    const oc = await openCode(host, {
      plugins: ["depth-tracker"],
      script: ({ parentSessionId, step }) =>
        parentSessionId ? "Done" : { tools: Array.from({ length: 25 }, (_, n) => call.subagent(`Part ${step}.${n}`)) },
    });
    const run = await oc.run("Spawn", { timeoutMs: 570_000 });
    expect(output(run)).toMatch(/This turn was stopped.*depthTracker\.maxSubagents/);
    expect(children(oc).size).toBe(100);
  },
  600_000,
);

test.each(hosts)("%s ends loops on the default settings, and the parent learns why", async (host) => {
  const oc = await openCode(host, {
    programs: ["rg"],
    plugins: ["depth-tracker"],
    files: { "a.txt": "apple" },
    script: ({ prompt, step }) => {
      if (prompt.includes("Repeat")) return { tools: [call.grep("apple")] };
      return { tools: [step === 0 ? call.subagent("Repeat") : step % 2 ? call.read("a.txt") : call.glob("*.txt")] };
    },
  });
  const run = await oc.run("Alternate");
  const seen = results(lastRequest(oc, "Repeat"));
  expect(seen.slice(0, 8)).toEqual(Array(8).fill(expect.stringContaining("apple")));
  expect(seen.at(-1)).toMatch(/Refused: the same grep call has been made 8 times/);
  expect(results(lastRequest(oc, "Alternate"))[0]).toMatch(/subagent was stopped.*depthTracker\.maxRepeats/);
  expect(run.exitCode).toBe(1);
  expect(output(run)).toMatch(/This turn was stopped.*depthTracker\.maxRepeats/);
});

test.each(hosts)("%s leaves honest work alone, and ends a subagent at its step limit", async (host) => {
  const oc = await openCode(host, {
    plugins: ["depth-tracker"],
    gimbal: { depthTracker: { maxSteps: 22 } },
    script: (request) => {
      const { parentSessionId, step } = request;
      if (!parentSessionId) return steps({ tools: [call.subagent("Edit and test")] }, "Finished")(request);
      return {
        text: `Progress ${step}`,
        tools: [step % 2 ? call.shell("echo fail") : call.write("a.txt", `try ${step}`)],
      };
    },
  });
  expect((await oc.run("Delegate")).exitCode).toBe(0);
  const last = lastRequest(oc, "Edit and test");
  expect(last.step).toBe(21);
  expect(results(last).join()).not.toContain("Refused");
  expect(results(last).at(-1)).toContain("Your next step is your last");
  expect(results(lastRequest(oc, "Delegate"))).toEqual([expect.stringMatching(/depthTracker\.maxSteps.*Progress 21/s)]);
});

test.each(hosts)("%s holds background subagents to the limits, also after they have reported back", async (host) => {
  const inBackground = (prompt) => (request) => {
    const { name, input } = call.subagent(prompt)(request);
    return { name, input: { ...input, background: true } };
  };
  const oc = await openCode(host, {
    plugins: ["depth-tracker"],
    env: { OPENCODE_EXPERIMENTAL_BACKGROUND_SUBAGENTS: "1" },
    gimbal: { depthTracker: { maxSubagents: 2, maxConcurrent: 1 } },
    async script(request) {
      if (request.parentSessionId) return { text: `Report from ${request.prompt.slice(-3)}`, delayMs: 300 };
      if (request.toolResults.length === 0) return { tools: [inBackground("one"), inBackground("two")] };
      if (request.toolResults.some(({ input }) => input.prompt === "three")) return "Finished";
      const reported = ["one", "two"].every((name) => request.rawBody.includes(`Report from ${name}`));
      return { tools: [reported ? inBackground("three") : call.shell(`sleep 0.5; echo ${request.index}`)] };
    },
  });
  await oc.run("Delegate");
  const [first, second, ...rest] = oc.provider.turns.filter((turn) => turn.parentSessionId);
  expect(second.arrivedAtMs).toBeGreaterThanOrEqual(first.repliedAtMs);
  expect(rest).toEqual([]);
  expect(results(oc.provider.turns.at(-1)).at(-1)).toContain("depthTracker.maxSubagents");
});

test.each(hosts)("%s: a model whose every call has broken arguments is stopped", async (host) => {
  const oc = await openCode(host, {
    plugins: ["depth-tracker"],
    gimbal: { depthTracker: { maxRepeats: 2, maxRefusals: 1 } },
    script: () => ({ tools: [{ name: "read", input: {}, rawInput: '{"path": "a' }] }),
  });
  const { exitCode, stderr } = await oc.run("Read it", { title: "t" });
  expect(exitCode).toBe(1);
  expect(stderr).toContain("depthTracker.maxRepeats");
  expect(oc.provider.turns.length).toBeLessThan(6);
});

test.each(hosts)("%s stops a failing test that is run again and again, with default settings", async (host) => {
  const failing = 'require("node:test")("adds", () => require("node:assert").equal(Date.now(), Math.random()));';
  const script = () => ({ tools: [call.shell("node --test")] });
  const oc = await openCode(host, { plugins: ["gimbal"], files: { "sum.test.js": failing }, script });
  const { exitCode, stdout, stderr } = await oc.run("Make the tests pass", { title: "Tests" });
  expect(exitCode).toBe(1);
  expect(stdout + stderr).toContain("depthTracker.maxRepeats");
  expect(oc.provider.turns.length).toBeLessThanOrEqual(16);
});
