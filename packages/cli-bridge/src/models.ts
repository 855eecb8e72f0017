import type { ModelDefinition, Price } from "@opencode-gimbal/core";
import type { BridgeSettings } from "./schema";

export const PROVIDER = "cli-bridge";

export const EFFORTS = ["low", "medium", "high", "xhigh", "max"];

/** What the program's aliases stand for on Anthropic's API, and the prices at which it reckons them. */
export const ALIASES: Readonly<Record<string, { model: string; price: Price }>> = {
  haiku: {
    model: "claude-haiku-5-5",
    price: {
      input: 0.1,
      output: 0.5,
      cacheRead: 0.01,
      cacheWrite: 0.125,
      longContext: [{ aboveTokens: 100_000, input: 0.5, output: 2.5, cacheRead: 0.05, cacheWrite: 0.625 }],
    },
  },
  sonnet: { model: "claude-sonnet-5-6", price: { input: 2, output: 10, cacheRead: 0.1, cacheWrite: 2.5 } },
  opus: { model: "claude-opus-5-6", price: { input: 4, output: 20, cacheRead: 0.2, cacheWrite: 5 } },
};

export interface BridgedModel extends ModelDefinition {
  /** The program's name for it. */
  model: string;
  /** The model whose list price it has. Absent when the price is the user's own, or unknown. */
  pricedAs?: string;
}

export function modelsOf({ models }: BridgeSettings): BridgedModel[] {
  return Object.keys({ ...ALIASES, ...models }).map((id) => {
    const { model = id, contextTokens = 200_000, outputTokens = 32_000, price } = models[id] ?? {};
    const listed = price ? undefined : ALIASES[model];
    return {
      id,
      name: `${id.charAt(0).toUpperCase()}${id.slice(1)}`,
      model,
      contextTokens,
      outputTokens,
      price: price ?? listed?.price,
      pricedAs: listed?.model,
      tools: true,
      images: true,
      reasoning: true,
      variants: EFFORTS,
    };
  });
}
