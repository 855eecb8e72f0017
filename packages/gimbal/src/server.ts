// What OpenCode loads. Compiling Gimbal is a third of its start, so the runtime keeps the result for the next one.
import { readdirSync, readFileSync, rmSync } from "node:fs";
import module from "node:module";
import { join } from "node:path";
import { cacheHome } from "@opencode-gimbal/files";
import type { GimbalPlugin } from "@opencode-gimbal/host";

interface CompileCache {
  enableCompileCache(folder: string): unknown;
  getCompileCacheDir(): string | undefined;
  flushCompileCache(): void;
}

// Node 20 and older releases of Bun lack these calls.
const runtime: typeof module & Partial<CompileCache> = module;
if (runtime.flushCompileCache && runtime.getCompileCacheDir?.() === undefined) {
  runtime.enableCompileCache?.(join(cacheHome(), "opencode-gimbal"));
  process.once("exit", keepOnlyOurs);
}

/** The cache is the whole process's, and holds source. Another plugin's may have a key in it. */
function keepOnlyOurs(): void {
  try {
    runtime.flushCompileCache?.();
    const folder = runtime.getCompileCacheDir?.() ?? "";
    for (const name of readdirSync(folder)) {
      // The build starts each of our files with this name.
      if (!readFileSync(join(folder, name)).includes("gimbalRequire")) rmSync(join(folder, name));
    }
  } catch {
    // There is no cache, or another OpenCode is at the same work.
  }
}

// A static import would be compiled before the line above runs. And the build puts a hash in this file's name, unlike
// in `index.js`, so OpenCode 2 gets the new code when it reloads the plugin after an update.
const plugin: GimbalPlugin = (await import("./bundle")).default;
export default plugin;
