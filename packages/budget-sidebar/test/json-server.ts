import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { onTestFinished } from "vitest";

type Route = "hang" | { status?: number; headers?: Record<string, string>; body?: unknown };

/** A loopback service. A path with no route gets 403, as the admin routes of a proxy give. */
export async function jsonServer(routes: Record<string, Route>) {
  const requests: { url?: string; authorization?: string }[] = [];
  const server = createServer(({ url, headers }, response) => {
    requests.push({ url, authorization: headers.authorization });
    const route = routes[url ?? ""] ?? { status: 403 };
    if (route !== "hang") response.writeHead(route.status ?? 200, route.headers).end(JSON.stringify(route.body ?? {}));
  });
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => {
    server.closeAllConnections();
    server.close();
  });
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, routes, requests };
}
