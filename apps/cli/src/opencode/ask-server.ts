import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createInterface } from "node:readline";
import type { Readable } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";

const STARTING = 503;
const PAUSE_MS = 200;
const STOP_LIMIT_MS = 3000;

export type Asking = { binary: string; cwd: string; env: NodeJS.ProcessEnv; signal: AbortSignal };

/**
 * Asks a private OpenCode 2 server, and returns nothing if it cannot answer. `opencode api --standalone` gives plugins
 * only 5 s to start, which a busy machine or a first download exceeds.
 */
export async function askServer(path: string, { binary, cwd, env, signal }: Asking): Promise<string | undefined> {
  const password = randomUUID();
  // With --stdio it ends when its input does, so it cannot outlive this process.
  const server = spawn(binary, ["serve", "--stdio", "--hostname", "127.0.0.1", "--port", "0"], {
    cwd,
    env: { ...env, OPENCODE_PASSWORD: password },
    stdio: ["pipe", "pipe", "ignore"],
    signal,
  });
  const exited = once(server, "exit").catch(() => {});
  try {
    const url = await addressIn(server.stdout);
    const headers = { authorization: `Basic ${btoa(`opencode:${password}`)}` };
    while (url) {
      const response = await fetch(url + path, { headers, signal });
      const body = await response.text();
      if (response.status !== STARTING) return response.ok ? body : undefined;
      await sleep(PAUSE_MS);
    }
    return undefined;
  } catch {
    return undefined;
  } finally {
    server.stdin.destroy();
    server.stdout.resume();
    const timer = setTimeout(() => server.kill("SIGKILL"), STOP_LIMIT_MS);
    await exited;
    clearTimeout(timer);
    server.stdout.destroy();
  }
}

async function addressIn(output: Readable): Promise<string | undefined> {
  for await (const line of createInterface(output)) {
    const [url] = /http:\/\/127\.0\.0\.1:\d+/.exec(line) ?? [];
    if (url) return url;
  }
  return undefined;
}
