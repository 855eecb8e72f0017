import { fieldsOf, mergeSettings } from "@opencode-gimbal/core";
import { type Importer, others, type Source, type Values } from "./source";

function providerOptions({ configs }: Source, provider: string): Values {
  return fieldsOf(fieldsOf(fieldsOf(configs.reduce(mergeSettings, {}).provider)[provider]).options);
}

export const litellmModels: Importer = (source) => {
  if (!source.entries.some(({ name }) => name === "opencode-plugin-litellm")) return undefined;
  const options = providerOptions(source, "litellm");
  const { baseURL, apiKey, customHeaders, transport, responsesApiModels, chatApiModels } = options;
  const variable = apiKey
    ? undefined
    : ["LITELLM_API_KEY", "LITELLM_MASTER_KEY"].find((name) => source.context.env[name]);
  const routing: Values = JSON.parse(JSON.stringify({ transport, responsesApiModels, chatApiModels }));
  return {
    tool: "opencode-plugin-litellm",
    into: "providers",
    settings: {
      discover: { litellm: { kind: "litellm", apiKey: variable && `{env:${variable}}`, headers: customHeaders } },
    },
    left: [
      ...(baseURL ? [] : ["its search of local ports: set provider.litellm.options.baseURL in OpenCode's config"]),
      ...others(routing, []),
    ],
  };
};

export const litellmBudget: Importer = (source) => {
  if (!source.entries.some(({ name }) => name === "oc-plugin-litellm-budget")) return undefined;
  const { env } = source.context;
  const carried = { tool: "oc-plugin-litellm-budget", into: "budget-sidebar", settings: {}, left: [] };
  // A key is only ever paired with the address of the same name: that plugin can send an OpenAI key to a stranger.
  const prefix = ["LITELLM", "OPENAI"].find((name) => env[`${name}_BASE_URL`] && env[`${name}_API_KEY`]);
  const litellm = prefix && { baseUrl: env[`${prefix}_BASE_URL`], apiKey: `{env:${prefix}_API_KEY}` };
  if (litellm) return { ...carried, settings: { remotes: { litellm } } };
  const provider = ["litellm", "binetz"].find((name) => providerOptions(source, name).baseURL);
  if (provider) return { ...carried, settings: { remotes: { [provider]: { kind: "litellm" } } } };
  return { ...carried, left: ["the proxy's address, which is not set: name your provider under budget.remotes"] };
};
