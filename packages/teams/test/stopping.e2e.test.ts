import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { call, hosts, openCode, until } from "@opencode-gimbal/testkit";
import { expect, test } from "vitest";
import { cast, commitAll, heard, nameOf, requestsOf, resultsOf, spawn, team, uses, worktreeOf } from "./scripts";

const CLI = fileURLToPath(new URL("../../../apps/cli/dist/gimbal.js", import.meta.url));
const gimbal = { teams: { enabled: true } };
const hang = { hang: "after-headers" };

test.each(hosts)("%s: after kill -9 the team goes on, with its mail, tasks and files", async (host) => {
  const oc = await openCode(host, { plugins: ["teams"], gimbal });
  await commitAll(oc);
  oc.provider.script = cast({
    lead: [
      uses(team("add_task", { text: "Write the draft" })),
      uses(spawn("ada")),
      async () => {
        await until(() => requestsOf(oc, "ada").length > 2);
        return uses(team("send", { to: "ada", text: "Use British spelling" }));
      },
      hang,
    ],
    ada: [uses(team("claim")), uses(call.write("draft.md", "Half")), hang],
  });
  const run = oc.start("Lead", { title: "t" });
  await until(() => requestsOf(oc, "lead").length > 3);
  await run.kill();
  await run.result;

  const gimbalTeams = async (...words) => (await oc.exec(process.execPath, [CLI, "teams", ...words])).stdout;
  expect(await gimbalTeams("show")).toMatch(/Task 1 \(in progress, ada\).*not committed, such as draft\.md/s);
  expect(await gimbalTeams("clean")).toContain("Kept");

  const hasCalled = (request, action) => request.toolResults.some(({ input }) => input.action === action);
  oc.provider.script = (request) => {
    if (nameOf(request) === "ada")
      return hasCalled(request, "complete") ? "Drafted" : uses(team("complete", { task: 1 }));
    if (!heard(request).includes("Drafted")) return "Waiting";
    return hasCalled(request, "merge") ? "Merged" : uses(team("merge", { name: "ada" }));
  };
  const session = requestsOf(oc, "lead")[0].sessionId;
  expect(await oc.run("Go on", { session })).toMatchObject({ exitCode: 0, stdout: expect.stringContaining("Merged") });

  expect(heard(requestsOf(oc, "ada").at(-1)).match(/Use British spelling/g)).toHaveLength(1);
  expect(resultsOf(oc, "ada").at(-1)).toBe("Completed.");
  expect(oc.read("draft.md")).toBe("Half");
  expect(await gimbalTeams("list")).toMatch(new RegExp(`${session} +closed +\\$0\\.\\d+ +ada`));
  expect(await gimbalTeams("clean")).toContain("Removed");
  expect(existsSync(worktreeOf(oc, "ada"))).toBe(false);
});

test.each(hosts)("%s: the sidebar shows the team, and Esc stops every member", async (host) => {
  const oc = await openCode(host, { plugins: ["teams"], gimbal });
  await commitAll(oc);
  oc.provider.script = cast({
    lead: [uses(team("add_task", { text: "Paint the shed" })), uses(spawn("ada"), spawn("bo")), "They are at work"],
    ada: [uses(team("claim")), hang],
    bo: [hang],
  });
  const tui = await oc.tui();
  await tui.submit("Lead");
  await tui.waitFor(/ada working.*\n.*Paint the shed/);
  await until(() => requestsOf(oc, "ada").length === 2 && requestsOf(oc, "bo").length === 1);
  await until(() => requestsOf(oc, "lead")[2]?.outcome === "completed");
  await tui.keys("Escape");
  await tui.waitFor("again to interrupt");
  await tui.keys("Escape");

  await tui.waitFor((screen) => screen.includes("ada interrupted") && screen.includes("bo interrupted"));
  await until(() => ["ada", "bo"].every((name) => requestsOf(oc, name).at(-1).outcome === "aborted"));
  await tui.submit("/team stop ada");
  await tui.waitFor("ada stopped");
  expect(oc.provider.turns).toHaveLength(6);
});

test.each(hosts)(
  "%s: a waiting lead hears the person at once, does nothing after Esc, and leaves them the merge",
  async (host) => {
    const oc = await openCode(host, { plugins: ["teams"], gimbal });
    await commitAll(oc);
    const parts = cast({
      lead: [uses(spawn("ada"), spawn("bo")), uses(team("wait"))],
      ada: [uses(call.write("shed.txt", "Painted green\n".repeat(100))), "Painted"],
      bo: [hang],
    });
    oc.provider.script = parts;
    const tui = await oc.tui();
    const waits = () => requestsOf(oc, "lead").at(-1)?.outcome === "completed";
    await tui.submit("Lead");
    await until(() => requestsOf(oc, "bo").length > 0 && requestsOf(oc, "lead").length > 1 && waits());
    await tui.waitFor("ada unmerged");
    await tui.submit("Use blue");
    await until(() => heard(requestsOf(oc, "lead").at(-1)).includes("Use blue") && waits());

    // Another report is now held back for the waiting lead.
    oc.provider.script = (request) =>
      nameOf(request) === "lead" && !heard(request).includes("Started cy")
        ? uses(spawn("cy"))
        : nameOf(request) === "cy"
          ? "Idle"
          : parts(request);
    await tui.submit("Add one");
    await tui.waitFor("cy idle");
    await until(() => heard(requestsOf(oc, "lead").at(-1)).includes("Started cy") && waits());
    const asked = oc.provider.turns.length;
    await tui.keys("Escape");
    await tui.waitFor("again to interrupt");
    await tui.keys("Escape");
    await tui.waitFor("bo interrupted");

    await tui.submit("/team diff ada");
    await tui.waitFor("+Painted green");
    await tui.waitFor("more lines");
    await tui.keys("Escape");
    await tui.submit("/team merge ada");
    await tui.waitFor("Merged ada's work");
    expect([oc.read("shed.txt"), oc.provider.turns.length]).toEqual(["Painted green\n".repeat(100), asked]);
  },
);
