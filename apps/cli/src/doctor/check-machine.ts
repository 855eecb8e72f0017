import { existsSync, statSync } from "node:fs";
import { join } from "node:path";
import { type CliContext, type DoctorFault, messageOf, settingsFiles, storePath } from "@opencode-gimbal/core";
import { dataFolder, listFolder, openCodeStateFolder, tryReadText } from "@opencode-gimbal/files";
import { configLayers } from "../opencode/config-files";
import { readJson } from "../packages";
import { type Finding, findings, warning } from "./finding";

const WRITTEN_SECRET = /"(apiKey|authorization|x-api-key)"\s*:\s*"(?![^"]*\{(env|file):)[^"]/i;
const MATTERS = /_API_KEY$|^OTEL_|^XDG_(DATA|CONFIG)_HOME$|^OPENCODE_CONFIG/;

const textOf = (file: string) => tryReadText(file, 2 ** 24) ?? "";

export async function checkStore(context: CliContext): Promise<Finding[]> {
  const file = storePath(context.env);
  if (!existsSync(file)) return findings("store", [], "There is none yet. The first message makes it.");
  const store = await context.store();
  const fix = `Close OpenCode, and move ${file} elsewhere. Gimbal then starts a new one.`;
  const faults: DoctorFault[] = store.fault ? [{ message: store.fault.message, fix: "Then run this again." }] : [];
  try {
    const verdict = store.get<{ quick_check: string }>("PRAGMA quick_check(1)")?.quick_check;
    if (verdict !== "ok") faults.push({ message: `${file} is damaged: ${verdict}`, fix });
  } catch (error) {
    faults.push({ message: `${file} is damaged: ${messageOf(error)}`, fix });
  }
  return findings("store", faults, `${file} is sound.`);
}

export function checkFileModes({ env, directory }: CliContext): Finding[] {
  if (process.platform === "win32") return [];
  const data = dataFolder(env);
  const stored = listFolder(data).map(({ name }) => join(data, name));
  const withKeys = settingsFiles(directory, env).filter((file) => WRITTEN_SECRET.test(textOf(file)));
  const faults = [...stored, ...withKeys].flatMap((file): DoctorFault[] => {
    const stats = statSync(file, { throwIfNoEntry: false });
    return stats?.isFile() && stats.mode & 0o077
      ? [{ message: `Other users can open ${file}.`, fix: `Run: chmod 600 '${file.replaceAll("'", "'\\''")}'` }]
      : [];
  });
  return findings("file modes", faults, "Private files are yours alone.");
}

/** OpenCode 2's service keeps the environment of the shell that started it. Only Linux shows it. */
export function checkService(context: CliContext): Finding[] {
  const { env, directory } = context;
  const { pid } = readJson(join(openCodeStateFolder(env), "service.json"));
  if (!Number.isInteger(pid)) return [];
  if (process.platform !== "linux") {
    const message =
      "OpenCode's service keeps the environment that it started with, which only Linux lets Gimbal compare with this shell's.";
    return findings("service", [warning(message, 'After you change a variable, run "opencode service restart".')]);
  }
  const environ = textOf(`/proc/${pid}/cmdline`).includes("opencode") ? textOf(`/proc/${pid}/environ`) : "";
  if (environ === "") return [];
  const theirs = new Map(environ.split("\0").map((pair) => [pair.split("=", 1)[0], pair.slice(pair.indexOf("=") + 1)]));
  const configs = [...settingsFiles(directory, env).map(textOf), JSON.stringify(configLayers(context))].join();
  const referred = Array.from(configs.matchAll(/\{env:(\w+)\}/g), ([, name = ""]) => name);
  const stale = [...new Set([...referred, ...Object.keys(env).filter((name) => MATTERS.test(name))])].filter(
    (name) => theirs.get(name) !== env[name],
  );
  const fault: DoctorFault = {
    message: `OpenCode's service has other values than this shell for ${stale.join(", ")}.`,
    fix: 'Run "opencode service restart".',
  };
  return findings("service", [stale.length > 0 && fault], "OpenCode's service has this shell's environment.");
}
