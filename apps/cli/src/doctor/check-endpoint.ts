import { once } from "node:events";
import { connect } from "node:net";
import type { DoctorFault } from "@opencode-gimbal/core";
import { fetchThroughProxy, proxyFor } from "@opencode-gimbal/files";
import { warning } from "./finding";

const LIMIT_MS = 3000;
/** What a proxy answers when it will not, or cannot, pass a request on. */
const PROXY_REFUSALS = [403, 407, 500, 502, 503, 504];

/** Tries an address the way that Gimbal's own requests go to it. No key is sent. */
export async function checkEndpoint(key: string, url: URL): Promise<DoctorFault[]> {
  if (!proxyFor(url.href)) {
    const message = `${key}: nothing answers at ${url.host}.`;
    return (await accepts(url)) ? [] : [warning(message, "Start that service, or correct the address.")];
  }
  const response = await fetchThroughProxy(url.origin, { method: "HEAD", signal: AbortSignal.timeout(LIMIT_MS) }).catch(
    () => undefined,
  );
  await response?.body?.cancel();
  if (response && !PROXY_REFUSALS.includes(response.status)) return [];
  const outcome = response ? `got status ${response.status}` : "got no answer";
  const fix = "Check the proxy variables, or add the host to NO_PROXY.";
  return [warning(`${key}: a request to ${url.host} through your proxy ${outcome}.`, fix)];
}

async function accepts({ port, protocol, hostname }: URL): Promise<boolean> {
  const socket = connect(Number(port) || (protocol === "https:" ? 443 : 80), hostname.replace(/^\[|\]$/g, ""));
  try {
    await once(socket, "connect", { signal: AbortSignal.timeout(LIMIT_MS) });
    return true;
  } catch {
    return false;
  } finally {
    socket.on("error", () => {}).destroy();
  }
}
