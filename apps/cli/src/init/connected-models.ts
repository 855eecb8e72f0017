import { type CliContext, fieldsOf, type ModelInfo, VIRTUAL_PROVIDER } from "@opencode-gimbal/core";
import { configLayers, obstacle, withPlugin } from "../opencode/config-files";
import type { OpenCode } from "../opencode/find-opencode";
import { listModels } from "../opencode/inspect";

/** Gimbal discovers a server's models at one start of OpenCode, and offers them from the next. */
const STARTS_TO_DISCOVER = 2;

/** The real models that OpenCode will have once it runs the plugin `discoverer`, which fills in a provider such as LiteLLM. */
export async function connectedModels(
  opencode: OpenCode,
  context: CliContext,
  discoverer?: string,
): Promise<ModelInfo[]> {
  const layers = configLayers(context);
  const configured = layers
    .flatMap(({ value }) => Object.entries(fieldsOf(value.provider)))
    .filter(([id, block]) => fieldsOf(fieldsOf(block).options).baseURL && !obstacle(layers, id));
  const models = await listModels(opencode, context);
  const lacksModels = () => configured.some(([id]) => !models.some(({ provider }) => provider === id));

  for (let start = 0; discoverer && start < STARTS_TO_DISCOVER && lacksModels(); start++) {
    const found = await listModels(opencode, { ...context, env: withPlugin(context.env, discoverer) });
    models.push(...found.filter(({ id }) => !models.some((known) => known.id === id)));
  }
  return models.filter(({ provider }) => provider !== VIRTUAL_PROVIDER);
}
