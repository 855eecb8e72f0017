import { call, hosts, inOrder, openCode } from "@opencode-gimbal/testkit";
import { expect, test } from "vitest";

/** Fails once for each `.txt` file that holds "bad", and notes each of its runs outside the project. */
const CHECK = 'echo run >> "$HOME/runs"; ! grep -l bad *.txt | sed "s/^/FAIL /" | grep .';
const write = (path, text) => ({ tools: [call.write(path, text)] });

async function setUp(host, options = {}) {
  const oc = await openCode(host, {
    plugins: ["verify"],
    gimbal: { verify: { command: CHECK, retries: 2 } },
    ...options,
    files: { "a.txt": "good", "~/runs": "", ".gitignore": "*.log\n", ...options.files },
  });
  const turn = async (runOptions, ...replies) => {
    const from = oc.provider.turns.length;
    oc.write({ "~/runs": "" });
    oc.provider.script = inOrder(...replies);
    const result = await oc.run("Work", { title: "t", ...runOptions });
    return { ...result, requests: oc.provider.turns.slice(from), runs: oc.read("~/runs").length / 4 };
  };
  return { oc, turn: (...replies) => turn({}, ...replies), turnWith: turn };
}

test.each(hosts)(
  "%s: a turn that changed files ends only when the check passes, or its tries run out",
  async (host) => {
    const { oc, turn } = await setUp(host);
    const look = { tools: [call.read("a.txt"), call.shell("cat a.txt | wc -l; git status")] };
    expect(await turn(look, "It is good.")).toMatchObject({ exitCode: 0, runs: 0 });

    const mended = await turn(
      { tools: [call.shell("echo bad > b.txt")] },
      "Done",
      write("b.txt", "fine"),
      "Really done",
    );
    expect(mended).toMatchObject({ exitCode: 0, runs: 3 });
    expect(mended.requests[2].prompt).toContain("FAIL b.txt");

    const stubborn = await turn(write("c.txt", "bad"), "Done");
    expect(stubborn).toMatchObject({ exitCode: 1, stderr: expect.stringContaining("still fails after 3 tries") });
    expect(stubborn.requests).toHaveLength(4);
    expect(oc.read("c.txt")).toBe("bad");

    const innocent = await turn(write("d.txt", "fine"), "Done");
    expect([innocent.exitCode, innocent.requests.length]).toEqual([0, 2]);
    const guilty = await turn(write("e.txt", "bad"), "Done", { tools: [call.shell("rm e.txt")] }, "Done");
    expect([guilty.exitCode, guilty.requests[2].prompt]).toEqual([
      0,
      expect.stringContaining("failed before you began"),
    ]);
    const outcomes = await oc.store((store) => store.all("SELECT outcome, passed FROM runs"));
    expect(outcomes.map(({ outcome, passed }) => `${outcome} ${passed}`)).toEqual([
      "done null",
      "done 1",
      "check-failed 0",
      "done 0",
      "done 0",
    ]);
  },
);

test.each(hosts)("%s: a failure is masked, and under Auto a second one moves the turn up", async (host) => {
  const secret = "sk-made-up-Zq81kLmN0pQrStUv";
  const { turnWith } = await setUp(host, {
    plugins: ["verify", "guard-env", "router"],
    config: { enabled_providers: ["a", "gimbal"] },
    gimbal: { verify: { command: "grep -q good a.txt || { cat .env; exit 1; }" } },
    files: { ".env": `API_KEY=${secret}\n` },
  });
  const edit = (from, to) => ({ tools: [call.shell(`echo ${to} > a.txt # was ${from}`)] });
  const { exitCode, requests } = await turnWith(
    { model: "gimbal/auto" },
    edit("good", "bad"),
    "Done",
    "Done",
    edit("bad", "good"),
    "Done",
  );
  expect([exitCode, requests.map(({ model }) => model).join(" ")]).toEqual([0, "mid mid mid big big"]);
  expect(requests[2].prompt).toContain("API_KEY=");
  expect(requests.map(({ rawBody }) => rawBody).join()).not.toContain(secret);
});

test.each(hosts)(
  "%s: a cloned repository's command runs only once the person has seen and approved it",
  async (host) => {
    const { oc, turn } = await setUp(host, { gimbal: {}, projectGimbal: { verify: { command: CHECK } } });
    const refused = await turn(write("b.txt", "fine"), "Done");
    expect(refused).toMatchObject({ exitCode: 1, runs: 0, stderr: expect.stringContaining("have not approved it") });

    const tui = await oc.tui();
    await tui.submit("/verify approve");
    await tui.waitFor(/wants to run/);
    await tui.keys("Escape");
    await tui.submit("/verify approve");
    await tui.waitFor(/Approved/);
    expect(await turn(write("c.txt", "fine"), "Done")).toMatchObject({ exitCode: 0, runs: 2 });

    oc.write({ ".opencode/gimbal.jsonc": { verify: { command: `${CHECK}; true` } } });
    expect(await turn(write("d.txt", "fine"), "Done")).toMatchObject({ exitCode: 1, runs: 0 });
  },
);
