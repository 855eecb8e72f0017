import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import type { Sandbox } from "@opencode-gimbal/mock-provider/sandbox";
import { toRef } from "./memory/state";
import { freePort } from "./service";
import { until } from "./until";

const TURN_LIMIT_MS = 180_000;

export interface Turn {
  /** All that the assistant wrote. */
  text: string;
  /** What ended the turn, if it failed. */
  error?: string;
}

/** A long-lived `opencode serve`, as the TUI and editors use it. */
export interface Server {
  /** On `model`, or on the default one. */
  newSession(model?: string): Promise<string>;
  send(sessionId: string, text: string): Promise<Turn>;
  /** A second call does nothing more. */
  kill(): Promise<void>;
}

type Parts = { type: string; text?: string }[];
type Reply = { content?: Parts; error?: unknown };

function turnOf(replies: Reply[]): Turn {
  const parts = replies.flatMap(({ content = [] }) => content);
  const error = replies.at(-1)?.error;
  const text = parts.map((part) => (part.type === "text" ? part.text : "")).join("");
  return { text, error: error ? JSON.stringify(error) : undefined };
}

export async function startServer(binary: string, { line, project, env }: Sandbox): Promise<Server> {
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
  const kill = async () => {
    child.kill("SIGKILL");
    await exited;
  };

  if (line === "v1") {
    const models = new Map<string, object | undefined>();
    return {
      kill,
      async newSession(model) {
        const { id } = await ask<{ id: string }>("/session", { title: "Served" });
        models.set(id, model === undefined ? undefined : toRef(model));
        return id;
      },
      async send(id, text) {
        await ask(`/session/${id}/message`, { model: models.get(id), parts: [{ type: "text", text }] });
        const all = await ask<{ info: Reply & { role: string }; parts: Parts }[]>(`/session/${id}/message`);
        const typed = all.findLastIndex(({ info, parts }) => info.role === "user" && parts[0]?.text === text);
        const replies = all.slice(typed).filter(({ info }) => info.role === "assistant");
        return turnOf(replies.map(({ info, parts }) => ({ error: info.error, content: parts })));
      },
    };
  }
  return {
    kill,
    async newSession(named) {
      const ref = named === undefined ? undefined : toRef(named);
      const model = ref && { providerID: ref.providerID, id: ref.modelID };
      const body = { title: "Served", model, location: { directory: project } };
      return (await ask<{ data: { id: string } }>("/api/session", body)).data.id;
    },
    async send(id, text) {
      await ask(`/api/session/${id}/prompt`, { text });
      await ask(`/api/experimental/session/${id}/wait`, {});
      const { data } = await ask<{ data: (Reply & { type: string })[] }>(`/api/session/${id}/context`);
      const typed = data.findLastIndex(({ type }) => type === "user");
      return turnOf(data.slice(typed + 1).filter(({ type }) => type === "assistant"));
    },
  };
}
