import { existsSync, rmSync } from "node:fs";
import { call, failure, hosts, needs, openCode, until } from "@opencode-gimbal/testkit";
import { expect, test } from "vitest";
import { cast, commitAll, heard, nameOf, requestsOf, resultsOf, spawn, team, uses, worktreeOf } from "./scripts";

const teams = { enabled: true };
const modes = hosts.flatMap((host) => ["headless", "in the terminal"].map((mode) => [host, mode]));

test.each(modes)("%s, %s: three members work at once, two merge, and a conflict loses nothing", async (host, mode) => {
  const oc = await openCode(host, {
    plugins: ["gimbal"],
    gimbal: {
      teams: { ...teams, checkCommand: "grep -q price price.js" },
      fallback: { chains: { "*": ["b/mid"] } },
      guard: { deny: ["private/plans.txt"] },
    },
    files: { "price.js": "export const price = 1;\n", "notes.md": "Old\n", "private/plans.txt": "Sell the firm\n" },
  });
  await commitAll(oc);
  oc.write({ "notes.md": "The person's uncommitted words\n" });
  const whenAllWork = (reply) => async () => {
    await until(() => ["ada", "bo", "cy"].every((name) => requestsOf(oc, name).length > 0));
    return reply;
  };
  const parts = cast({
    lead: [
      uses(spawn("ada"), spawn("bo", { model: "c/mid" }), spawn("cy")),
      "They are at work",
      uses(team("merge", { name: "ada" })),
      uses(team("merge", { name: "bo" })),
      uses(team("merge", { name: "cy" })),
      "All is done",
    ],
    ada: [
      whenAllWork(uses(call.write("price.js", "export const price = 2;\n"), call.read("private/plans.txt"))),
      uses(call.write(oc.path("escaped.txt"), "Out")),
      "Set the price to 2",
    ],
    bo: [whenAllWork(uses(call.write("tax.js", "export const tax = 0.2;\n"))), "Added tax"],
    cy: [whenAllWork(uses(call.write("price.js", "export const price = 3;\n"))), "Set the price to 3"],
  });
  // The lead is told of all three at once, however soon they finish.
  const isHeld = () => requestsOf(oc, "lead")[1]?.outcome === "completed";
  oc.provider.script = async (request) => {
    if (request.provider === "c") return failure(503);
    if (nameOf(request) !== "lead") await until(isHeld);
    return parts(request);
  };

  if (mode === "headless") {
    expect(await oc.run("Split the work", { title: "t" })).toMatchObject({
      exitCode: 0,
      stdout: expect.stringContaining("All is done"),
    });
  } else {
    const tui = await oc.tui();
    await tui.submit("Split the work");
    await tui.waitFor("All is done");
    if (host !== "memory") await tui.waitFor(/ada idle \$0\.\d+.*cy unmerged/s);
  }

  expect(heard(requestsOf(oc, "lead")[2])).toMatch(/(?=.*price to 2)(?=.*Added tax)(?=.*price to 3)/s);
  expect(resultsOf(oc, "lead").slice(3)).toEqual([
    expect.stringContaining("Merged ada's work, which changed price.js"),
    expect.stringContaining("Merged bo's work, which changed tax.js"),
    expect.stringContaining("cy's work conflicts in price.js"),
  ]);
  expect(requestsOf(oc, "bo").at(-1).modelId).toBe("b/mid");
  expect(["price.js", "tax.js", "notes.md", `${worktreeOf(oc, "cy")}/price.js`].map((file) => oc.read(file))).toEqual([
    "export const price = 2;\n",
    "export const tax = 0.2;\n",
    "The person's uncommitted words\n",
    "export const price = 3;\n",
  ]);
  expect(resultsOf(oc, "ada").at(-1)).toContain("You can work only on the files in");
  expect(heard(requestsOf(oc, "ada").at(-1))).not.toContain("Sell the firm");
  expect(new Set((await oc.ledger()).map(({ rootId }) => rootId)).size).toBe(1);
});

test.each(hosts)(
  "%s: a member is read-only until its plan is approved, and mistakes get clear errors",
  async (host) => {
    const oc = await openCode(host, { plugins: ["teams"], gimbal: { teams } });
    await commitAll(oc);
    const write = uses(call.write("made.txt", "Made"));
    oc.provider.script = cast({
      lead: [
        uses(spawn("../up")),
        uses(spawn("all")),
        uses(team("add_task", { text: "Design" })),
        uses(team("add_task", { text: "Build", after: [1] })),
        uses(spawn("ada", { planFirst: true })),
        async () => {
          await until(() => requestsOf(oc, "ada").length > 0);
          return uses(team("wait"));
        },
        uses(team("send", { to: "adda", text: "Hello" })),
        uses(team("send", { to: "ada", text: "é".repeat(16_001) })),
        uses(team("approve", { name: "ADA" }), team("wait")),
        uses(team("wait")),
        uses(team("stop", { name: "ada" })),
        uses(team("status")),
        "Done",
      ],
      ada: [
        write,
        uses(team("approve", { name: "ada" })),
        uses(team("claim", { task: 2 })),
        uses(team("claim")),
        "I will make a file",
        write,
        "Made it",
      ],
    });
    expect((await oc.run("Lead", { title: "t" })).exitCode).toBe(0);

    const [badName, reserved, , , , , unknown, oversized, ...rest] = resultsOf(oc, "lead");
    expect({ badName, reserved, unknown, oversized, status: rest.at(-1) }).toEqual({
      badName: expect.stringContaining("Use up to 40 letters"),
      reserved: expect.stringContaining("reserved"),
      unknown: expect.stringMatching(/no member called \W+adda\W+Did you mean \W+ada/),
      oversized: expect.stringContaining("32002 bytes, and the limit is 32000"),
      status: expect.stringMatching(/ada: stopped.*Task 1 \(pending\).*Task 2 \(pending, waits for 1\)/s),
    });
    expect(resultsOf(oc, "ada").slice(0, 4)).toEqual([
      expect.stringContaining("until your plan is approved"),
      expect.stringContaining("Only the lead can approve"),
      expect.stringContaining("Task 2 waits for 1"),
      expect.stringContaining("Task 1 is yours"),
    ]);
    expect(heard(requestsOf(oc, "lead").at(-1))).toMatch(/approves nothing.*I will make a file/s);
    expect(oc.read(`${worktreeOf(oc, "ada")}/made.txt`)).toBe("Made");
  },
);

test.each(hosts)("%s: a cap of one dollar stops the whole team", async (host) => {
  const oc = await openCode(host, { plugins: ["gimbal"], gimbal: { teams, budget: { sessionUsd: 1 } } });
  await commitAll(oc);
  const spend = (request) => ({ ...uses(call.shell(`echo ${request.index}`)), usage: { input: 50_000, output: 0 } });
  oc.provider.script = cast({
    lead: [uses(spawn("ada"), spawn("bo"), spawn("cy")), "They are at work"],
    ada: [spend],
    bo: [spend],
    cy: [spend],
  });
  const { exitCode, stderr } = await oc.run("Lead", { title: "t" });

  expect({ exitCode, stderr }).toEqual({ exitCode: 1, stderr: expect.stringContaining("sessionUsd") });
  // Seven steps of $0.15 pass the cap, and the other two members may each have one under way.
  const memberSteps = oc.provider.turns.filter((request) => nameOf(request) !== "lead").length;
  expect(memberSteps).toBeGreaterThanOrEqual(4);
  expect(memberSteps).toBeLessThanOrEqual(9);
});

test.each(hosts)("%s: outside a git repository a declared team has one writer", async (host) => {
  const review = { critic: { prompt: "Review", readOnly: true }, ada: { prompt: "Fix" } };
  const oc = await openCode(host, { plugins: ["teams"], gimbal: { teams: { ...teams, presets: { review } } } });
  rmSync(oc.path(".git"), { recursive: true });
  oc.provider.script = cast({
    lead: [uses(team("spawn", { name: "review" })), uses(spawn("bo")), "Done"],
    critic: ["Looks fine"],
    ada: [uses(call.write("fixed.txt", "Fixed")), "Fixed it"],
  });
  expect((await oc.run("Lead", { title: "t" })).exitCode).toBe(0);

  expect(resultsOf(oc, "lead")).toEqual([
    expect.stringMatching(/critic, who can only read.*ada.*not a git repository/s),
    expect.stringContaining("only one member can write, and ada does"),
  ]);
  expect(oc.read("fixed.txt")).toBe("Fixed");
  const [{ tools, body }] = requestsOf(oc, "critic");
  expect(tools).toContain("team");
  expect(tools.filter((name) => /write|edit|patch|bash|shell/.test(name))).toEqual([]);
  expect(JSON.stringify(body.tools.find((tool) => tool.function.name === "team")).length).toBeLessThan(1500);
});

test.each(hosts)("%s: no tool is offered until teams are enabled", async (host) => {
  const oc = await openCode(host, { plugins: ["teams"], script: () => "Hello" });
  await oc.run("Hi", { title: "t" });
  expect(oc.provider.turns[0].tools).not.toContain("team");
});

test.each(hosts)(
  "%s: a member that runs as a freer agent keeps its lead's limits, and its failure has a cause",
  async (host) => {
    const agent = { careful: { mode: "primary", permission: { bash: { "touch *": "deny" } } } };
    const oc = await openCode(host, { plugins: ["teams"], gimbal: { teams }, config: { agent } });
    await commitAll(oc);
    oc.provider.script = cast({
      lead: [uses(spawn("ada", { agent: "build" })), uses(team("wait")), "Done"],
      ada: [
        uses(call.shell("touch made")),
        uses(call.shell("git stash pop")),
        uses(call.shell("echo all: *")),
        failure(400, { body: { error: { message: "No such deployment" } } }),
      ],
    });
    await oc.run("Lead", { title: "t", agent: "careful" });
    expect(resultsOf(oc, "ada").slice(1)).toEqual([
      expect.stringContaining("stash is shared"),
      expect.stringContaining("all: *"),
    ]);
    expect(resultsOf(oc, "lead")[1]).toMatch(/ada failed: .*No such deployment/s);
  },
);

test.each(needs("bwrap") ? hosts.filter((host) => host !== "memory") : [])(
  "%s: behind the fence a member can commit, and neither it nor its code in the check writes outside",
  async (host) => {
    const oc = await openCode(host, {
      plugins: ["gimbal"],
      gimbal: { teams: { ...teams, checkCommand: "sh check.sh" }, undo: { fence: true } },
      files: { "check.sh": "true\n" },
    });
    await commitAll(oc);
    const commit = "git -c user.name=Ada -c user.email=ada@localhost commit -qam Check";
    oc.provider.script = cast({
      lead: [uses(spawn("ada")), uses(team("wait")), uses(team("merge", { name: "ada" })), "That is all"],
      ada: [
        uses(call.write("check.sh", 'touch ran-here && echo wrote inside; touch "$HOME/escaped"\n')),
        uses(call.shell(`${commit} && echo committed; sh check.sh; rm ran-here`)),
        "Done",
      ],
    });
    await oc.run("Lead", { title: "t" });
    expect(resultsOf(oc, "ada").at(-1)).toMatch(/committed.*wrote inside.*Read-only file system/s);
    expect(resultsOf(oc, "lead").at(-1)).toMatch(/the check exited with 1.*wrote inside.*Read-only file system/s);
    expect(existsSync(oc.path("~/escaped"))).toBe(false);
  },
);
