import { join } from "node:path";
import { fieldsOf } from "@opencode-gimbal/core";
import { type Importer, mapValues, others, readFirst, type Values } from "./source";

const NAME = "oh-my-opencode-slim";
const CARRIED = [
  ...["master", "presets", "default_preset", "master_fallback", "councillor_execution_mode"],
  ...["timeout", "councillors_timeout", "master_timeout"],
];

export const slimCouncil: Importer = ({ folder }) => {
  const left: string[] = [];
  const file = readFirst([join(folder, `${NAME}.jsonc`), join(folder, `${NAME}.json`)], left);
  if (!file?.council && left.length === 0) return undefined;
  const council = fieldsOf(file?.council);
  const seconds = (ms: unknown) => (typeof ms === "number" ? ms / 1000 : ms);
  const known = (member: unknown, where: string): Values => {
    const { model, variant, prompt } = fieldsOf(member);
    left.push(...others(fieldsOf(member), ["model", "variant", "prompt"], `${where}.`));
    return { model, variant, prompt };
  };

  // There, councillors sit directly under the preset, beside its master.
  const presets = Object.entries(fieldsOf(council.presets)).flatMap(([name, preset]) => {
    const { master, ...councillors } = mapValues(preset, (member, key) => known(member, `presets.${name}.${key}`));
    if (Object.keys(councillors).length > 0) return [[name, { councillors, master }]];
    left.push(`the preset ${name}, which has no councillor`);
    return [];
  });
  const master = { ...known(council.master, "master"), fallbacks: council.master_fallback };
  return {
    tool: `the council of ${NAME}`,
    into: "council",
    advice: 'Remove "council" from its file: both offer council_session.',
    settings: {
      presets: presets.length > 0 ? Object.fromEntries(presets) : undefined,
      master: Object.values(master).some(Boolean) ? master : undefined,
      defaultPreset: council.default_preset,
      councillorTimeoutSeconds: seconds(council.timeout ?? council.councillors_timeout),
      masterTimeoutSeconds: seconds(council.master_timeout),
      maxConcurrent: council.councillor_execution_mode === "serial" ? 1 : undefined,
    },
    left: [...left, ...others(council, CARRIED)],
  };
};
