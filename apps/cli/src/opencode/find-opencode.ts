import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { delimiter, join, resolve } from "node:path";
import { promisify } from "node:util";
import { GimbalError } from "@opencode-gimbal/core";
import { homeFolder } from "@opencode-gimbal/files";
import { enclosingFolders } from "../packages";

export interface OpenCode {
  binary: string;
  version: string;
  line: "v1" | "v2";
}

/** On Windows npm puts a script on PATH, which only a shell can run. The executable is in the package beside it. */
const EXECUTABLES = [
  "opencode",
  "opencode.exe",
  "node_modules/opencode-ai/bin/opencode.exe",
  "node_modules/@opencode/cli/bin/opencode.exe",
];
const CHECKOUT_COPY = "packages/testkit/node_modules/opencode-ai/bin/opencode.exe";

/** The one that was named, else the user's own, else the one that a checkout installs for its tests. */
export async function findOpenCode(named: unknown, env: NodeJS.ProcessEnv): Promise<OpenCode> {
  const folders = [...(env.PATH ?? "").split(delimiter).filter(Boolean), join(homeFolder(env), ".opencode/bin")];
  const candidates =
    typeof named === "string"
      ? [resolve(named)]
      : [
          ...folders.flatMap((folder) => EXECUTABLES.map((file) => join(folder, file))),
          ...enclosingFolders().map((folder) => join(folder, CHECKOUT_COPY)),
        ];
  for (const binary of candidates.filter(existsSync)) {
    const printed = await promisify(execFile)(binary, ["--version"], { env, timeout: 60_000 }).catch(() => undefined);
    const version = /\d+\.\d+\.\d+/.exec(printed?.stdout ?? "")?.[0];
    if (version) return { binary, version, line: version.startsWith("1.") ? "v1" : "v2" };
  }
  throw new GimbalError({
    code: "opencode-missing",
    message: typeof named === "string" ? `${named} does not run as OpenCode.` : "OpenCode was not found on PATH.",
    fix: 'Install it with "npm install -g opencode-ai", or name it with --opencode <path>.',
  });
}
