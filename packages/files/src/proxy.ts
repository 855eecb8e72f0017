import type { Agent } from "node:http";
import { getProxyForUrl } from "proxy-from-env";

/** As in OpenCode 2, these never go through a proxy, which could not reach them. */
const THIS_MACHINE = new Set(["localhost", "127.0.0.1", "[::1]"]);

/** The proxy that `HTTP_PROXY`, `HTTPS_PROXY`, `ALL_PROXY` and `NO_PROXY` name for `url`. It can hold a password. */
export function proxyFor(url: string): string | undefined {
  if (!URL.canParse(url) || THIS_MACHINE.has(new URL(url).hostname)) return undefined;
  // A proxy written with no scheme speaks plain HTTP. The library would give it the scheme of the target.
  const proxy = getProxyForUrl(url);
  const hasNoScheme = Object.entries(process.env).some(
    ([name, value]) => /_proxy$/i.test(name) && proxy === `https://${value}`,
  );
  return (hasNoScheme ? proxy.replace("https:", "http:") : proxy) || undefined;
}

/** An agent for `node:http` that reaches `url` through its proxy, or undefined when it has none. */
export async function proxyAgent(url: string): Promise<Agent | undefined> {
  const proxy = proxyFor(url);
  if (!proxy) return undefined;
  const { HttpProxyAgent, HttpsProxyAgent } = await import("./proxy-agents");
  return url.startsWith("https:") ? new HttpsProxyAgent(proxy) : new HttpProxyAgent(proxy);
}

/** `fetch` that honours the proxy variables, as Bun's does and Node's does not. It follows no redirect. */
export async function fetchThroughProxy(url: string, init: RequestInit = {}): Promise<Response> {
  const uri = process.versions.bun ? undefined : proxyFor(url);
  const dispatcher = uri && new (await import("./proxy-dispatcher")).ProxyAgent({ uri, proxyTunnel: false });
  return fetch(url, { ...init, redirect: "manual", ...(dispatcher && { dispatcher }) } as RequestInit);
}
