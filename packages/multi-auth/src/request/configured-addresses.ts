import { fieldsOf, readJsoncFile, userConfigs } from "@opencode-gimbal/core";
import { projectConfigFiles } from "@opencode-gimbal/files";

const ADDRESS_KEY = /^(baseurl|api|url|endpoint|resourcename|enterpriseurl)$/i;

export interface Addresses {
  /** What the user's own OpenCode config sets for a provider. */
  user: readonly string[];
  /** The project's file that sets one. */
  projectFile?: string;
}

export function configuredAddresses(provider: string, directory: string, env: NodeJS.ProcessEnv): Addresses {
  const projectFile = projectConfigFiles(directory, env).find((file) => {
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
  return userConfigs(env).flatMap(({ value }) => entriesIn(value, provider));
}

/** A key with a reference in it could turn out to be any key. */
function entriesIn(config: Record<string, unknown>, provider: string): unknown[] {
  const under = (value: unknown, names: string[]) =>
    Object.entries(fieldsOf(value)).flatMap(([key, inner]) =>
      names.includes(key) || key.includes("{") ? [inner] : [],
    );
  return under(config, ["provider", "providers"]).flatMap((providers) => under(providers, [provider]));
}

function addressesIn(value: unknown): string[] {
  return Object.entries(fieldsOf(value)).flatMap(([key, inner]) =>
    typeof inner === "string" && (ADDRESS_KEY.test(key) || key.includes("{")) ? [inner] : addressesIn(inner),
  );
}
