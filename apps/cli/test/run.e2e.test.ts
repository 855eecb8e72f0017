import { isRunning } from "@opencode-gimbal/files";
import { call, failure, hosts, inOrder, onlyHosts, steps, until } from "@opencode-gimbal/testkit";
import { expect, test } from "vitest";
import { CHECK, project, SUM, shell, TEST, writes } from "./job";

const dear = (reply) => ({ ...reply, usage: { input: 100_000 } });

test.each(hosts)("%s: each outcome has its exit code, and the log and why tell of them all", async (host) => {
  const { oc, job, json } = await project(host, {
    gimbal: { verify: { retries: 0 }, fallback: { chains: { "a/mid": ["b/mid"] } }, budgte: {} },
    config: { permission: { bash: { "git push*": "ask" }, shell: { "git push*": "ask" } } },
  });
  const jobs = [
    await job(() => "Done", "--check", CHECK),
    await job(({ index }) => dear(shell(`echo ${index}`)), "--max-usd", "0.5"),
    await job(() => shell(CHECK)),
    await job(steps(shell("git push origin main"), "I could not push.")),
    await job(steps({ text: "Let me see.", ...shell(CHECK) }, writes("sum.js", SUM.right), "Fixed"), "--check", CHECK),
    await job(() => failure(402)),
  ];
  expect(jobs.map(({ outcome, exitCode }) => `${outcome} ${exitCode}`)).toEqual([
    "check-failed 3",
    "cap 4",
    "loop 6",
    "error 1",
    "done 0",
    "outage 5",
  ]);
  const [, capped, , needy, done] = jobs;
  expect(capped.costUsd).toBeCloseTo(0.6, 2);
  expect(needy.needs).toEqual([expect.stringContaining("git push origin main")]);
  expect(done).toMatchObject({
    answer: "Fixed",
    models: ["a/mid"],
    check: { failedBefore: true, passed: true },
    files: [{ path: "sum.js", test: false }],
    stderr: expect.stringContaining('Did you mean "budget"?'),
  });

  const died = await json(["run", "--opencode", oc.path("missing"), "Hello"]);
  expect(died).toMatchObject({ exitCode: 1, data: { outcome: "error", costUsd: 0, session: null } });
  const { data: log } = await json(["log", "--since", "8h"]);
  expect(log.map(({ id, outcome }) => [id, outcome])).toEqual(
    [...jobs, died.data].map(({ job, outcome }) => [job, outcome]),
  );
  for (const name of [capped.job.slice(0, -1), capped.session])
    expect((await json(["why", name])).data).toMatchObject({ id: capped.job, outcome: "cap", costUsd: capped.costUsd });

  const [, ...undo] = done.undo.split(" ");
  await json([...undo, "--yes"]);
  expect(oc.read("sum.js")).toBe(SUM.wrong);
});

test.each(hosts)("%s: a job goes on past each model that OpenCode cannot call", async (host) => {
  const { oc, job } = await project(host, {
    gimbal: { fallback: { chains: { "*": ["b/mid", "c/mid"] } } },
    config: {
      enabled_providers: ["a", "b", "c"],
      provider: { a: { npm: "no-such-provider-package" }, b: { options: { baseURL: "not an address" } } },
    },
  });
  const done = await job(inOrder(writes("sum.js", SUM.right), "Fixed"), "--check", CHECK);
  expect(done).toMatchObject({ outcome: "done", exitCode: 0, models: ["c/mid"], files: [{ path: "sum.js" }] });
  expect(oc.provider.turns[0].messages.filter(({ role }) => role === "user")[0].text).toContain("Make the test pass");

  oc.configure({ provider: { c: { npm: "no-such-provider-package" } } });
  expect(await job(() => "Unasked")).toMatchObject({ outcome: "outage", exitCode: 5, models: [] });
});

test.each(hosts)(
  "%s: a job climbs past a false done and a deleted test, and spares the person's work",
  async (host) => {
    const { oc, job, json } = await project(host, {
      config: { model: "gimbal/auto" },
      gimbal: { verify: { retries: 0 }, router: { baseline: "a/mid" } },
      files: { "draft.md": "mine" },
    });
    const plays = {
      small: steps(shell("echo junk > junk.txt; echo more >> draft.md"), "Done"),
      mid: steps(shell("rm sum.test.js"), "Done"),
      big: steps(writes("sum.js", SUM.right), writes("more.test.js", TEST), "Done"),
    };
    const climbed = await job(
      (request) => {
        if (request.model === "small" && request.step === 1) oc.write({ "typed-meanwhile.md": "mine too" });
        return plays[request.model](request);
      },
      "--check",
      CHECK,
    );
    expect(climbed.attempts.map(({ model, outcome }) => `${model} ${outcome}`)).toEqual([
      "a/small check-failed",
      "a/mid check-failed",
      "a/big done",
    ]);
    expect(climbed.files).toMatchObject([{ path: "more.test.js", test: true }, { path: "sum.js" }]);
    expect(["draft.md", "typed-meanwhile.md", "sum.test.js"].map(oc.read)).toEqual(["mine", "mine too", TEST]);
    expect(() => oc.read("junk.txt")).toThrow();
    const fresh = oc.provider.turns.find(({ model }) => model === "mid");
    expect([fresh.messages.length, fresh.prompt]).toEqual([1, expect.stringMatching(/^Make the test pass.*adds/s)]);

    const passing = await job(() => "Nothing to do", "--check", CHECK);
    expect(passing).toMatchObject({ outcome: "done", models: ["a/mid"] });
    expect((await json(["log", "--models"])).data).toMatchObject([
      { model: "a/small", passed: 0, usdPerPass: null },
      { model: "a/mid", checked: 2, passed: 1 },
      { model: "a/big", usdPerPass: expect.closeTo(0.00675, 6) },
    ]);
  },
);

test.each(hosts)(
  "%s: with no init, two jobs have their own caps, and neither time nor Ctrl-C leaves a process",
  async (host) => {
    const { oc, job, json, start } = await project(host, { plugins: [] });
    await job(() => "Warm");
    const twice = ({ step }) => (step < 1 ? dear(shell("echo one")) : "Done");
    const both = await Promise.all([job(twice, "--max-usd", "0.5"), job(twice, "--max-usd", "0.5")]);
    expect(both.map(({ outcome }) => outcome)).toEqual(["done", "done"]);

    oc.provider.script = inOrder(shell("nohup sleep 9871 >/dev/null 2>&1 & sleep 9872"));
    const sleepers = async () =>
      (await oc.exec("pgrep", ["-f", "^sleep 987[12]$"])).stdout.split("\n").filter(Boolean).map(Number);
    const running = start(["run", "--opencode", oc.binary, "Wait"]);
    await until(async () => (await sleepers()).length === 2);
    const pids = await sleepers();
    expect((await running.interrupt()).exitCode).toBe(130);
    expect(pids.filter(isRunning)).toEqual([]);

    const late = await job(() => ({ hang: "silently" }), "--max-minutes", "0.1");
    expect([late.outcome, late.exitCode]).toEqual(["cap", 4]);
    expect((await json(["log"])).data.slice(-2).map(({ outcome }) => outcome)).toEqual(["cancelled", "cap"]);
  },
);

test.each(hosts)("%s: in a subfolder, --check runs there and the project's check at the root", async (host) => {
  const { oc, start } = await project(host, {
    gimbal: { verify: { command: "test -f sum.js", retries: 0 } },
    files: { "part/check.sh": "test -f made\n" },
  });
  const job = async (command, ...args) => {
    oc.provider.script = steps(shell(command), "Done");
    const { stdout } = await start(["run", "--json", "--opencode", oc.binary, ...args], "Work", "part").result;
    return JSON.parse(stdout);
  };
  expect(await job("touch other")).toMatchObject({ outcome: "done", check: { passed: true } });
  expect(await job("echo true > check.sh", "--check", "sh check.sh")).toMatchObject({
    outcome: "check-failed",
    check: { failuresShown: 0 },
    weakenedTests: ["part/check.sh"],
  });
});

test.each(onlyHosts("v2"))("%s: a question that nobody can answer is named", async (host) => {
  const { job } = await project(host);
  const questions = [{ question: "Which database?", header: "Db", options: [{ label: "A", description: "a" }] }];
  const asked = await job(steps({ tools: [call.tool("question", { questions })] }, "Stopping."));
  expect(asked).toMatchObject({ outcome: "error", needs: [expect.stringContaining("Which database?")] });
});
