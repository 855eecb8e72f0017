import { isRecord } from "@opencode-gimbal/core";
import { getOrSet } from "@opencode-gimbal/files";
import type { Outgoing } from "../request/place-key";
import { callGitHub, parseGitHub } from "./github";

/** Such as `api.business.githubcopilot.com`. A company's firewall may allow only its own plan's host. */
export const PLAN_HOST = /^api\.\w+\.githubcopilot\.com$/;

type LookUp = (token: string) => Promise<Record<string, unknown>>;

const askGitHub: LookUp = (token) => callGitHub(`${parseGitHub().api}/copilot_internal/user`, { token });

/** OpenCode 2 addresses the host of its own login's plan, and another login may have another plan. */
export class PlanHosts {
  readonly #hosts = new Map<string, Promise<string | undefined>>();

  constructor(private readonly lookUp: LookUp = askGitHub) {}

  /** The request's address at this login's plan host. Where GitHub does not name one, the address is kept. */
  async addressFor({ url, headers }: Outgoing, login: { token: string; githubDomain?: string }): Promise<string> {
    const { token, githubDomain } = login;
    const address = new URL(url);
    const isOpenCodesOwn = headers.authorization === `Bearer ${token}`;
    if (!PLAN_HOST.test(address.hostname) || isOpenCodesOwn || parseGitHub(githubDomain).domain !== "github.com")
      return url;
    const found = getOrSet(this.#hosts, token, () => this.lookUp(token).then(planHostIn, () => undefined));
    address.hostname = (await found) ?? address.hostname;
    return address.href;
  }
}

function planHostIn({ endpoints }: Record<string, unknown>): string | undefined {
  const api = isRecord(endpoints) ? String(endpoints.api) : "";
  const hostname = URL.canParse(api) ? new URL(api).hostname : "";
  return PLAN_HOST.test(hostname) ? hostname : undefined;
}
