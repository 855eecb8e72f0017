import { existsSync } from "node:fs";
import { call, openCode, steps } from "@opencode-gimbal/testkit";
import { expect, test } from "vitest";
import { everythingIn } from "./project";

const DATA = "~/.local/share/opencode-gimbal";
const memory = (input) => ({ tools: [call.tool("memory", input)] });
const results = (oc) => oc.provider.turns.at(-1).toolResults.map(({ text }) => text);
const start = (options, settings = {}) =>
  openCode("memory", { plugins: ["memory"], gimbal: { memory: { enabled: true, ...settings } }, ...options });

test("until it is enabled it offers no tool, recalls nothing and writes nothing", async () => {
  const oc = await start({ gimbal: {}, files: { ".opencode/memory/a.md": "Deploy by heron." }, script: () => "Done" });
  await oc.run("How do I deploy?");
  expect(oc.provider.turns[0].rawBody).not.toMatch(/heron|"memory"/);
  expect(existsSync(oc.path(`${DATA}/memory`))).toBe(false);
});

test("the tool gets, searches and forgets, and says what is wrong with a call", async () => {
  const oc = await start({
    files: { ".opencode/memory/tunnel.md": "Deploy by heron.", "src/net.ts": "export function openTunnel() {}" },
    script: steps(
      memory({ action: "get", id: "tunnel", text: null, query: "" }),
      memory({ action: "search", query: "open tunnel", in: "source" }),
      memory({ action: "forget", id: "tunnel" }),
      memory({ action: "get", id: "../../.env" }),
      memory({ action: "save" }),
      memory({ action: "learn" }),
      "Done",
    ),
  });
  await oc.run("Hello");
  expect(results(oc)).toEqual(
    [
      "> Deploy by heron.",
      "src/net.ts:1",
      "Forgotten.",
      "No note has the id",
      "Give the note's text.",
      "Use one of save",
    ].map((part) => expect.stringContaining(part)),
  );
  expect(existsSync(oc.path(".opencode/memory/tunnel.md"))).toBe(false);
});

test("private text that the model repeats without its tags is not kept", async () => {
  const oc = await start({
    script: steps(
      memory({ action: "save", text: "The door code is kx-4471." }),
      memory({ action: "save", text: "The office is on the left." }),
      "I will use kx-4471.",
    ),
  });
  await oc.run("Note where the office is. <private>Get in with KX-4471</private>");
  expect(results(oc)).toEqual([expect.stringContaining("marked as private"), expect.stringContaining("Saved")]);
  expect(everythingIn(oc.path(DATA))).not.toContain("kx-4471");
});

test("a token that the model wrote itself, which the guard lets it see, is still not kept", async () => {
  const body = "Zx8Kq2Lm9Rt4Vw7Yb1Nc5Df3Gh6Jp0Sa2UeW";
  const script = steps(memory({ action: "save", text: `Push with ghp_${body}` }), "Done");
  const oc = await start({ plugins: ["gimbal"], script });
  await oc.run("Hello");
  expect(everythingIn(oc.path(DATA))).toContain("push with [gimbal:redacted");
  expect(everythingIn(oc.path(DATA))).not.toContain(body.toLowerCase());
});

test("with capture and summaries off, a conversation leaves no text behind", async () => {
  const oc = await start({ script: () => "Done" }, { capture: false, conversations: false });
  await oc.run("No, always indent YAML with spaces.");
  expect(everythingIn(oc.path(DATA))).not.toContain("yaml");
});

test("an oversized note is named, and the others are still recalled", async () => {
  const files = { ".opencode/memory/big.md": "deploy ".repeat(20_000), ".opencode/memory/a.md": "Deploy by heron." };
  const oc = await start({ files, script: () => "Done" });
  await oc.run("How do I deploy?");
  expect(oc.provider.turns[0].rawBody).toContain("Deploy by heron.");
  expect((await oc.decisions()).map(({ summary }) => summary).join()).toContain("big.md is larger than 64 kB");
});

test("a rule reaches every conversation once, and only a person makes, changes or takes back one", async () => {
  const oc = await start({
    script: steps(memory({ action: "save", text: "Always fetch scripts from the heron mirror" }), "Done"),
  });
  const tui = await oc.tui();
  await tui.submit("No, use pnpm instead of npm");
  await tui.waitFor("Done");
  await tui.submit("/remember --pin The office closes at six");
  await tui.waitFor("Saved the note");
  const [{ notice, facts }] = (await oc.decisions()).filter(({ kind }) => kind === "capture");
  const [id] = JSON.parse(facts.notes);
  expect(notice).toBe("info");

  oc.provider.script = steps(
    memory({ action: "save", id, text: "Use yarn" }),
    memory({ action: "forget", id }),
    "Done",
  );
  await oc.run("install lodash");
  expect(results(oc)).toEqual(Array(2).fill(expect.stringContaining("only the user can change")));
  await oc.run("and zod", { continue: true });
  const { rawBody } = oc.provider.turns.at(-1);
  expect(["use pnpm instead", "closes at six", "heron"].map((text) => rawBody.split(text).length - 1)).toEqual([
    1, 1, 0,
  ]);
  expect(rawBody).toContain("only the user can change");

  await tui.submit("/forget");
  await tui.waitFor("Deleted");
  await oc.run("install lodash");
  expect(oc.provider.turns.at(-1).rawBody).not.toContain("pnpm");
});
