import { compact, digest } from "@opencode-gimbal/files";
import type { HandoffSettings, ServiceName, ServiceSettings } from "../schema";
import type { Channel } from "./channel";
import { lark } from "./lark";
import { LOGGED_IN, ntfy } from "./ntfy";
import { slack } from "./slack";
import { telegram } from "./telegram";

export const TITLES: Record<ServiceName, string> = { telegram: "Telegram", slack: "Slack", lark: "Lark", ntfy: "ntfy" };

export interface Audience {
  chat: string;
  owners: readonly string[];
  guests: readonly string[];
}

/** One configured service. Its keys are digests, so they can be stored. */
export interface Bot extends Audience {
  title: string;
  /** Names the account at the service, which only one process may listen to. */
  account: string;
  /** Names the account's chat. */
  key: string;
  /** Changes with any of its settings. */
  stamp: string;
  secrets: readonly string[];
  channel: Channel;
}

const keyOf = (value: unknown) => digest(JSON.stringify(value), 20);

export function botsOf({ telegram: t, slack: s, lark: l, ntfy: n }: Pick<HandoffSettings, ServiceName>): Bot[] {
  // What comes before the colon is only the bot's public id.
  const withSecretPart = (token: string) => [token, ...(token.match(/[^:]{20,}$/) ?? [])];
  return compact([
    t && botOf("telegram", t, { channel: telegram(t), identity: t.token, secrets: withSecretPart(t.token) }),
    s && botOf("slack", s, { channel: slack(s), identity: s.token, secrets: [s.token, s.appToken] }),
    l && botOf("lark", l, { channel: lark(l), identity: l.appId, secrets: [l.appSecret] }),
    n && botOf("ntfy", n, { channel: ntfy(n), identity: n.topic, secrets: compact([n.token]) }),
  ]);
}

function botOf(
  service: ServiceName,
  settings: ServiceSettings<ServiceName>,
  { identity, ...parts }: Pick<Bot, "channel" | "secrets"> & { identity: string },
): Bot {
  const { chat, owners, guests } =
    "chat" in settings ? settings : { chat: settings.topic, owners: [LOGGED_IN], guests: [] };
  const audience = { chat: String(chat), owners: owners.map(String), guests: guests.map(String) };
  const account = keyOf([service, settings.apiUrl, identity]);
  const key = keyOf([account, audience.chat]);
  return { ...parts, ...audience, title: TITLES[service], account, key, stamp: keyOf(settings) };
}

/** The guard does not know every bot's secrets, and may not be installed. */
export function maskSecrets(text: string, bots: readonly Pick<Bot, "secrets">[]): string {
  return bots.flatMap(({ secrets }) => secrets).reduce((masked, secret) => masked.replaceAll(secret, "[token]"), text);
}
