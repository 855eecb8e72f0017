import { once } from "node:events";
import { type AddressInfo, createServer } from "node:net";
import type { Sandbox } from "@opencode-gimbal/mock-provider/sandbox";

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** The service's default port is the same in every home, and may be the developer's own OpenCode. */
export async function reserveService(sandbox: Sandbox): Promise<void> {
  sandbox.write({ "~/.config/opencode/service.json": { port: await freePort() } });
}
