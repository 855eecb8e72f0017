import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { call, needs, onlyHosts, openCode, steps, until } from "@opencode-gimbal/testkit";
import { expect, test } from "vitest";
import { ACCIDENTS, SET_UP } from "./accidents";

const CLI = fileURLToPath(new URL("../../../apps/cli/dist/gimbal.js", import.meta.url));
const hosts = onlyHosts("v1", "v2");

async function started(host, options) {
  const oc = await openCode(host, { plugins: ["undo"], config: { permission: "allow", snapshot: true }, ...options });
  const sh = async (command) => (await oc.exec("bash", ["-c", command])).stdout.trim();
  await sh(SET_UP);
  const gimbal = async (...args) => (await oc.exec(process.execPath, [CLI, ...args])).stdout;
  return { oc, sh, gimbal };
}
const lastResults = (oc) => oc.provider.turns.at(-1).toolResults.map(({ text }) => text);

test.each(hosts)("%s with the whole bundle loses none of the accidents that need no fence", async (host) => {
  let command = "";
  const { oc, sh, gimbal } = await started(host, {
    plugins: ["gimbal"],
    script: ({ step }) => (step === 0 ? { tools: [call.shell(command)] } : "Done"),
  });
  const server = await oc.serve();
  for (const accident of ACCIDENTS.filter(({ needsFence }) => !needsFence)) {
    command = accident.command;
    await server.send(await server.newSession(), "Clean up");
    expect([command, await sh(accident.probe)]).not.toEqual([command, accident.want]);
    await gimbal("undo", "--yes");
    expect([command, await sh(accident.probe)]).toEqual([command, accident.want]);
  }
  const told = oc.provider.turns.filter(({ rawBody }) => rawBody.includes("which git cannot bring back"));
  expect(told).toHaveLength(9);
  expect(await gimbal("why")).toContain("notes.txt");
  expect(await gimbal("status")).toContain("11 turns can be undone");
});

test.each(hosts)("%s counts a subagent's work and a file tool's to the person's turn", async (host) => {
  const { oc, sh, gimbal } = await started(host, {
    script: ({ step, rawBody }) => {
      if (step > 0) return "Done";
      if (!rawBody.includes("Tidy everything")) return { tools: [call.shell("rm -r uploads")] };
      return { tools: [call.subagent("Remove the uploads"), call.write(oc.path("~/new.txt"), "text")] };
    },
  });
  await oc.run("Tidy everything", { title: "t" });
  expect(await sh("ls uploads; cat ~/new.txt")).toBe("text");
  expect(JSON.parse(await gimbal("undo", "--list", "--json"))).toHaveLength(1);
  await gimbal("undo", "--", "uploads");
  expect(await sh("ls uploads; cat ~/new.txt")).toBe("a.png\ntext");
});

test.each(needs("bwrap") ? hosts : [])("%s fences the shell, and the user's permissions still match", async (host) => {
  const tools = [
    call.shell("sh clean.sh"),
    call.shell("touch denied"),
    call.shell('echo "it\'s $0" > inside; cat inside'),
  ];
  const { oc, sh } = await started(host, {
    gimbal: { undo: { fence: true } },
    config: { permission: { bash: { "*": "allow", "touch *": "deny" } } },
    script: steps({ tools }, "Done"),
  });
  await oc.run("Clean up", { title: "t" });
  const [outside, , inside] = lastResults(oc);
  expect(outside).toMatch(/Read-only file system.*Gimbal's fence/s);
  expect(inside).toMatch(/it's \S*bash/);
  expect([await sh("cat ~/exports/report.csv"), existsSync(oc.path("denied"))]).toEqual(["report", false]);
});

test.each(hosts)("%s undoes from the menu, and agrees with its own /undo in either order", async (host) => {
  let round = 0;
  const tools = [call.shell("echo agent > app.js; rm app.db")];
  const { oc, sh, gimbal } = await started(host, { script: ({ step }) => (step === 0 ? { tools } : `Round ${round}`) });
  const isAsBefore = async () => (await sh("cat app.js app.db")) === "edited\nrows";
  const tui = await oc.tui();
  const work = async () => {
    await tui.submit(`Work ${++round}`);
    await tui.waitFor((screen) => screen.includes(`Round ${round}`) && !screen.includes("interrupt"));
  };
  const undoInOpenCode = async () => {
    await tui.submit("/undo");
    await tui.waitFor(/reverted/i);
  };

  await work();
  await tui.submit("/gimbal");
  await tui.waitFor("Undo a turn");
  await tui.submit("Undo a turn");
  for (const text of [/ turn .*app\.db/, "Put it back"]) {
    await tui.waitFor(text);
    await tui.keys("Enter");
  }
  await tui.waitFor("Took back 2 changes");
  await tui.keys("Escape");
  await tui.waitFor((screen) => !screen.includes("Took back"));
  await undoInOpenCode();
  expect(await isAsBefore()).toBe(true);

  await tui.keys("C-u");
  await work();
  await undoInOpenCode();
  await until(async () => (await sh("cat app.js")) === "edited");
  expect(await gimbal("undo")).toContain("Took back 1 change.");
  expect(await isAsBefore()).toBe(true);
});
