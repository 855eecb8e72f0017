import { fieldsOf } from "@opencode-gimbal/core";
import { type Importer, others } from "./source";

const TIERS = { quick: "fast", coding: "medium", reasoning: "heavy" };
const CARRIED = ["provider", "models", "telemetry"];

export const kimchi: Importer = ({ entries, models }) => {
  const entry = entries.findLast(({ name }) => name.endsWith("opencode-kimchi"));
  if (!entry) return undefined;
  const options = fieldsOf(entry.options);
  const provider = String(options.provider ?? "kimchi");
  // It takes a bare name, which may itself hold a slash, or a whole id.
  const idOf = (name: string) =>
    name.startsWith(`${provider}/`) || models.some(({ id }) => id === name) ? name : `${provider}/${name}`;
  const named = Object.entries(TIERS).flatMap(([theirs, ours]) => {
    const name = fieldsOf(options.models)[theirs];
    return typeof name === "string" ? [[ours, idOf(name)]] : [];
  });
  const tiers: Record<string, string> = Object.fromEntries(named);
  const breaksTies = options.llmClassifier === true && tiers.fast !== undefined;
  return {
    tool: "opencode-kimchi",
    into: "router",
    settings: {
      tiers: named.length > 0 ? tiers : undefined,
      preset: named.length < 3 ? provider : undefined,
      tieBreaker: breaksTies ? { model: tiers.fast } : undefined,
      profileCommands: true,
    },
    left: [
      `the model ${provider}/auto: select gimbal/auto in its place`,
      ...(options.telemetry ? ["telemetry: set otel.endpoint to your collector"] : []),
      ...others(options, breaksTies || options.llmClassifier === false ? [...CARRIED, "llmClassifier"] : CARRIED),
    ],
  };
};
