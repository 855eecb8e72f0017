import {
  type ModelId,
  type ModelInfo,
  makerOf,
  proposeDefault,
  proposeStandIns,
  withPrice,
} from "@opencode-gimbal/core";

const COUNCILLORS = 3;

/** Settings for a first council, as text to paste. `usual` is the user's own model, which the others are near in price. */
export function proposeCouncil(models: readonly ModelInfo[], usual: ModelId | undefined): string {
  const chosen = chooseCouncillors(models, usual);
  if (chosen.length < 2) {
    return 'A council needs two models that can call tools. Connect another provider with "opencode auth login".';
  }
  const entries = chosen.map(({ id }, index) => `    "seat${index + 1}": { "model": ${JSON.stringify(id)} }`);
  return [
    "No council is set up yet. Each question would be paid for on all of these, and again on the first to merge the answers.",
    "In dollars for a million tokens in and out:",
    ...chosen.map((model) => `- ${withPrice(model)}`),
    "",
    "Add this to gimbal.jsonc, then restart OpenCode:",
    "",
    '"council": { "presets": { "default": {',
    '  "councillors": {',
    entries.join(",\n"),
    "  },",
    `  "master": { "model": ${JSON.stringify(chosen[0]?.id)} }`,
    "} } }",
  ].join("\n");
}

/** Different makers make different mistakes, so each gets one place before any gets two. */
function chooseCouncillors(models: readonly ModelInfo[], usual: ModelId | undefined): ModelInfo[] {
  const able = models.filter(({ tools }) => tools);
  const own = able.find(({ id }) => id === usual) ?? proposeDefault(able[0]?.provider ?? "", able);
  if (!own) return [];
  const ranked = [own, ...proposeStandIns(own, able)];
  const keyOf = (model: ModelInfo) => (model.family ? makerOf(model) : `${model.provider} ${makerOf(model)}`);
  const firsts = ranked.filter((model, index) => ranked.findIndex((other) => keyOf(other) === keyOf(model)) === index);
  return [...new Set([...firsts, ...ranked])].slice(0, COUNCILLORS);
}
