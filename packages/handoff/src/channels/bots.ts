import { digest } from "@opencode-gimbal/files";
import { type HandoffSettings, SERVICES, type ServiceName } from "../schema";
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

export function botsOf(settings: Pick<HandoffSettings, ServiceName>): Bot[] {
  return SERVICES.flatMap((service) => {
    const parts = partsOf(service, settings);
    if (!parts) return [];
    const { channel, identity, secrets, chat, owners, guests } = parts;
    const account = keyOf([service, settings[service]?.apiUrl, identity]);
    return {
      title: TITLES[service],
      account,
      key: keyOf([account, String(chat)]),
      stamp: keyOf(settings[service]),
      secrets,
      channel,
      chat: String(chat),
      owners: owners.map(String),
      guests: guests.map(String),
    };
  });
}

/** The guard does not know every bot's secrets, and may not be installed. */
export function maskSecrets(text: string, bots: readonly Pick<Bot, "secrets">[]): string {
  return bots.flatMap(({ secrets }) => secrets).reduce((masked, secret) => masked.replaceAll(secret, "[token]"), text);
}

function partsOf(
  service: ServiceName,
  { telegram: t, slack: s, lark: l, ntfy: n }: Pick<HandoffSettings, ServiceName>,
) {
  switch (service) {
    case "telegram":
      // What comes before the colon is only the bot's public id.
      return (
        t && {
          ...t,
          channel: telegram(t),
          identity: t.token,
          secrets: [t.token, ...(t.token.match(/[^:]{20,}$/) ?? [])],
        }
      );
    case "slack":
      return s && { ...s, channel: slack(s), identity: s.token, secrets: [s.token, s.appToken] };
    case "lark":
      return l && { ...l, channel: lark(l), identity: l.appId, secrets: [l.appSecret] };
    case "ntfy": {
      if (!n) return undefined;
      const audience = { chat: n.topic, owners: [LOGGED_IN], guests: [] };
      return { ...audience, channel: ntfy(n), identity: n.topic, secrets: n.token ? [n.token] : [] };
    }
  }
}
