import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { call, hosts, openCode, until } from "@opencode-gimbal/testkit";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { openChatStore } from "../../../packages/handoff/src/store/database";
import { nextOutbound } from "../../../packages/handoff/src/store/outbox";
import { cast, commitAll, heard, nameOf, requestsOf, spawn, team, uses } from "../../../packages/teams/test/scripts";
import { root, run } from "../../cli/test/outside";

/** The release of format 2. It stores paths and worktrees, which no fixture can hold, so it is built and run here. */
const RELEASE = "03f92bf";
const hasHistory = await run(root, "git", "cat-file", "-e", RELEASE).catch(() => {
  console.warn(`Skipped: this clone does not have ${RELEASE}. Run "git fetch --unshallow".`);
});

const QUEUE = `import { openMailroom } from "./packages/handoff/src/mailroom/database.ts";
import { queuePosting } from "./packages/handoff/src/mailroom/outbox.ts";
queuePosting(await openMailroom(process.env), { bot: "bot", text: "Not yet delivered" });`;

describe.skipIf(!hasHistory)(`what ${RELEASE} stored`, () => {
  const old = realpathSync(mkdtempSync(join(tmpdir(), "gimbal-release-")));
  afterAll(() => rmSync(old, { recursive: true, force: true }));
  beforeAll(async () => {
    await run(root, "sh", "-c", `git archive ${RELEASE} | tar -x -C "$0"`, old);
    await run(old, "pnpm", "install", "--frozen-lockfile", "--prefer-offline", "--ignore-scripts");
    await run(old, "pnpm", "run", "bundle", "--filter", "@opencode-gimbal/cli...");
  });

  test.each(hosts)("%s: costs, notes, a team, the chat queue and the sync record open, whole", async (host) => {
    const oc = await openCode(host, {
      plugins: [join(old, "packages/gimbal")],
      gimbal: { teams: { enabled: true }, budget: { monthUsd: 5 } },
      files: { ".claude/agents/critic.md": "---\nname: critic\ndescription: Finds faults\n---\nFind faults.\n" },
    });
    const cliOf = (folder) => async (line) => {
      const result = await oc.exec(process.execPath, [join(folder, "apps/cli/dist/gimbal.js"), ...line.split(" ")]);
      expect(result.exitCode, result.stderr).toBe(0);
      return result.stdout;
    };
    const [before, after] = [cliOf(old), cliOf(root)];
    await before("memory add The tests need TZ=UTC");
    await before("memory add --shared The tests run in Docker");
    await before("agents sync --from claude --to codex");
    await commitAll(oc);
    const tsx = ["--import", "tsx", "--conditions=gimbal-source", "--input-type=module", "--eval", QUEUE];
    expect((await oc.exec(process.execPath, tsx, { directory: old })).stderr).toBe("");
    const hang = { hang: "after-headers" };
    oc.provider.script = cast({
      lead: [uses(team("add_task", { text: "Write the draft" })), uses(spawn("ada")), hang],
      ada: [uses(team("claim")), uses(call.write("draft.md", "Half")), hang],
    });
    const killed = oc.start("Lead", { title: "t" });
    await until(() => requestsOf(oc, "ada").length > 2 && requestsOf(oc, "lead").length > 2);
    await killed.kill();
    await killed.result;
    const { totalUsd } = JSON.parse(await before("usage --json"));

    oc.configure({ plugin: [join(root, "packages/gimbal")] });
    expect([totalUsd > 0, JSON.parse(await after("usage --json")).totalUsd]).toEqual([true, totalUsd]);
    expect(await after("memory search tests")).toMatch(/^(?=.*TZ=UTC)(?=.*in Docker)/s);
    const chat = await openChatStore(oc.env);
    expect(nextOutbound(chat, "bot")).toMatchObject({ text: "Not yet delivered" });
    chat.close();
    // Only the record tells that the file is the converter's own, to be rewritten.
    oc.write({ ".claude/agents/critic.md": oc.read(".claude/agents/critic.md").replace("Find faults", "Be kind") });
    await after("agents sync --from claude --to codex");
    expect(oc.read(".codex/agents/critic.toml")).toContain("Be kind");

    await commitAll(oc);
    const hasCalled = ({ toolResults }, action) => toolResults.some(({ input }) => input.action === action);
    oc.provider.script = (request) => {
      if (nameOf(request) === "ada")
        return hasCalled(request, "complete") ? "Drafted" : uses(team("complete", { task: 1 }));
      if (!heard(request).includes("Drafted")) return "Waiting";
      return hasCalled(request, "merge") ? "Merged" : uses(team("merge", { name: "ada" }));
    };
    const { stdout } = await oc.run("Go on", { session: requestsOf(oc, "lead")[0].sessionId });
    expect(stdout).toContain("Merged");
    expect(oc.read("draft.md")).toBe("Half");
    expect((await oc.decisions()).filter(({ notice }) => notice === "error")).toEqual([]);
  });
});
