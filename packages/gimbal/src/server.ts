// What OpenCode loads. Compiling Gimbal is a third of its start, so the runtime keeps the result for the next one.
import module from "node:module";
import { join } from "node:path";
import { cacheHome } from "@opencode-gimbal/files";
import type { GimbalPlugin } from "@opencode-gimbal/host";

// Node 20 and older releases of Bun lack this call.
const runtime: typeof module & { enableCompileCache?(folder: string): unknown } = module;
runtime.enableCompileCache?.(join(cacheHome(), "opencode-gimbal"));

// A static import would be compiled before the line above runs. And the build puts a hash in this file's name, unlike
// in `index.js`, so OpenCode 2 gets the new code when it reloads the plugin after an update.
const plugin: GimbalPlugin = (await import("./bundle")).default;
export default plugin;
