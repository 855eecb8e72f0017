import { join } from "node:path";
import { type CliContext, isRecord, nearest, readJsoncFile } from "@opencode-gimbal/core";
import { cacheHome, openCodeDataFolder, projectConfigFiles, readText } from "@opencode-gimbal/files";
import { COPILOT } from "../pool/account";
import { userConfigs } from "../request/configured-addresses";
import { ADDRESSES } from "./check-request";

const LONGEST_CATALOG = 32 * 1024 * 1024;
/** Every name this short is near some other. */
const SHORTEST_COMPARED = 4;

/** The provider that was probably meant, when OpenCode knows none called `provider`. */
export function providerMeant(
  provider: string,
  { env, directory }: Pick<CliContext, "env" | "directory">,
): string | undefined {
  const configs = [...userConfigs(env), ...projectConfigFiles(directory, env).map(contentOf)];
  const own = [
    ...configs.flatMap((config) => [...keysOf(config?.provider), ...keysOf(config?.providers)]),
    ...keysOf(contentOf(join(openCodeDataFolder(env), "auth.json"))),
  ];
  const common = [COPILOT, ...ADDRESSES.keys()];
  if (provider.length < SHORTEST_COMPARED || [...own, ...common].includes(provider)) return undefined;
  const catalog = catalogProviders(env);
  if (catalog.includes(provider)) return undefined;
  // A longer name, such as google-vertex, is more often another provider than a slip.
  const alike = (names: string[]) => names.filter((name) => !provider.startsWith(`${name}-`));
  return [own, common, catalog].flatMap((names) => nearest(provider, alike(names), 1))[0];
}

function catalogProviders(env: NodeJS.ProcessEnv): string[] {
  const read = readText(join(cacheHome(env), "opencode", "models.json"), LONGEST_CATALOG);
  try {
    return "text" in read ? keysOf(JSON.parse(read.text)) : [];
  } catch {
    return [];
  }
}

function contentOf(file: string): Record<string, unknown> | undefined {
  const document = readJsoncFile(file);
  return document && "value" in document ? document.value : undefined;
}

function keysOf(value: unknown): string[] {
  return isRecord(value) ? Object.keys(value) : [];
}
