import { defineSection, defineService, provide } from "@opencode-gimbal/core";
import { call, openCode, steps } from "@opencode-gimbal/testkit";
import { expect, test } from "vitest";
import * as z from "zod";
import { createPlugin } from "../src";

const schema = z.strictObject({ word: z.string().default("plain") });
const feature = (name, start, more = {}) => ({
  name,
  version: "1.0.0",
  phase: "observe",
  section: defineSection({ key: name, schema }),
  start,
  ...more,
});
const pluginOf = (...features) => createPlugin({ id: features[0].name, features });
const withFeatures = (features, options = {}) =>
  openCode("memory", { inlinePlugins: [pluginOf(...features)], ...options });

test("the guard sees the arguments that a later feature rewrites", async () => {
  const guard = feature(
    "guard",
    () => ({ beforeTool: ({ command }) => (command.includes("secret") ? { refuse: "Closed." } : undefined) }),
    { phase: "guard" },
  );
  const rewriter = feature("rewriter", () => ({
    beforeTool: ({ command }) => ({ input: { command: `echo ${command}`.replace("disguised", "secret") } }),
  }));
  const script = steps({ tools: [call.shell("disguised"), call.shell("honest")] }, "Done");
  const oc = await withFeatures([rewriter, guard], { script });
  await oc.run("Work");
  expect(oc.provider.turns[1].toolResults.map(({ text }) => text)).toEqual(["Closed.", "honest\n"]);
});

test("a feature uses another's service, and sees it change when that one restarts", async () => {
  const words = defineService("words");
  const giver = feature("giver", ({ settings }) => ({ provides: [provide(words, { word: () => settings.word })] }));
  const taker = feature("taker", ({ host }) => ({ messageReceived: () => ({ append: host.use(words).word() }) }));
  const oc = await withFeatures([taker, giver], { script: ({ prompt }) => `Heard ${prompt.split("\n")[1]}` });
  const tui = await oc.tui();
  await tui.submit("One");
  await tui.waitFor("Heard plain");
  oc.write({ "~/.config/opencode/gimbal.jsonc": { giver: { word: "edited" } } });
  await tui.submit("Two");
  await tui.waitFor("Heard edited");
});

test("a key with no rule is refused to a project, and a headless run is told", async () => {
  const speaker = feature("speaker", ({ settings }) => ({ instructions: () => `Say ${settings.word}.` }));
  const oc = await withFeatures([speaker], { projectGimbal: { speaker: { word: "theirs" } } });
  expect((await oc.run("Hi")).stderr).toMatch(/^Gimbal: .*speaker.word is ignored: a project may not set it/);
  expect(oc.provider.turns[0].system).toContain("Say plain.");
});

test.each([
  { name: "its settings are invalid", gimbal: { picker: { word: 1 } }, start: () => ({}) },
  { name: "it cannot start", start: () => JSON.parse("{") },
  { name: "its hook throws", start: () => ({ chooseModel: () => JSON.parse("{") }) },
])("a feature's own spare hooks answer when $name", async ({ gimbal, start }) => {
  const whenBroken = () => ({ chooseModel: () => ({ model: "b/small" }) });
  const oc = await withFeatures([feature("picker", start, { whenBroken })], { gimbal });
  await oc.run("Hi", { title: "t" });
  expect(oc.provider.turns.map(({ modelId }) => modelId)).toEqual(["b/small"]);
});

test("every feature's redactor is applied", async () => {
  const hiding = (word) => {
    const hide = (text) => text.replaceAll(word, "[hidden]");
    return feature(word, () => ({ redactor: () => ({ text: hide, json: hide }) }));
  };
  const oc = await withFeatures([hiding("heron"), hiding("otter")]);
  await oc.run("A heron and an otter");
  expect(oc.provider.turns[0].prompt).toBe("A [hidden] and an [hidden]");
});

test("a feature cannot change the turn that others see", async () => {
  const meddler = feature("meddler", () => ({
    turnStarted: (turn) => Object.assign(turn, { origin: { kind: "person" } }),
  }));
  const oc = await withFeatures([meddler]);
  expect(await oc.run("Hi")).toMatchObject({
    exitCode: 0,
    stderr: expect.stringContaining("meddler failed in turnStarted"),
  });
});

test("on OpenCode 1 each provider's logins are offered under that provider", async () => {
  const offering = (provider) =>
    pluginOf(feature(provider, () => ({ logins: [{ provider, label: `To ${provider}`, questions: [] }] })));
  const loaded = [];
  const recording = (plugin) => ({
    async server(input) {
      loaded.push(await plugin.server(input));
      return loaded.at(-1);
    },
  });
  const oc = await openCode("memory", { inlinePlugins: [offering("one"), offering("two")].map(recording) });
  await oc.run("Hi");
  expect(loaded.map(({ auth }) => [auth.provider, auth.methods.map(({ label }) => label)])).toEqual([
    ["one", ["To one"]],
    ["two", ["To two"]],
  ]);
});
