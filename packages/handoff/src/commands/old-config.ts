import { join } from "node:path";
import { describeProblem, GimbalError, readJsoncFile } from "@opencode-gimbal/core";
import { homeFolder } from "@opencode-gimbal/files";

/** Where the `handoff` skill for Lark keeps its app. */
export function oldConfigFile(env: NodeJS.ProcessEnv): string {
  return join(homeFolder(env), ".handoff", "config.json");
}

/** Its worker and its e-mail address are of no use here: the connection is direct, and pairing finds the owner. */
export function readOldConfig(file: string): { appId: string; appSecret: string } {
  const refusal = (message: string, fix: string) => new GimbalError({ code: "unreadable", message, fix });
  const document = readJsoncFile(file);
  if (!document) throw refusal(`${file} does not exist.`, 'Run "gimbal handoff setup lark" to type the app in.');
  if ("problem" in document) throw refusal(describeProblem(document.problem), "Nothing was changed.");
  const textAt = (wanted: string) => {
    const isWanted = (key: string) => key.replace(/[^a-z]/gi, "").toLowerCase() === wanted.replace("_", "");
    const [, value] = Object.entries(document.value).find(([key]) => isWanted(key)) ?? [];
    if (typeof value === "string" && value.trim() !== "") return value.trim();
    throw refusal(`${file}: ${wanted} is missing, or is not text.`, 'Add it, or run "gimbal handoff setup lark".');
  };
  return { appId: textAt("app_id"), appSecret: textAt("app_secret") };
}
