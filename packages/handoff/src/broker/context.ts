import type { Store } from "@opencode-gimbal/core";
import type { Bot } from "../channels/bots";
import type { HandoffSettings } from "../schema";

/** What the parts of one broker share. */
export interface BrokerContext {
  store: Store;
  bots: readonly Bot[];
  alerts: HandoffSettings["alerts"];
  instanceId: string;
  closed: AbortSignal;
  redact(text: string): Promise<string>;
  /** There is new work in the store. */
  wake(): void;
  warn(error: unknown): void;
}
