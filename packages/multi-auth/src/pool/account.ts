import type { AccountRules } from "../schema";

export const COPILOT = "github-copilot";
export const MOST_IN_POOL = 50;

export type Source =
  | { kind: "settings" | "file"; secret: string }
  | { kind: "keychain"; item: string }
  | { kind: "opencode"; label: string }
  /** gimbal.jsonc has rules for a saved account that is not there. */
  | { kind: "none" };

export interface Account extends AccountRules {
  provider: string;
  name: string;
  priority: number;
  enabled: boolean;
  source: Source;
  /** Changes with the secret, so a new key starts healthy. */
  digest: string;
  masked: string;
  githubDomain?: string;
}

/** Names differ by more than letter case. */
export function idOf({ provider, name }: { provider: string; name: string }): string {
  return `${provider}/${name.toLowerCase()}`;
}

export function isCopilot(provider: string): boolean {
  return provider.startsWith(COPILOT);
}
