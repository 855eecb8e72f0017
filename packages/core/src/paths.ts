import { join } from "node:path";
import { dataFolder } from "@opencode-gimbal/files";

export function storePath(env: NodeJS.ProcessEnv = process.env): string {
  return join(dataFolder(env), "gimbal.db");
}
