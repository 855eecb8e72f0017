import { spawn } from "node:child_process";
import { once } from "node:events";
import { dirname } from "node:path";
import { fileURLToPath } from "node:url";

const WORKER = fileURLToPath(new URL("save-accounts.ts", import.meta.url));

/** Starts `save-accounts.ts`, and resolves with a function that lets it go. */
export async function startWorker(env: NodeJS.ProcessEnv, args: string[]) {
  const command = ["--import", "tsx", "--conditions=gimbal-source", WORKER, ...args];
  const child = spawn(process.execPath, command, { env, cwd: dirname(WORKER), stdio: ["pipe", "pipe", "inherit"] });
  let output = "";
  child.stdout.on("data", (chunk) => {
    output += chunk;
  });
  const closed = once(child, "close");
  await Promise.race([once(child.stdout, "data"), closed]);
  return async () => {
    child.stdin.end();
    const [code, signal] = await closed;
    return { ending: signal ?? code, saved: output.trim().split("\n").slice(1) };
  };
}
