import { join } from "node:path";
import { type CliContext, fieldsOf, nearest, readJsoncValues, userConfigs } from "@opencode-gimbal/core";
import { cacheHome, openCodeDataFolder, parseJson, projectConfigFiles, tryReadText } from "@opencode-gimbal/files";
import { COPILOT } from "../pool/account";
import { ADDRESSES } from "./check-request";

const LONGEST_CATALOG = 32 * 1024 * 1024;
/** Every name this short is near some other. */
const SHORTEST_COMPARED = 4;

const keysOf = (value: unknown) => Object.keys(fieldsOf(value));

/** The provider that was probably meant, when OpenCode knows none called `provider`. */
export function providerMeant(
  provider: string,
  { env, directory }: Pick<CliContext, "env" | "directory">,
): string | undefined {
  const configs = [
    ...userConfigs(env).map(({ value }) => value),
    ...projectConfigFiles(directory, env).map(readJsoncValues),
  ];
  const own = [
    ...configs.flatMap((config) => [...keysOf(config.provider), ...keysOf(config.providers)]),
    ...keysOf(readJsoncValues(join(openCodeDataFolder(env), "auth.json"))),
  ];
  const common = [COPILOT, ...ADDRESSES.keys()];
  if (provider.length < SHORTEST_COMPARED || [...own, ...common].includes(provider)) return undefined;
  const catalogFile = join(cacheHome(env), "opencode", "models.json");
  const catalog = keysOf(parseJson(tryReadText(catalogFile, LONGEST_CATALOG) ?? ""));
  if (catalog.includes(provider)) return undefined;
  // A longer name, such as google-vertex, is more often another provider than a slip.
  const alike = (names: string[]) => names.filter((name) => !provider.startsWith(`${name}-`));
  return [own, common, catalog].flatMap((names) => nearest(provider, alike(names), 1))[0];
}
