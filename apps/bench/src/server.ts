import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { freePort, type OpenCode, until } from "@opencode-gimbal/testkit";

const TURN_LIMIT_MS = 180_000;

/** A long-lived `opencode serve`, as the TUI and editors use it. */
export interface Server {
  newSession(): Promise<string>;
  /** Resolves with the turn's last text, or its error. */
  send(sessionId: string, text: string): Promise<string>;
  kill(): Promise<void>;
}

type Parts = { type: string; text?: string }[];

export async function startServer({ binary, line, project, env }: OpenCode): Promise<Server> {
  const password = randomUUID();
  const child = spawn(binary, ["serve", "--hostname", "127.0.0.1", "--port", String(await freePort())], {
    cwd: project,
    env: { ...env, PWD: project, OPENCODE_SERVER_PASSWORD: password },
    stdio: ["ignore", "pipe", "pipe"],
  });
  const exited = once(child, "exit");
  let printed = "";
  for (const stream of [child.stdout, child.stderr]) {
    stream.on("data", (text) => {
      printed += text;
    });
  }
  const url = await until(() => /http:\/\/127\.0\.0\.1:\d+/.exec(printed)?.[0], {
    describe: () => `a server. It printed: ${printed}`,
  });

  const ask = async <Result>(path: string, body?: object): Promise<Result> => {
    const response = await fetch(url + path, {
      method: body ? "POST" : "GET",
      headers: { "content-type": "application/json", authorization: `Basic ${btoa(`opencode:${password}`)}` },
      body: body && JSON.stringify(body),
      signal: AbortSignal.timeout(TURN_LIMIT_MS),
    });
    const text = await response.text();
    if (!response.ok) throw new Error(`${path} answered ${response.status}: ${text}`);
    return JSON.parse(text || "null");
  };
  const textOf = (parts: Parts = []) => parts.map(({ text = "" }) => text).join("");
  const kill = async () => {
    child.kill("SIGKILL");
    await exited;
  };

  if (line === "v1") {
    return {
      kill,
      newSession: async () => (await ask<{ id: string }>("/session", { title: "Soak" })).id,
      async send(id, text) {
        const body = { parts: [{ type: "text", text }] };
        const { info, parts } = await ask<{ info: { error?: unknown }; parts: Parts }>(`/session/${id}/message`, body);
        return info.error ? JSON.stringify(info.error) : textOf(parts);
      },
    };
  }
  return {
    kill,
    newSession: async () =>
      (await ask<{ data: { id: string } }>("/api/session", { title: "Soak", location: { directory: project } })).data
        .id,
    async send(id, text) {
      await ask(`/api/session/${id}/prompt`, { text });
      await ask(`/api/experimental/session/${id}/wait`, {});
      const { data } = await ask<{ data: { type: string; content?: Parts }[] }>(`/api/session/${id}/context`);
      return textOf(data.findLast(({ type }) => type === "assistant")?.content);
    },
  };
}
