import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { OpenCodeOptions } from "@opencode-gimbal/testkit";

const INSTALLS = join(tmpdir(), "gimbal-bench-peers");
const CONFIG = "~/.config/opencode";

/** A plugin that does nothing, which shows what OpenCode itself spends on loading any plugin. */
export const EMPTY = "empty-plugin";
export const GIMBAL = "opencode-gimbal";

export interface Contender {
  name: string;
  /** What npm installs. */
  spec?: string;
  /** Its default set-up, as far as that works without a network. */
  files?: OpenCodeOptions["files"];
  /** Its own way to say that `b/mid` backs up `a/mid`. */
  backup?: OpenCodeOptions["files"];
}

const omo = { telemetry: false, auto_update: false, disabled_mcps: ["websearch", "context7", "grep_app"] };
const omoFile = (agent: object, rest: object = {}) => ({
  "~/.omo/omo.jsonc": {
    "[opencode]": { ...omo, ...rest, agents: { sisyphus: { model: "a/mid", ...agent } } },
    // Marked as done, or it rewrites `fallback_models` into a key that its own failover does not read.
    _migrations: ["2026-07-opencode-config-unification", "2026-08-reasoning-unification"],
  },
});
const slimFile = (model: string | string[]) => ({
  [`${CONFIG}/oh-my-opencode-slim.json`]: {
    autoUpdate: false,
    disabled_mcps: ["websearch", "context7", "gh_grep"],
    agents: { orchestrator: { model } },
  },
});

export const CONTENDERS: readonly Contender[] = [
  { name: "bare" },
  { name: EMPTY },
  {
    name: GIMBAL,
    backup: { [`${CONFIG}/gimbal.jsonc`]: { fallback: { chains: { "*": ["b/mid"] }, firstTokenTimeoutSeconds: 5 } } },
  },
  {
    name: "oh-my-opencode",
    spec: "oh-my-opencode@4.19",
    files: omoFile({}),
    backup: omoFile(
      { fallback_models: ["b/mid"] },
      { runtime_fallback: { enabled: true, timeout_seconds: 5, retry_on_errors: [402, 429, 500, 529] } },
    ),
  },
  {
    name: "oh-my-opencode-slim",
    spec: "oh-my-opencode-slim@2.2",
    files: slimFile("a/mid"),
    backup: slimFile(["a/mid", "b/mid"]),
  },
  { name: "cc-safety-net", spec: "cc-safety-net@2.4" },
];

export function folderOf({ name }: Contender): string | undefined {
  return name === "bare" ? undefined : join(INSTALLS, name, "node_modules", name);
}

/** Peers come from npm, once. The others are packed and installed anew, as a user would get it. */
export function install({ name, spec }: Contender): void {
  const folder = join(INSTALLS, name);
  if (name === "bare" || (spec && existsSync(join(folder, "node_modules", name)))) return;
  rmSync(folder, { recursive: true, force: true });
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, "package.json"), "{}");
  if (!spec) {
    const source = new URL(name === EMPTY ? "../../empty-plugin" : "../../../../packages/gimbal", import.meta.url);
    execFileSync("pnpm", ["pack", "--pack-destination", folder], { cwd: fileURLToPath(source) });
  }
  const source = spec ?? `./${readdirSync(folder).find((file) => file.endsWith(".tgz"))}`;
  execFileSync("npm", ["install", "--ignore-scripts", "--no-audit", "--no-fund", source], {
    cwd: folder,
    stdio: "ignore",
  });
}

export function describeInstall(contender: Contender): { version: string; megabytes: number } | undefined {
  const folder = folderOf(contender);
  if (!folder) return undefined;
  const kilobytes = Number.parseInt(execFileSync("du", ["-sk", join(folder, "..")], { encoding: "utf8" }), 10);
  return {
    version: JSON.parse(readFileSync(join(folder, "package.json"), "utf8")).version,
    megabytes: kilobytes / 1024,
  };
}
