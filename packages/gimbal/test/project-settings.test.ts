import { type Feature, resolveSection } from "@opencode-gimbal/core";
import { openCode } from "@opencode-gimbal/testkit";
import fc from "fast-check";
import { expect, test } from "vitest";
import * as z from "zod";
import bundle from "../src";

const sections = bundle.features.map(({ section }: Feature) => section);
const jsonSchemaOf = ({ schema }) => z.toJSONSchema(schema, { io: "input", unrepresentable: "any" });
const ODD = [
  null,
  true,
  false,
  0,
  -1,
  0.5,
  1e9,
  1e308,
  "",
  "1",
  "day",
  "**",
  "^(.*)*!!$",
  "a/mid",
  {},
  [],
  [null],
  ["**"],
  ["(a+)+$"],
];
const KEYS = ["__proto__", "constructor", "toString", "valueOf", "*", "a/mid", "x"];

/** Values that follow the schema's own keys, so that they reach its rules, with anything at all at the leaves. */
function valuesFor({ properties, additionalProperties, items }) {
  const odd = fc.oneof(
    fc.constantFrom(...ODD),
    fc.nat(20),
    fc.dictionary(fc.constantFrom(...KEYS), fc.constantFrom(...ODD), { maxKeys: 2 }),
  );
  const keyed = Object.entries(properties ?? {}).map(([key, below]) => valuesFor(below).map((value) => [key, value]));
  const shaped = [
    keyed.length > 0 && fc.array(fc.oneof(...keyed), { maxLength: 3 }).map(Object.fromEntries),
    typeof additionalProperties === "object" &&
      fc.dictionary(fc.constantFrom(...KEYS), valuesFor(additionalProperties), { maxKeys: 2 }),
    items && fc.array(valuesFor(items), { maxLength: 2 }),
  ].flatMap((arbitrary) => (arbitrary ? [{ arbitrary, weight: 5 }] : []));
  return fc.oneof(odd, ...shaped);
}

const projectFiles = fc.record(
  Object.fromEntries(sections.map((section) => [section.key, valuesFor(jsonSchemaOf(section))])),
);
const USER = {
  budget: { dayUsd: 5, sessionRequests: 7, projectTokens: 9, projectPeriod: "month" },
  depthTracker: { maxDepth: 1, maxSteps: 10 },
  guardEnv: { deny: ["private/"] },
  router: { delegation: { readCaps: { fast: 2 } } },
};

function resolveAll(user, project) {
  const layer = (origin, value) => ({ origin, value, file: origin, locate: () => undefined });
  const from = {
    layers: [layer("user", user), layer("project", project)],
    unreadable: [],
    unparsed: [],
    sections: [],
    misspelt: [],
    env: {},
  };
  return Object.fromEntries(sections.map((section) => [section.key, resolveSection(section, from)]));
}

test("every feature judges a project's keys by the rules in its schema", () => {
  expect(sections.filter(({ fromProject }) => !fromProject)).toEqual([]);
});

test.each([
  { name: "valid", user: USER },
  {
    name: "mistyped elsewhere",
    user: { ...USER, budget: { ...USER.budget, keepTitles: "no" }, guardEnv: { ...USER.guardEnv, typo: 1 } },
  },
])("no project's settings throw, or loosen what the user's $name settings hold", ({ user }) => {
  fc.assert(
    fc.property(projectFiles, (project) => {
      const { budget, depthTracker, guardEnv, router, fallback } = resolveAll(user, project);
      for (const held of [budget.settings, budget.broken?.raw ?? budget.settings]) {
        for (const cap of ["dayUsd", "sessionRequests", "projectTokens"])
          expect(held[cap]).toBeLessThanOrEqual(USER.budget[cap]);
        expect(held.projectPeriod).not.toBe("day");
      }
      expect(depthTracker.settings.maxDepth).toBeLessThanOrEqual(1);
      expect(depthTracker.settings.maxSteps).toBeLessThanOrEqual(10);
      expect(router.settings.delegation.readCaps.fast).toBeLessThanOrEqual(2);
      expect(guardEnv.settings.deny).toContain("private/");
      expect([budget, depthTracker, guardEnv].map(({ enabled }) => enabled)).toEqual([true, true, true]);
      expect([router.usable, fallback.usable]).toEqual([true, true]);
      expect([fallback.settings.moveOnPatterns, ...Object.values(router.settings.patterns)].flat().join()).not.toMatch(
        /[*+(]/,
      );
    }),
    { seed: 13, numRuns: 200 },
  );
});

test("a project cannot replace a cap that the user has mistyped", () => {
  const { budget } = resolveAll({ budget: { dayUsd: "five" } }, { budget: { dayUsd: 1000 } });
  expect(budget.broken.raw.dayUsd).toBe("five");
});

test("whatever a project's file holds, a running OpenCode keeps the cap and goes on reading its settings", async () => {
  const oc = await openCode("memory", {
    plugins: ["gimbal"],
    gimbal: { budget: { sessionRequests: 0 } },
    script: () => "Answered",
  });
  const tui = await oc.tui();
  const crash = { router: { delegation: { readCaps: { fast: {} } } }, budget: { sessionRequests: null } };
  for (const [index, project] of [crash, ...fc.sample(projectFiles, { seed: 13, numRuns: 15 })].entries()) {
    oc.write({ ".opencode/gimbal.jsonc": project });
    await tui.submit("Hello");
    await tui.waitFor((screen) => screen.split("Error:").length === index + 2);
  }
  expect(oc.provider.requests).toEqual([]);
  expect((await oc.decisions()).filter(({ kind }) => kind === "fault")).toEqual([]);

  oc.write({ ".opencode/gimbal.jsonc": {}, "~/.config/opencode/gimbal.jsonc": {} });
  await tui.submit("Hello");
  await tui.waitFor("Answered");
});
