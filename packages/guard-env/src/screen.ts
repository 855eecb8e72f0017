import { GimbalError, readLayers, resolveSection, type Store } from "@opencode-gimbal/core";
import { projectRoot, repositoryRoot } from "@opencode-gimbal/files";
import { createDiscovery } from "./learn/discovery";
import { createVault } from "./learn/vault";
import { createPathPolicy } from "./paths/path-policy";
import { type SafeSettings, safeSettings } from "./safe-settings";
import { section } from "./schema";

/** Each method reads the settings again, and throws if `guardEnv.deny` cannot be read. */
export interface Screen {
  /** Returns a test for whether a file is closed. */
  closedFiles(): (path: string) => boolean;
  /** Looks for new secrets, and returns a function that masks them all. */
  scrubber(): Promise<(text: string) => string>;
  close(): void;
}

/**
 * The guard's rules as a library, for text that is kept on disk. It needs no OpenCode, and holds whether or not the
 * guard is installed or switched on. What one conversation may see, by `/guard allow` or because the model wrote it,
 * is still masked.
 */
export function openScreen(where: { directory: string; env: NodeJS.ProcessEnv; store: Store }): Screen {
  const { directory, env, store } = where;
  const project = projectRoot(directory);
  let built: ReturnType<typeof build> | undefined;

  function build(settings: SafeSettings) {
    const policy = createPathPolicy({ ...settings, project, env });
    const vault = createVault({ policy, project, env });
    const discovery = createDiscovery({ project, env, policy, vault });
    return { stamp: JSON.stringify(settings), vault, discovery };
  }

  function current() {
    const resolved = resolveSection(section, readLayers({ directory, env, sections: [section.key] }));
    const { settings, unreadableDeny } = safeSettings(store, repositoryRoot(directory), resolved);
    if (unreadableDeny !== undefined) {
      const message = "guardEnv.deny cannot be read, so files that you closed may be open.";
      throw new GimbalError({ code: "deny-unreadable", message, fix: unreadableDeny });
    }
    if (built?.stamp !== JSON.stringify(settings)) {
      built?.discovery.stop();
      built = build(settings);
    }
    return built;
  }

  return {
    closedFiles() {
      const { vault } = current();
      return (path) => vault.closureOf(path) !== undefined;
    },
    async scrubber() {
      const { vault, discovery } = current();
      await discovery.search();
      // A worktree seldom has the secret files of its main checkout.
      discovery.visit([repositoryRoot(directory)]);
      const { scrub } = vault.scrubbers();
      return (text) => scrub(text, undefined, { isProse: true });
    },
    close: () => built?.discovery.stop(),
  };
}
