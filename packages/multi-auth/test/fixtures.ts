import { once } from "node:events";
import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { createServer, type IncomingHttpHeaders } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { type CliContext, openStore, readLayers, resolveSection, storePath } from "@opencode-gimbal/core";
import { onTestFinished } from "vitest";
import cli from "../src/cli";

export const keyOf = (name: string) => ["made", "up", name, "0123456789abcdef"].join("-");
export const nameOf = (key = "") => /^made-up-(.+)-0123456789abcdef$/.exec(key)?.[1] ?? key;

/** A throw-away home. Its PATH holds only its own `bin`, so no real keychain is reached. */
export async function tempHome(files: Record<string, string | object> = {}) {
  const home = realpathSync(mkdtempSync(join(tmpdir(), "gimbal-accounts-")));
  const env = { HOME: home, PATH: join(home, "bin") };
  const write = (path: string, content: string | object, mode?: number) => {
    mkdirSync(dirname(join(home, path)), { recursive: true });
    writeFileSync(join(home, path), typeof content === "string" ? content : JSON.stringify(content), { mode });
  };
  for (const [path, content] of Object.entries(files)) write(path, content);
  const store = await openStore(storePath(env));
  onTestFinished(() => {
    store.close();
    rmSync(home, { recursive: true, force: true });
  });
  return { home, env, store, write, keychain: false };
}

interface Invocation {
  input?: string | Uint8Array;
  options?: Record<string, string>;
}

/** Runs `gimbal accounts <words>` in this process. */
export async function accounts(env: NodeJS.ProcessEnv, words: string, { input = "", options = {} }: Invocation = {}) {
  const [verb, ...args] = words.split(" ");
  const own = { ...env, PATH: join(env.HOME ?? "", "bin") };
  const directory = env.HOME ?? "";
  const store = await openStore(storePath(own));
  const warnings: string[] = [];
  const context: CliContext = {
    ...{ directory, project: directory, checkout: directory, env: own, json: false, color: false },
    stdin: Readable.from([Buffer.from(input)]) as NodeJS.ReadStream,
    print: (line) => warnings.push(line),
    warn: (line) => warnings.push(line),
    store: async () => store,
    settings: async (section) => resolveSection(section, readLayers({ directory, env: own })),
    usageNotes: async () => [],
  };
  const command = cli.commands?.[0]?.subcommands?.find(({ usage }) => usage.split(" ")[0] === verb);
  if (!command?.run) throw new Error(`No such command: ${verb}`);
  try {
    return { ...(await command.run({ args, options }, context)), warnings };
  } finally {
    store.close();
  }
}

export interface Received {
  path: string;
  headers: IncomingHttpHeaders;
  body: Record<string, unknown>;
}

type Answer = { status?: number; headers?: Record<string, string>; body?: unknown };

export async function jsonServer(answer: (request: Received) => Answer) {
  const received: Received[] = [];
  const server = createServer(async (request, response) => {
    const entry = {
      path: request.url ?? "",
      headers: request.headers,
      body: JSON.parse((await text(request)) || "{}"),
    };
    received.push(entry);
    const { status = 200, headers, body = {} } = answer(entry);
    response.writeHead(status, { "content-type": "application/json", ...headers }).end(JSON.stringify(body));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    server.close().closeAllConnections();
  });
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, received };
}

/** GitHub's documented replies. Each poll gets the next of `polls`; a token `keyOf("ann-2")` is the user ann's. */
export function fakeGitHub(polls: Answer["body"][], interval = 0.01) {
  return jsonServer(({ path, headers }) => {
    if (path === "/login/device/code") {
      const verification_uri = `http://${headers.host}/login/device`;
      return { body: { device_code: "device-1", user_code: "WDJB-MJHT", verification_uri, expires_in: 900, interval } };
    }
    if (path === "/login/oauth/access_token") {
      const body = polls.length > 1 ? polls.shift() : polls[0];
      return typeof body === "number" ? { status: body } : { body };
    }
    if (path !== "/api/v3/user") return { status: 404 };
    const [login = ""] = nameOf(headers.authorization?.replace("Bearer ", "")).split("-");
    return { body: { login, id: Number.parseInt(login, 36) } };
  });
}

export const granted = (name: string) => ({ access_token: keyOf(name), token_type: "bearer", scope: "read:user" });
