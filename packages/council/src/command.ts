import { baselineService, type CommandReply, type Host } from "@opencode-gimbal/core";
import { defaultPresetName, findPreset } from "./choose-council";
import { RELAY_OPENING } from "./prompts";
import { proposeCouncil } from "./propose-council";
import type { CouncilSettings } from "./schema";

const USAGE = "Ask with /council <question>, or /council --preset <name> <question>.";
const PRESET_FLAG = /^--preset(?:[=\s]+(?:"([^"]*)"|(\S+))|=?\s*$)/;

/** `/council [--preset name] question`. */
export function answerCommand(
  text: string,
  settings: CouncilSettings,
  host: Pick<Host, "models" | "use" | "defaultModel">,
): CommandReply {
  if (Object.keys(settings.presets).length === 0)
    return { show: proposeCouncil(host.models(), host.use(baselineService)?.model() ?? host.defaultModel()) };
  const [flag = "", quoted, bare] = PRESET_FLAG.exec(text) ?? [];
  const question = text.slice(flag.length).trim();
  if (question === "") return { show: [...listPresets(settings), "", USAGE].join("\n") };

  const preset = JSON.stringify(findPreset(settings, quoted ?? bare).name);
  return {
    send: `${RELAY_OPENING} ${preset} and the question below, adding any context from this conversation that it needs. Show me the result unchanged.\n\n${question}`,
  };
}

function listPresets(settings: CouncilSettings): string[] {
  return Object.entries(settings.presets).map(([name, { councillors }]) => {
    const models = Object.values(councillors).map(({ model }) => model);
    return `${name}${name === defaultPresetName(settings) ? " (default)" : ""}: ${models.join(", ")}`;
  });
}
