import fc from "fast-check";
import { expect, test } from "vitest";
import { isDearer } from "./compare";
import { proposeBackups, proposeDefault, proposeStandIns, proposeTiers } from "./propose";

const DAY_MS = 86_400_000;
const model = (id, input, daysOld?, rest = {}) => ({
  id,
  provider: id.split("/")[0],
  price: input === undefined ? undefined : { input, output: input * 5, cacheRead: input / 10, cacheWrite: input },
  releasedAtMs: daysOld === undefined ? undefined : Date.UTC(2030, 0) - daysOld * DAY_MS,
  ...{ contextTokens: 200_000, tools: true, variants: [], ...rest },
});
const nameOf = ({ id }) => id.slice(2);
const three = [model("a/zorb-pip", 1, 10), model("a/zorb-oak", 3, 20), model("a/zorb-alp", 15, 30)];

test.each([
  ["the user's model is medium", "zorb-oak", [], "zorb-pip zorb-oak zorb-alp"],
  ["the strongest is heavy", "zorb-alp", [], "zorb-pip zorb-oak zorb-alp"],
  ["the cheapest has nothing below it", "zorb-pip", [], "zorb-pip zorb-pip zorb-oak"],
  ["an older, dearer model is not stronger", "zorb-oak", [model("a/zorb-old", 6, 200)], "zorb-pip zorb-oak zorb-alp"],
  ["nor is a dearer mode", "zorb-oak", [model("a/zorb-oak-turbo", 6, 20)], "zorb-pip zorb-oak zorb-alp"],
  [
    "image models, and those with no tools or a tiny window, are left out",
    "zorb-oak",
    [{ unsuited: true }, { tools: false }, { contextTokens: 8000 }].map((rest, n) =>
      model(`a/zorb-${n}`, 0.5, 0, rest),
    ),
    "zorb-pip zorb-oak zorb-alp",
  ],
  ["a gateway's other makers are left out", "zorb-oak", [model("a/yeti-s", 0.1, 0)], "zorb-pip zorb-oak zorb-alp"],
  [
    "free or unpriced is not cheapest",
    "zorb-oak",
    [model("a/zorb-x", 0, 0), model("a/zorb-y")],
    "zorb-pip zorb-oak zorb-alp",
  ],
  ["with no price of its own it stands for every tier", "own", [model("a/own")], "own own own"],
])("%s", (_name, own, more, want) => {
  const models = [...more, ...three, model("b/zorb-cheap", 0.1, 0)];
  const { fast, medium, heavy } = proposeTiers(
    models.find(({ id }) => id === `a/${own}`),
    models,
  );
  expect([fast, medium, heavy].map(nameOf).join(" ")).toBe(want);
});

test("a model in one region gets tiers and backups in that region", () => {
  const inRegion = (region, factor) =>
    three.map((each, index) =>
      model(`a/${region}.${nameOf(each)}`, each.price.input * factor, 10, { family: `zorb-${index}` }),
    );
  const models = [...inRegion("us", 1), ...inRegion("eu", 1.1)];
  const proposed = [...Object.values(proposeTiers(models[4], models)), ...proposeBackups(models[4], models)];
  expect(proposed.map(nameOf)).toEqual(["eu.zorb-pip", "eu.zorb-oak", "eu.zorb-alp", "eu.zorb-pip"]);
});

test("a stand-in is near in price and recent, and a dearer or far cheaper one comes last", () => {
  const others = [model("b/dear", 3.5, 0), model("b/tiny", 0.1, 0), model("b/old", 3, 400), model("b/near", 2.5, 0)];
  expect(proposeStandIns(three[1], others).map(nameOf)).toEqual(["near", "old", "dear", "tiny"]);
});

test("with no model named, a provider's middle one is proposed", () => {
  expect([proposeDefault("a", three), proposeDefault("b", three)]).toEqual([three[1], undefined]);
});

test("in any catalog the user's model is medium or heavy, and nothing at or below it, nor a backup, is dearer", () => {
  const usd = fc.double({ min: 0, max: 80, noNaN: true });
  const entry = fc.record({
    name: fc.stringMatching(/^[a-c]{2}(-[a-c]){0,2}$/),
    price: fc.option(fc.record({ input: usd, output: usd, cacheRead: usd, cacheWrite: usd }), { nil: undefined }),
    daysOld: fc.option(fc.nat(900), { nil: undefined }),
    family: fc.constantFrom(undefined, "x", "y"),
  });
  const catalogs = fc.uniqueArray(entry, { minLength: 1, maxLength: 14, selector: ({ name }) => name });
  const holds = fc.property(catalogs, (entries) => {
    const models = entries.map(({ name, daysOld, ...rest }) => model(`a/${name}`, 1, daysOld, rest));
    const [own] = models;
    const { fast, medium, heavy } = proposeTiers(own, models);
    expect([medium, heavy]).toContain(own);
    expect([fast, medium, ...proposeBackups(own, models)].filter((each) => isDearer(each, own))).toEqual([]);
  });
  fc.assert(holds, { seed: 1, numRuns: 500 });
});
