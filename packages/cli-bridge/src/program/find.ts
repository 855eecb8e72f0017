import { execFile } from "node:child_process";
import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import { promisify } from "node:util";
import { type DoctorFault, messageOf, printable } from "@opencode-gimbal/core";
import { dataFolder, expandHome } from "@opencode-gimbal/files";
import { compareVersions } from "compare-versions";
import type { BridgeSettings } from "../schema";
import { environmentOf, isSubscriptionLogin } from "./environment";
import type { Program } from "./launch";

/** The oldest release that the tests have passed on. */
const OLDEST = "2.1.358";
const VERSION_TIMEOUT_MS = 20_000;
const INSTALL =
  'Install it with "npm install -g @anthropic-ai/claude-code", or set cliBridge.command to its full path, with no arguments.';

/** The user's program, ready to start, or what stands in the way. It calls no model. */
export async function findProgram(
  settings: BridgeSettings,
  inherited: NodeJS.ProcessEnv,
): Promise<Program | DoctorFault> {
  const problem = credentialProblem(settings);
  if (problem) return problem;
  const command = expandHome(settings.command ?? "claude", inherited);
  // Not the project's folder: nothing in a cloned repository may steer the program.
  const cwd = join(dataFolder(inherited), "cli-bridge");
  await mkdir(cwd, { recursive: true, mode: 0o700 });
  const env = environmentOf(settings, inherited, cwd);
  try {
    const running = promisify(execFile)(command, ["--version"], {
      cwd,
      env,
      timeout: VERSION_TIMEOUT_MS,
      killSignal: "SIGKILL",
      windowsHide: true,
    });
    running.child.stdin?.end();
    return versionProblem(command, (await running).stdout) ?? { command, cwd, env };
  } catch (error) {
    const cause =
      Object(error).code === "ENOENT"
        ? "was not found"
        : `does not run (${firstLine(Object(error).stderr || messageOf(error))})`;
    return { message: `The program "${command}" (cliBridge.command) ${cause}.`, fix: INSTALL };
  }
}

function credentialProblem({ apiKey, env }: BridgeSettings): DoctorFault | undefined {
  if (apiKey === "") {
    return {
      message: "cliBridge.apiKey in gimbal.jsonc is empty.",
      fix: "If it names an environment variable, set that before OpenCode starts.",
    };
  }
  const given = [["apiKey", apiKey], ...Object.entries(env)] as const;
  const [name] = given.find(([key, value]) => isSubscriptionLogin(key, value)) ?? [];
  if (name === undefined) return undefined;
  return {
    message: `cliBridge.${name === "apiKey" ? name : `env.${name}`} in gimbal.jsonc holds a subscription's login, which the bridge does not use.`,
    fix: "Give an API key or a cloud provider's credentials in its place.",
  };
}

function versionProblem(command: string, output: string): DoctorFault | undefined {
  const version = /(\d+\.\d+\.\d+)\S* \(Claude Code\)/.exec(output)?.[1];
  if (!version) {
    return {
      message: `"${command}" (cliBridge.command) is not the claude program: its version is "${firstLine(output)}".`,
      fix: INSTALL,
    };
  }
  if (compareVersions(version, OLDEST) >= 0) return undefined;
  return {
    message: `The program "${command}" is version ${version}, and the bridge needs ${OLDEST} or later.`,
    fix: 'Run "claude update", or set cliBridge.command to a newer copy.',
  };
}

const firstLine = (text: string) => printable(text.trim().split("\n")[0] ?? "").slice(0, 120);
