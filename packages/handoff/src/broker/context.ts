import type { Store } from "@opencode-gimbal/core";
import type { Bot } from "../channels/bots";

/** What the parts of one broker share. */
export interface BrokerContext {
  store: Store;
  bots: readonly Bot[];
  instanceId: string;
  closed: AbortSignal;
  /** There is new work in the store. */
  wake(): void;
  warn(error: unknown): void;
}
