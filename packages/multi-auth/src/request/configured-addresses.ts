import { dirname, join } from "node:path";
import { configFolders, isRecord, projectRoot, readJsoncFile } from "@opencode-gimbal/core";

const FILES = ["opencode.json", "opencode.jsonc"];
const ADDRESS_KEY = /^(baseurl|api|url|endpoint|resourcename|enterpriseurl)$/i;

export interface Addresses {
  /** What the user's own OpenCode config sets for a provider. */
  user: readonly string[];
  /** The project's file that sets one. */
  projectFile?: string;
}

export function configuredAddresses(provider: string, directory: string, env: NodeJS.ProcessEnv): Addresses {
  const projectFile = projectFiles(directory, env).find((file) => {
    const document = readJsoncFile(file);
    // OpenCode reads some files that we do not, such as one that sets a key twice.
    return document && ("problem" in document || entriesIn(document.value, provider).flatMap(addressesIn).length > 0);
  });
  return { user: userAddresses(provider, env), projectFile };
}

export function userAddresses(provider: string, env: NodeJS.ProcessEnv): string[] {
  return userEntries(provider, env)
    .flatMap(addressesIn)
    .map((address) => address.replace(/\{env:([^{}]+)\}/g, (_whole, name: string) => env[name] ?? ""));
}

/** The provider's entries in the user's own OpenCode config, weakest first. */
export function userEntries(provider: string, env: NodeJS.ProcessEnv): unknown[] {
  const files = configFolders(env).flatMap((folder) => ["config.json", ...FILES].map((name) => join(folder, name)));
  return [...files, ...(env.OPENCODE_CONFIG ? [env.OPENCODE_CONFIG] : [])].flatMap((file) => {
    const document = readJsoncFile(file);
    return document && "value" in document ? entriesIn(document.value, provider) : [];
  });
}

/** OpenCode 2 looks above the repository too, but a clone can put nothing there. */
function projectFiles(directory: string, env: NodeJS.ProcessEnv): string[] {
  const root = projectRoot(directory);
  const folders = [root];
  for (let folder = directory; folder !== root; folder = dirname(folder)) folders.push(folder);
  return folders
    .flatMap((folder) => [folder, join(folder, ".opencode")])
    .filter((folder) => !configFolders(env).includes(folder))
    .flatMap((folder) => FILES.map((name) => join(folder, name)));
}

/** A key with a reference in it could turn out to be any key. */
function entriesIn(config: Record<string, unknown>, provider: string): unknown[] {
  const under = (value: unknown, names: string[]) =>
    isRecord(value)
      ? Object.keys(value).flatMap((key) => (names.includes(key) || key.includes("{") ? [value[key]] : []))
      : [];
  return under(config, ["provider", "providers"]).flatMap((providers) => under(providers, [provider]));
}

function addressesIn(value: unknown): string[] {
  if (!isRecord(value)) return [];
  return Object.entries(value).flatMap(([key, inner]) =>
    typeof inner === "string" && (ADDRESS_KEY.test(key) || key.includes("{")) ? [inner] : addressesIn(inner),
  );
}
