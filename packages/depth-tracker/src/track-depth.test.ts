import { setImmediate as settled } from "node:timers/promises";
import fc from "fast-check";
import { expect, test } from "vitest";
import { section } from "./schema";
import { trackDepth } from "./track-depth";

function tracker(written = {}, hostLimit = undefined) {
  const clock = { nowMs: 0 };
  const decisions = [];
  const host = {
    decide: (decision) => decisions.push(decision),
    refreshPanels() {},
    subagentDepthLimit: () => hostLimit,
  };
  const hooks = trackDepth(host, section.schema.parse(written), () => clock.nowMs);
  let ids = 0;

  function turn(depth = 0, id = depth ? `session-${ids++}` : "root") {
    const ending = new AbortController();
    const self = {
      id: `turn-${ids++}`,
      agent: "general",
      session: { id, rootId: "root", depth },
      origin: { kind: depth ? "agent" : "person" },
      signal: ending.signal,
    };
    let index = 0;
    hooks.turnStarted(self);
    const begin = async (fields) => {
      const call = { id: `call-${ids++}`, turn: self, name: "grep", kind: "search", input: {}, ...fields };
      const answer = await hooks.beforeTool(call);
      return { ...answer, finish: (result) => hooks.afterTool(call, { text: "", failed: Boolean(answer), ...result }) };
    };
    const request = () => hooks.beforeRequest({ turn: self, purpose: "turn", index: index++ });
    return {
      self,
      begin,
      request,
      spawn: (subagent = {}) => begin({ name: "task", kind: "subagent", input: { n: ids }, subagent }),
      /** One step with one call. */
      async use(input, text = "same", fields = {}) {
        request();
        const call = await begin({ input, ...fields });
        call.finish({ text: call.refuse ?? text });
        return call.stop ? "stop" : call.refuse ? "refuse" : "ok";
      },
      end() {
        ending.abort();
        hooks.turnEnded(self);
      },
    };
  }
  const shown = () => hooks.panel({ rootId: "root" })?.lines[0][0].text;
  return { hooks, turn, clock, decisions, shown };
}

async function repeat(times, work) {
  const outcomes = [];
  for (let n = 0; n < times; n++) outcomes.push(await work(n));
  return outcomes;
}

test.each([
  { depth: 2, hostLimit: 9, refusal: undefined },
  {
    depth: 3,
    hostLimit: 9,
    refusal: expect.stringMatching(/3 deep \(depthTracker\.maxDepth\)\. Do the work yourself/),
  },
  { depth: 1, hostLimit: 1, refusal: expect.stringContaining("OpenCode's subagent_depth") },
])("at depth $depth, with OpenCode's limit at $hostLimit", async ({ depth, hostLimit, refusal }) => {
  expect((await tracker({}, hostLimit).turn(depth).spawn()).refuse).toEqual(refusal);
});

test("a councillor counts as a subagent, but OpenCode's own depth limit does not hold it", async () => {
  const council = tracker({ maxSubagents: 1 }, 1).turn(1);
  const ask = () => council.begin({ kind: "subagent", asked: true });
  expect((await ask()).refuse).toBeUndefined();
  expect((await ask()).refuse).toContain("depthTracker.maxSubagents");
});

test("work that resumes with no new message keeps the count", async () => {
  const { turn, hooks } = tracker({ maxSubagents: 1 });
  const root = turn();
  await root.spawn();
  hooks.turnStarted({ ...root.self, resumed: true, origin: { kind: "feature" } });
  expect((await root.spawn()).refuse).toContain("depthTracker.maxSubagents");
});

test("of 30 calls in one step, 10 start, 4 at a time, and the turn goes on", async () => {
  const { turn, decisions, shown } = tracker({ maxSubagents: 10, maxConcurrent: 4 });
  const root = turn();
  const answers = [];
  for (let n = 0; n < 30; n++) root.spawn().then((answer) => answers.push(answer));
  await settled();
  expect(answers.filter(({ refuse }) => refuse)).toHaveLength(20);
  expect(shown()).toBe("4 of 4 at work, 6 queued");
  expect(decisions).toHaveLength(1);
});

test("any tree finishes, and never has more at work than the limit", async () => {
  const { node } = fc.letrec((tie) => ({
    node: fc.oneof({ maxDepth: 3 }, fc.constant([]), { weight: 4, arbitrary: fc.array(tie("node"), { maxLength: 4 }) }),
  }));
  const property = fc.asyncProperty(
    fc.scheduler(),
    node,
    fc.integer({ min: 1, max: 4 }),
    async (scheduler, shape, maxConcurrent) => {
      const { turn, shown } = tracker({ maxConcurrent, maxDepth: 9, maxSubagents: 999 });
      let [working, most] = [0, 0];
      const work = async () => {
        most = Math.max(most, ++working);
        await scheduler.schedule(Promise.resolve());
        working--;
      };
      const delegate = (parent, children) =>
        Promise.all(
          children.map(async (grandchildren) => {
            const call = await parent.spawn();
            const child = turn(parent.self.session.depth + 1);
            await work();
            await delegate(child, grandchildren);
            await work();
            child.end();
            call.finish();
          }),
        );
      await scheduler.waitFor(delegate(turn(), [shape, shape, []]));
      expect(most).toBeLessThanOrEqual(maxConcurrent);
      expect(shown() ?? "0 of").toMatch(/^0 of/);
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 40 });
});

test("the total holds one at a time, and starts afresh with the person's next message", async () => {
  const { turn } = tracker({ maxSubagents: 2 });
  const parent = turn(1);
  await repeat(2, async () => (await parent.spawn()).finish());
  expect((await turn(1).spawn()).refuse).toContain("depthTracker.maxSubagents");
  expect((await turn().spawn()).refuse).toBeUndefined();
});

test("the ninth equal call is refused, and a model that goes on is stopped", async () => {
  const child = tracker().turn(1);
  const outcomes = await repeat(12, (n) => child.use(n % 2 ? { a: 1, b: 2 } : { b: 2, a: 1 }));
  expect(outcomes).toEqual([...Array(8).fill("ok"), "refuse", "refuse", "refuse", "stop"]);
});

test.each([2, 3, 7])("a cycle of %i calls is refused in its ninth round", async (length) => {
  const root = tracker().turn();
  expect((await repeat(length * 9, (n) => root.use({ n: n % length }))).indexOf("refuse")).toBe(length * 8);
});

test("a new description does not make a command new", async () => {
  const root = tracker().turn();
  expect((await repeat(9, (n) => root.use({ description: n }, "same", { command: "ls" }))).at(-1)).toBe("refuse");
});

test("equal calls in one step count", async () => {
  const root = tracker().turn();
  const answers = await Promise.all(Array.from({ length: 20 }, () => root.begin()));
  expect(answers.filter(({ refuse }) => refuse)).toHaveLength(12);
});

test("a loop on a call that an earlier feature refuses is stopped too", async () => {
  const { turn, hooks } = tracker();
  const root = turn();
  const stops = await repeat(13, (id) => {
    const answer = root.request();
    hooks.afterTool({ id, turn: root.self, name: "read", input: {} }, { text: "Refused", failed: true });
    return answer?.stop;
  });
  expect(stops.findIndex(Boolean)).toBe(12);
});

test.each([
  { name: "reading many files", step: (n) => [{ file: n }] },
  { name: "edit, test, edit, test", step: (n) => [n % 2 ? { test: 1 } : { edit: n }] },
  { name: "one call whose result changes", step: (n) => [{}, `progress ${n}`] },
  { name: "polling 10 s apart", step: () => [{}], gapMs: 10_000 },
  { name: "a tool that is exempt", step: () => [{}, "", { name: "press_key" }] },
])("$name is no loop", async ({ step, gapMs = 0 }) => {
  const { turn, clock } = tracker({ ignoreTools: ["press_key"] });
  const child = turn(1);
  const outcomes = await repeat(80, (n) => {
    clock.nowMs += gapMs;
    return child.use(...step(n));
  });
  expect(new Set(outcomes)).toEqual(new Set(["ok"]));
});

test("a subagent is told of its last step and then stopped, and the person's own turn is not", async () => {
  const { turn } = tracker({ maxSteps: 3 });
  const run = (agent) =>
    repeat(4, async (n) => agent.request()?.stop ?? (await agent.begin({ input: { n } })).finish()?.append);
  expect(await run(turn(1))).toEqual([
    undefined,
    expect.stringContaining("your last"),
    undefined,
    expect.stringContaining("3 steps"),
  ]);
  expect(await run(turn())).toEqual(Array(4).fill(undefined));
});

test("a failure frees a place, and a cancel frees the places and the queue", async () => {
  const { turn, shown } = tracker({ maxConcurrent: 1 });
  const root = turn();
  const [first, second, third] = [root.spawn(), root.spawn(), root.spawn()];
  (await first).finish({ failed: true });
  expect((await second).refuse).toBeUndefined();
  root.end();
  expect((await third).refuse).toContain("turn ended");
  expect(shown()).toBeUndefined();
});

test("a background subagent holds its place until it ends, even if it ends first", async () => {
  const { turn, shown } = tracker({ maxConcurrent: 1 });
  const root = turn();
  (await root.spawn({ background: true })).finish({ childSessionId: "slow" });
  const slow = turn(1, "slow");
  root.end();
  expect(shown()).toBe("1 of 1 at work");
  expect((await slow.spawn({ background: true })).refuse).toContain("maxConcurrent");
  slow.end();
  const call = await turn().spawn({ background: true });
  turn(1, "quick").end();
  call.finish({ childSessionId: "quick" });
  expect(shown()).toBeUndefined();
});

test.each([
  ["maxDepth", 2, 2],
  ["maxDepth", 4, undefined],
  ["enabled", false, undefined],
  ["ignoreTools", ["bash"], undefined],
])("a project's %s of %j becomes %j", (key, value, want) => {
  expect(section.fromProject({ key, value, trusted: section.schema.parse({}) })).toBe(want);
});

test.each([
  { name: "one command that sleeps and checks", commands: ["sleep 5; check"] },
  { name: "a sleep, then a check", commands: ["sleep 5", "check"] },
])("$name is polling, until it has shown nothing new for too long", async ({ commands }) => {
  const { turn, clock } = tracker({ maxPollingMinutes: 2 });
  const { begin, request } = turn();
  let refusal: string | undefined;
  for (let index = 0; !refusal && index < 1000; index++) {
    const command = commands[index % commands.length];
    request();
    const call = await begin({ name: "bash", command });
    clock.nowMs += command.startsWith("sleep") ? 5000 : 10;
    call.finish({ text: "pending" });
    refusal = call.refuse;
  }
  expect(refusal).toContain("maxPollingMinutes");
  expect(Math.floor(clock.nowMs / 60_000)).toBe(2);
});

test.each([
  { name: "whole replies", complete: true, want: 12 },
  { name: "broken replies", complete: false, want: 33 },
])(
  "a loop of $name that runs no tool is stopped, and a tool call starts the count afresh",
  async ({ complete, want }) => {
    const { turn, hooks } = tracker();
    const { self, request, use } = turn();
    const reply = () => hooks.stepFinished({ complete }, { turn: self, purpose: "turn" });
    for (let index = 0; index < 5; index++) reply();
    await use({});
    let replies = 0;
    for (; !request() && replies < 100; replies++) reply();
    expect(replies).toBe(want);
  },
);

test("a feature's message that wakes a child counts as no new subagent, but the model's own follow-up does", async () => {
  const root = tracker({ maxSubagents: 1 }).turn();
  (await root.spawn()).finish();
  const subagent = { resumesSessionId: "child", background: true };
  const wake = await root.begin({ kind: "subagent", asked: true, subagent });
  expect([wake.refuse, (await root.spawn(subagent)).refuse]).toEqual([
    undefined,
    expect.stringContaining("maxSubagents"),
  ]);
});

test.each([
  ["a slow failing test under a slow model is a loop", "npm test", "stop"],
  ["the same failure after a stated wait is polling", "sleep 30 && curl localhost", "ok"],
])("%s", async (_name, command, last) => {
  const { turn, clock } = tracker();
  const root = turn();
  const outcomes = await repeat(12, async (n) => {
    clock.nowMs += 20_000;
    root.request();
    const call = await root.begin({ name: "bash", kind: "shell", command });
    clock.nowMs += 30_000;
    call.finish({ text: `1 failing (${n * 37}ms)`, exitCode: 1 });
    return call.stop ? "stop" : call.refuse ? "refuse" : "ok";
  });
  expect(outcomes.at(-1)).toBe(last);
});
