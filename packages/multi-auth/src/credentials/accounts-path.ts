import { join } from "node:path";
import { dataFolder } from "@opencode-gimbal/files";

export function accountsPath(env: NodeJS.ProcessEnv): string {
  return join(dataFolder(env), "accounts.json");
}
