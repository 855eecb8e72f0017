import type { BridgeSettings } from "../schema";

type Environment = Record<string, string | undefined>;

const CLOUD_SWITCH = /^CLAUDE_CODE_USE_(BEDROCK|VERTEX|FOUNDRY|MANTLE|ANTHROPIC_\w+)$/;
const KEY = /^ANTHROPIC_(API_KEY|AUTH_TOKEN)$/;
const CONNECTION = /^CLAUDE_CODE_(SKIP_\w+_AUTH|CLIENT_(CERT|KEY\w*)|CERT_STORE|DISABLE_EXPERIMENTAL_BETAS)$/;

/** What the bridge depends on, so no setting overrides it. */
const FIXED = {
  CLAUDE_CODE_DISABLE_NONESSENTIAL_TRAFFIC: "1",
  DISABLE_TELEMETRY: "1",
  DISABLE_ERROR_REPORTING: "1",
  DISABLE_AUTOUPDATER: "1",
  // Retries, other models and compaction are OpenCode's and Gimbal's to decide, and to count.
  CLAUDE_CODE_MAX_RETRIES: "0",
  CLAUDE_CODE_DISABLE_NONSTREAMING_FALLBACK: "1",
  CLAUDE_CODE_NO_MODEL_FALLBACK: "1",
  DISABLE_COMPACT: "1",
  // Its SDK then prints each reply's headers on standard output. Nothing else tells of Retry-After.
  ANTHROPIC_LOG: "debug",
  // The tools keep the names that OpenCode's prompt uses, with whole descriptions and whole results.
  CLAUDE_AGENT_SDK_MCP_NO_PREFIX: "1",
  ENABLE_TOOL_SEARCH: "false",
  CLAUDE_CODE_MAX_MCP_DESCRIPTION_LENGTH: "1000000",
  MAX_MCP_OUTPUT_TOKENS: "10000000",
};

/** The program's environment. `folder` takes the place of `~/.claude`, where a subscription's login may be. */
export function environmentOf(settings: BridgeSettings, inherited: Environment, folder: string): Environment {
  const { apiKey, baseUrl, env } = settings;
  const isReplaced = (name: string) => apiKey !== undefined && (KEY.test(name) || CLOUD_SWITCH.test(name));
  const kept = Object.entries(inherited).filter(([name]) => isInherited(name) && !isReplaced(name));
  const chosen: Environment = {
    ...Object.fromEntries(kept),
    ...env,
    ...(apiKey !== undefined && { ANTHROPIC_API_KEY: apiKey }),
    ...(baseUrl !== undefined && { ANTHROPIC_BASE_URL: baseUrl }),
  };
  // The program adds /v1 itself, while OpenCode's own base URLs end in it.
  if (chosen.ANTHROPIC_BASE_URL) chosen.ANTHROPIC_BASE_URL = chosen.ANTHROPIC_BASE_URL.replace(/(\/v1)?\/*$/, "");
  const allowed = Object.entries(chosen).filter(([name, value]) => !isSubscriptionLogin(name, value));
  return { ...Object.fromEntries(allowed), ...FIXED, CLAUDE_CONFIG_DIR: folder };
}

/** Of the program's own variables, only those that say how to connect. Bun's would change what its binary does. */
function isInherited(name: string): boolean {
  return !/^(CLAUDE|BUN_|XDG_CACHE_HOME$)/i.test(name) || CLOUD_SWITCH.test(name) || CONNECTION.test(name);
}

export function isSubscriptionLogin(name: string, value = ""): boolean {
  return /^CLAUDE_CODE_OAUTH/i.test(name) || /sk-ant-o[ar]t/.test(value);
}

export function hasCredential(env: Environment): boolean {
  return Object.entries(env).some(([name, value]) => value && (KEY.test(name) || CLOUD_SWITCH.test(name)));
}
