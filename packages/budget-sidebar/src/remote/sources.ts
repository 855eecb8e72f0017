import type { Connection } from "@opencode-gimbal/core";
import { digest } from "@opencode-gimbal/files";
import type { BudgetSettings } from "../schema";

/** A service to poll. `headers` hold the key. */
export interface RemoteSource {
  /** A fingerprint of the address and the key, so that another key never shows this one's figures. */
  id: string;
  provider: string;
  kind: "litellm" | "openrouter";
  root: string;
  headers: Record<string, string>;
}

const OPENROUTER = "https://openrouter.ai/api/v1";

/** A key goes only to the address that it was configured with. */
export function remoteSources(
  remotes: BudgetSettings["remotes"],
  connectionOf: (provider: string) => Connection | undefined,
): RemoteSource[] {
  return [...new Set(["litellm", "openrouter", ...Object.keys(remotes)])].flatMap((provider) => {
    const written = remotes[provider];
    if (written?.enabled === false) return [];
    const kind = written?.kind ?? (provider === "openrouter" ? "openrouter" : "litellm");
    const connection = written?.baseUrl ? undefined : connectionOf(provider);
    const apiKey = written?.apiKey ?? connection?.apiKey;
    const usual = kind === "openrouter" && provider === "openrouter" ? OPENROUTER : undefined;
    const baseUrl = (written?.baseUrl ?? connection?.baseUrl ?? usual)?.replace(/\/+$/, "");
    if (!baseUrl || !apiKey) return [];

    const root = kind === "litellm" ? baseUrl.replace(/\/v1$/, "") : baseUrl;
    const id = digest(`${root}\n${apiKey}`, 16);
    const gateway = Object.entries(connection?.headers ?? {}).map(([name, value]) => [name.toLowerCase(), value]);
    return [
      { id, provider, kind, root, headers: { ...Object.fromEntries(gateway), authorization: `Bearer ${apiKey}` } },
    ];
  });
}
