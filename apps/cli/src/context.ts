import {
  type CliContext,
  describeProblem,
  type Layers,
  openStore,
  printable,
  readLayers,
  resolveSection,
  type Store,
  storePath,
} from "@opencode-gimbal/core";
import { projectRoot, repositoryRoot } from "@opencode-gimbal/files";
import type { MountedFeature } from "./features";
import { safeOutput } from "./safe-output";
import type { Terminal } from "./terminal";

interface ContextSources {
  terminal: Terminal;
  features: Readonly<Record<string, MountedFeature>>;
  json: boolean;
}

/** Opens the store and reads the settings only when a command asks for them. */
export function createContext({ terminal, features, json }: ContextSources): CliContext & { close(): Promise<void> } {
  const { directory, env } = terminal;
  let store: Promise<Store> | undefined;
  let layers: Layers | undefined;

  const context: CliContext = {
    directory,
    checkout: projectRoot(directory),
    project: repositoryRoot(directory),
    env,
    json,
    color: terminal.isTty && !env.NO_COLOR && env.TERM !== "dumb",
    get stdin() {
      return terminal.stdin();
    },
    // Any command may quote settings or project files, which must not drive the terminal.
    print: (line) => terminal.out(`${safeOutput(line, context)}\n`),
    warn: (line) => terminal.err(`${printable(line)}\n`),

    store() {
      store ??= openStore(storePath(env)).then((opened) => {
        if (opened.fault) context.warn(opened.fault.message);
        return opened;
      });
      return store;
    },

    async settings(section) {
      if (!layers) {
        layers = readLayers({ directory, env, sections: Object.values(features).map(({ section }) => section.key) });
        for (const problem of layers.misspelt) context.warn(describeProblem(problem));
      }
      return resolveSection(section, layers);
    },

    saveSettings: async (path, values) => (await import("./edit/save-settings")).saveSettings(path, values, context),

    openCodeConfig: async (binary) => (await import("./opencode/provider-config")).providerConfig(binary, context),

    async usageNotes(range) {
      const notes = await Promise.all(
        Object.values(features).map(({ cli }) => cli?.usageNotes?.(context, range) ?? []),
      );
      return notes.flat();
    },
  };

  return Object.assign(context, { close: async () => (await store?.catch(() => undefined))?.close() });
}
