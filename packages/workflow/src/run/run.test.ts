import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { claimLease, openStore, storePath } from "@opencode-gimbal/core";
import { replaceFile } from "@opencode-gimbal/files";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { featureFiles, project } from "../../test/project";
import { runFile, stateFolder } from "../places";
import { section } from "../schema";
import { readPlan } from "../tasks/read-plan";
import { findJson } from "./hand-off";
import { RunController } from "./run-controller";
import { RunFiles } from "./run-files";

const flow = (steps, name = "w", rest = {}) => ({
  [`.opencode/workflows/${name}.yaml`]: { name, description: "d", steps, ...rest },
});
const log = (id, rest = {}) => ({ id, type: "script", run: `echo ${id} >> log`, ...rest });
const agent = (id, rest = {}) => ({ id, type: "agent", prompt: `Do ${id}`, ...rest });
const GATE = { id: "gate", type: "approval" };

/** The engine's rules, with real files and shells. The e2e tests hold it against OpenCode. */
async function stage(files, { answer = (_question) => "Fine", ...settings } = {}) {
  const root = project(files);
  const store = await openStore(storePath());
  onTestFinished(() => store.close());
  const prompts: string[] = [];
  const ask = async (question) => {
    prompts.push(question.prompt);
    question.onStart(`child-${prompts.length}`);
    const reply = await answer(question);
    return typeof reply === "string" ? { status: "answered", text: reply } : { text: "", ...reply };
  };
  const host = { store, ask, redact: async (text) => text, refusesFile() {}, decide() {}, refreshPanels() {} };
  const controller = new RunController(host, section.schema.parse({ scripts: "allow", ...settings }), root);
  const turnOf = (text, session = {}) => ({
    text,
    agent: "build",
    session: { id: "s", rootId: "s", depth: 0, ...session },
    origin: { kind: session?.depth ? "agent" : "person" },
    signal: new AbortController().signal,
  });
  return {
    ...{ root, store, prompts, controller, turnOf },
    log: () => (existsSync(join(root, "log")) ? readFileSync(join(root, "log"), "utf8").trim().split("\n") : []),
    mayEdit: (session = {}) =>
      !controller.beforeTool({ turn: turnOf("", session), name: "edit", kind: "edit", paths: ["a"], directory: root }),
    async say(order, id = "s") {
      const turn = turnOf(`workflow: ${order}`, { id, rootId: id });
      const note = controller.messageReceived(turn)?.append;
      const reply = controller.stopFor(turn)?.stop ?? (await controller.beforeFinish(turn, ""))?.continueWith ?? note;
      await controller.beforeFinish(turn, reply ?? "");
      return reply;
    },
    /** The model calls its tool, and relays the result. Returns the words that Gimbal then ends the turn with. */
    async useTool(input) {
      const turn = turnOf("Do something");
      await controller.beforeFinish(turn, await controller.runTool(input, turn, turn.signal));
      return controller.stopFor(turn)?.stop;
    },
  };
}

test("a step is skipped, retried, passed over or put to the person as its keys say", async () => {
  const { say, log: logged } = await stage(
    flow([
      log("flaky", { run: "echo flaky >> log; test $(wc -l < log) -eq 3", max_retries: 2 }),
      log("soft", { run: "exit 7", on_failure: "continue" }),
      log("never", { when: "steps.soft.status == 'completed'" }),
      log("handler", { when: "steps.soft.exit_code == 7" }),
      log("slow", { run: "sleep 600", timeout: "20ms", on_failure: "ask" }),
      log("quiet", { validation: { stdout_contains: "ok" } }),
      log("after"),
    ]),
  );
  expect(await say("start w")).toMatch(/waits for approval at slow.*ran for longer/s);
  expect(await say("approve")).toMatch(/failed at quiet.*did not print "ok"/s);
  await say("resume");
  expect(logged()).toEqual(["flaky", "flaky", "flaky", "handler", "quiet", "quiet"]);
});

test("a nested workflow gets its inputs, waits at its own gate and hands back its last output", async () => {
  const inner = [log("before"), GATE, log("sum", { run: "echo $(( {{inputs.n}} + 1 ))" })];
  const { say, log: logged } = await stage({
    ...flow(inner, "inner", { inputs: { n: { type: "number", required: true } } }),
    ...flow([
      { id: "sub", type: "workflow", workflow: "inner", inputs: { n: 4 } },
      log("end", { run: "echo $N >> log", env: { N: "{{steps.sub.output}}" } }),
    ]),
  });
  expect(await say("start w")).toContain("waits for approval at sub/gate (1/5)");
  expect(await say("approve")).toContain("is complete (5/5)");
  expect(logged()).toEqual(["before", "5"]);
});

test("consent covers the commands that were shown, for one run unless it is for always", async () => {
  const steps = [log("a"), agent("name"), log("b", { run: "echo {{steps.name.output}} >> log # \u202e" })];
  const { say, log: logged } = await stage(flow(steps), { scripts: "ask" });
  expect(await say("start w")).toMatch(/commands:\n\$ echo a >> log\n\nSend/);
  expect(await say("approve if it is safe")).toContain("Nothing was approved");
  expect(logged()).toEqual([]);
  expect(await say("approve always")).toContain('# \\u{202e}\n  # steps.name.output = "Fine"');
  await say("approve");
  expect(await say("start w")).toContain("waits for approval at b");
  expect(await say("reject")).toContain("is cancelled");
  expect(logged()).toEqual(["a", "Fine", "a"]);
});

test("a command that is approved for always still waits in a run that the agent starts", async () => {
  const { say, useTool, log: logged } = await stage(flow([log("a")]), { scripts: "ask" });
  for (const order of ["start w", "approve always"]) await say(order);
  expect(await useTool({ action: "start", name: "w" })).toContain("$ echo a >> log");
  expect(logged()).toEqual(["a"]);
  await say("approve");
  expect(logged()).toEqual(["a", "a"]);
});

test("once the agent has resumed a run, each later command waits although scripts are allowed", async () => {
  const steps = [
    log("a", { run: "test -f fixed" }),
    agent("name"),
    log("b", { run: "echo {{steps.name.output}} >> log" }),
  ];
  const { say, useTool, root, log: logged } = await stage(flow(steps));
  expect(await say("start w")).toContain("failed at a");
  writeFileSync(join(root, "fixed"), "");
  expect(await useTool({ action: "resume" })).toContain("$ test -f fixed");
  expect(await say("approve")).toContain("waits for approval at b");
  expect(logged()).toEqual([]);
});

test.each(["approve", "status"])("commands that nobody relayed are shown by /workflow %s", async (order) => {
  const { say, controller, turnOf, log: logged } = await stage(flow([log("a")]), { scripts: "ask" });
  const interrupted = turnOf("workflow: start w");
  controller.messageReceived(interrupted);
  await controller.beforeFinish(interrupted, "");
  expect(controller.command(order, interrupted.session)).toEqual({ show: expect.stringContaining("$ echo a >> log") });
  expect(logged()).toEqual([]);
  expect(await say("approve")).toContain("is complete");
});

test.each([
  "[[ {{steps.count.output}} -gt 0 ]]",
  "n={{steps.count.output}}; echo $((n + 1))",
  "let n={{steps.count.output}}",
  "declare -i n={{steps.count.output}}",
  "list[{{steps.count.output}}]=1",
])("an agent's answer is not run by %s", async (run) => {
  let count = 'a["]"$(echo ran >> log)]';
  const { say, log: logged } = await stage(flow([agent("count"), log("a", { run })]), { answer: () => count });
  expect(await say("start w")).toContain("was not run");
  expect(logged()).toEqual([]);
  count = "3";
  expect(await say("start w")).toContain("is complete");
});

test("going back voids later approvals, and cannot go forward", async () => {
  const {
    say,
    prompts,
    log: logged,
  } = await stage(flow([agent("draft"), GATE, log("a"), { ...GATE, id: "ship" }, log("b")]));
  await say("start w");
  expect(await say("back b")).toContain('has not reached a step "b"');
  await say("approve");
  expect(await say("back draft shorter")).toContain("waits for approval at gate (1/5)");
  expect(prompts[1]).toMatch(/Do draft.*Fine.*shorter/s);
  expect(logged()).toEqual(["a"]);
});

test("a failure frees the conversation only if no approval lies ahead", async () => {
  const failing = log("a", { run: "false" });
  const { say, mayEdit } = await stage({ ...flow([failing, GATE]), ...flow([failing], "free") });
  await say("start w");
  expect([mayEdit(), mayEdit({ id: "child", depth: 1 }), mayEdit({ id: "o", rootId: "o" })]).toEqual([
    false,
    false,
    true,
  ]);
  await say("cancel");
  await say("start free");
  expect(mayEdit()).toBe(true);
});

test("a subagent's message approves nothing, and a damaged run stays shut until it is cancelled", async () => {
  const { say, controller, turnOf, mayEdit, root } = await stage(flow([GATE]));
  await say("start w");
  controller.messageReceived(turnOf("workflow: approve", { id: "child", depth: 1 }));
  expect(await say("status")).toContain("waits for approval");
  writeFileSync(runFile(stateFolder(root), "s"), "{");
  expect(mayEdit()).toBe(false);
  await say("cancel");
  expect(mayEdit()).toBe(true);
});

test("a run that another live process drives is left alone, and several runs need choosing", async () => {
  const { say, store, root } = await stage(flow([GATE]));
  await say("start w", "one");
  const [{ id }] = new RunFiles(stateFolder(root)).unfinished();
  await say("start w", "two");
  expect(await say("approve")).toContain("Several runs are unfinished");
  claimLease(store, { name: `workflow:${id}`, holder: String(process.ppid), nowMs: Date.now(), durationMs: 1e6 });
  expect(await say("approve", "one")).toContain("is at work");
  expect(await say("approve", "two")).toContain("is complete");
});

test("cancel interrupts the step that is running", async () => {
  const answer = ({ signal }) => {
    staged.controller.command("cancel", { id: "s", depth: 0 });
    return { status: signal.aborted ? "cancelled" : "failed" };
  };
  const staged = await stage(flow([agent("a", { on_failure: "continue" }), log("b")]), { answer });
  expect(await staged.say("start w")).toContain("is cancelled");
  expect(staged.log()).toEqual([]);
  expect(staged.mayEdit()).toBe(true);
});

test("a skill step gets its skill, and a hand-off that never fits its schema file fails the step", async () => {
  const { say, prompts } = await stage(
    {
      ...flow([{ id: "a", type: "skill", skill: "notes", output: "s.json", tier: "heavy", max_retries: 1 }]),
      ".opencode/skills/notes/SKILL.md": "---\nname: notes\n---\nWrite notes.",
      "s.json": { properties: { status: { $ref: "#/$defs/s" } }, $defs: { s: { enum: ["done"] } } },
    },
    { answer: () => '{"status": "meh"}' },
  );
  expect(await say("start w")).toMatch(/failed at a.*bad hand-off: #\/status/s);
  expect(prompts[1]).toMatch(/^\[tier:heavy\] Follow the skill.*\n\nWrite notes.*An earlier try gave a bad/s);
});

test("a task passes on its checks, not on its builder's word or its file", async () => {
  const files = featureFiles({}, { depends_on: ["01"], deliverables: ["made.txt"] });
  const second = ".tmp/tasks/f/subtask_02.json";
  const answer = () => {
    writeFileSync(join(root, second), JSON.stringify({ ...files[second], status: "completed", deliverables: ["x"] }));
    return "Done";
  };
  const { say, root, prompts } = await stage(
    { ...files, ...flow([{ id: "t", type: "tasks", feature: "f" }]) },
    { answer },
  );
  expect(await say("start w")).toMatch(/task 02 did not pass its checks:\nmade.txt does not exist/);
  expect(readPlan(root, "f").tasks.map(({ status }) => status)).toEqual(["completed", "pending"]);
  writeFileSync(join(root, "made.txt"), "");
  expect(await say("resume")).toContain("is complete");
  expect(prompts.map((prompt) => prompt.slice(0, 9))).toEqual(["Task f-01", "Task f-02", "Task f-02"]);
});

test("a note for tasks that are all done is not dropped in silence", async () => {
  const files = featureFiles({});
  const { say, root, prompts } = await stage({ ...files, ...flow([{ id: "t", type: "tasks", feature: "f" }]) });
  await say("start w");
  expect(await say("back t Use tabs")).toContain("has no task left for your note");
  const task = ".tmp/tasks/f/subtask_01.json";
  writeFileSync(join(root, task), JSON.stringify(files[task]));
  expect(await say("resume")).toContain("is complete");
  expect(prompts).toEqual([expect.any(String), expect.stringContaining("Use tabs")]);
});

test("a cap that refuses a builder is not tried again", async () => {
  const files = { ...featureFiles({}, {}), ...flow([{ id: "t", type: "tasks", feature: "f", max_retries: 3 }]) };
  const { say, prompts } = await stage(files, { answer: () => ({ status: "refused", error: "Too many subagents." }) });
  expect(await say("start w")).toContain("Too many subagents.");
  expect(prompts).toHaveLength(1);
});

test.each(["ask", "allow"])("scripts %s: a test command that the planner proposes needs approval", async (scripts) => {
  const task = { seq: "01", title: "One", deliverables: ["a note"], acceptance_criteria: ["Yes"] };
  const proposal = JSON.stringify({ feature: "f", objective: "o", test_command: "echo tested >> log", tasks: [task] });
  const answer = ({ prompt }) => (prompt.includes("Split the") ? proposal : "Fine");
  const { say, root, log: logged } = await stage(featureFiles({}), { answer, scripts });
  for (const order of ["start spec Something", "approve", "approve"]) await say(order);
  expect(await say("reject Again")).toMatch(/\.tmp\/tasks\/f-2:.*test_command = "echo tested >> log"/s);
  expect(await say("approve")).toContain("is complete");
  expect(logged()).toEqual(["tested"]);
  expect(readPlan(root, "f").tasks[0].status).toBe("pending");
});

test("JSON is found bare, fenced or after prose", () => {
  fc.assert(
    fc.property(fc.dictionary(fc.string(), fc.jsonValue()), (value) => {
      const json = JSON.stringify(value, null, 1);
      for (const answer of [json, `I read {this}.\n\`\`\`json\n${json}\n\`\`\`\nBye`, `Here: ${json}`]) {
        expect(findJson(answer)).toEqual({ value: JSON.parse(json) });
      }
    }),
    { seed: 1 },
  );
});

test("the specification is a file, and the plan is made from the person's edit of it", async () => {
  const { root, say, prompts } = await stage({});
  const [, file] = /edit (\S+spec\.md) before/.exec(await say("start spec Add sums"));
  expect(readFileSync(join(root, file), "utf8")).toBe("Fine\n");
  writeFileSync(join(root, file), "\ufeffIn my\r\nown words\r\n");
  await say("approve");
  expect(prompts.at(-1)).toContain("In my\nown words");
});

test("a run that the first release left at a gate goes on", async () => {
  const { root, say, prompts } = await stage({});
  const run = readFileSync(new URL("../../test/fixtures/first-release.run.json", import.meta.url), "utf8");
  replaceFile(runFile(stateFolder(root), JSON.parse(run).conversationId), run);
  expect(await say("approve")).toContain("waits for approval at approve-plan");
  expect(prompts).toEqual([expect.stringContaining("Add a function that doubles a number.")]);
});

test.each(["resume", "back gate"])(
  "the person's edits to a draft outlast %s, and are what they approve",
  async (order) => {
    const build = agent("build", { prompt: "Build {{steps.spec.output}}" });
    const { say, root, prompts } = await stage(flow([agent("spec"), { ...GATE, revise: "spec" }, build]));
    const draft = join(root, /edit (\S+) before/.exec(await say("start w"))[1]);
    writeFileSync(draft, "My own words\n");
    await say(order, "tomorrow");
    expect(readFileSync(draft, "utf8")).toBe("My own words\n");
    await say("approve", "tomorrow");
    expect(prompts).toEqual(["Do spec", "Build My own words"]);
  },
);
