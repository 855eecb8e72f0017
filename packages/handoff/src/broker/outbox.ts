import pLimit from "p-limit";
import { type Bot, maskSecrets } from "../channels/bots";
import { split, visible } from "../chat/text";
import { WITHHELD } from "../chat/wording";
import { queueOutbound } from "../store/outbox";
import type { BrokerContext } from "./context";

const MOST_PARTS = 8;
/** Kept free in each message, for a line on how a request ended or on what was left out. */
const SPARE_ROOM = 400;

export interface Recipient {
  conversation?: string;
  /** Absent: every chat. */
  bot?: Bot;
}

/** The only way out to a chat, so that all text passes the guard. Nothing here waits for a service. */
export class Outbox {
  /** Runs work after all that was said before it has been queued. */
  readonly inOrder = pLimit(1);

  constructor(private readonly uses: BrokerContext) {}

  say(
    text: string | (() => Promise<string>),
    { conversation, bot: only, asks }: Recipient & { asks?: boolean } = {},
  ): void {
    const { store, bots, wake, warn } = this.uses;
    this.inOrder(async () => {
      const write = async () => this.check(typeof text === "string" ? text : await text());
      const checked = await write().catch(() => WITHHELD);
      store.transaction(() => {
        for (const bot of only ? [only] : bots) {
          for (const part of abridge(partsFor(bot, checked))) {
            queueOutbound(store, { bot: bot.key, conversation, text: part, asks });
          }
        }
      });
      wake();
    }).catch(warn);
  }

  /** Rejects if the guard fails. */
  async check(text: string): Promise<string> {
    return visible(await this.redact(text));
  }

  async redact(text: string): Promise<string> {
    return maskSecrets(await this.uses.redact(text), this.uses.bots);
  }
}

export function partsFor({ channel }: Bot, text: string): string[] {
  return split(text, { room: channel.room - SPARE_ROOM, sizeOf: channel.sizeOf }).filter((part) => part.trim());
}

export function isTooLong(parts: readonly string[]): boolean {
  return parts.length > MOST_PARTS;
}

/** An answer's conclusion is at its end, so the middle goes. */
function abridge(parts: readonly string[]): readonly string[] {
  if (!isTooLong(parts)) return parts;
  const [head, [next, ...tail]] = [parts.slice(0, MOST_PARTS / 2), parts.slice(-MOST_PARTS / 2)];
  return [...head, `[The middle is left out. OpenCode has all of it.]\n\n${next}`, ...tail];
}
