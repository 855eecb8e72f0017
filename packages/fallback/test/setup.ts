import { type HostName, type OpenCode, type OpenCodeOptions, openCode } from "@opencode-gimbal/testkit";

/** `a/big`, backed by `b/big`, backed by `c/big`. */
export function withChain(host: HostName, options: OpenCodeOptions = {}, settings: object = {}): Promise<OpenCode> {
  return openCode(host, {
    plugins: ["fallback"],
    gimbal: { fallback: { chains: { "a/big": ["b/big", "c/big"] }, ...settings } },
    ...options,
    config: { model: "a/big", ...options.config },
  });
}

export const asked = (oc: OpenCode, from = 0) => oc.provider.turns.slice(from).map(({ modelId }) => modelId);

export const notices = async (oc: OpenCode) =>
  (await oc.decisions()).filter(({ notice }) => notice).map(({ summary }) => summary);

export const endCooldowns = (oc: OpenCode) => oc.store((store) => store.run("UPDATE cooldowns SET until_ms = 1"));

export const PIXEL = Buffer.from(
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mP8z8BQDwAEhQGAhKmMIQAAAABJRU5ErkJggg==",
  "base64",
);
