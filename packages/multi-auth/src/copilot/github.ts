import { GimbalError, isRecord, messageOf, usageError } from "@opencode-gimbal/core";
import { fetchThroughProxy } from "@opencode-gimbal/files";
import { version } from "../../package.json";

export const USER_AGENT = `opencode-gimbal/${version}`;
const TIME_LIMIT_MS = 20_000;

/** One GitHub, and where its three services are. */
export interface GitHub {
  domain: string;
  web: string;
  api: string;
  copilot: string;
}

export function isLoopback({ hostname }: URL): boolean {
  return /^(localhost|127(\.\d+){3}|\[::1\])$/.test(hostname);
}

/** Takes a domain or any address on it. Empty means github.com. */
export function parseGitHub(typed = ""): GitHub {
  const text = typed.trim() || "github.com";
  const written = text.includes("://") ? text : `https://${text}`;
  const url = URL.canParse(written) ? new URL(written) : undefined;
  if (!url || url.username || url.password || !/^https?:$/.test(url.protocol)) {
    throw usageError("That is not a GitHub domain.", 'Write one like "acme.ghe.com".');
  }
  if (isLoopback(url)) return { domain: url.origin, web: url.origin, api: `${url.origin}/api/v3`, copilot: url.origin };
  const domain = url.host.replace(/^www\.(?=github\.com$)/, "");
  return {
    domain,
    web: `https://${domain}`,
    api: /^github\.com$|\.ghe\.com$/.test(domain) ? `https://api.${domain}` : `https://${domain}/api/v3`,
    copilot: domain === "github.com" ? "https://api.githubcopilot.com" : `https://copilot-api.${domain}`,
  };
}

/** No reply in time, or a server's error: worth another try. */
export const UNREACHABLE = "github-unreachable";

/** Follows no redirect, since the request holds a code or a token. */
export async function callGitHub(
  url: string,
  sent: { body: object } | { token: string },
): Promise<Record<string, unknown>> {
  const { host } = new URL(url);
  const headers = { accept: "application/json", "user-agent": USER_AGENT };
  const init =
    "body" in sent
      ? { method: "POST", headers: { ...headers, "content-type": "application/json" }, body: JSON.stringify(sent.body) }
      : { headers: { ...headers, authorization: `Bearer ${sent.token}` } };
  const fix = "Check the domain and your network, then log in again.";
  const response = await fetchThroughProxy(url, { ...init, signal: AbortSignal.timeout(TIME_LIMIT_MS) }).catch(
    (error) => {
      const cause = messageOf(error.cause ?? error);
      throw new GimbalError({ code: UNREACHABLE, message: `${host} could not be reached (${cause}).`, fix });
    },
  );
  const reply: unknown = await response.json().catch(() => undefined);
  if (isRecord(reply) && (response.ok || (response.status < 500 && typeof reply.error === "string"))) return reply;
  const message = `${host} did not answer as GitHub does (status ${response.status}).`;
  throw new GimbalError({ code: response.status >= 500 ? UNREACHABLE : "github", message, fix });
}
