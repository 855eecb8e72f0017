import { bestEffort, messageOf, type Store } from "@opencode-gimbal/core";
import pLimit from "p-limit";
import { type Bot, maskSecrets } from "../channels/bots";
import { ChannelFault, type Listener } from "../channels/channel";
import { NOT_SHOWN } from "../chat/wording";
import { type DueMessage, markDelivered, markRefused, nextOutbound } from "../store/outbox";
import { clearTrouble, noteTrouble } from "../store/troubles";
import { pause, retryDelayMs, takeTurn } from "./pace";

/** A connection that lasted this long was a good one, however it ended. */
const STEADY_MS = 30_000;
const RECEIPT_MS = 500;
const RECHECK_SEND_ONLY_MS = 10 * 60_000;
/** Connections drop now and then, and the person need not hear of each. */
const QUIET_FAILURES = 3;

interface Dependencies {
  store: Store;
  bot: Bot;
  accept: Listener["accept"];
  warn(message: string): void;
}

/** The one connection to a bot, in the process that holds its lease. It listens, and sends every process's messages. */
export class Connection {
  readonly #ending = new AbortController();
  readonly #sending = pLimit(1);
  #freeAtMs = 0;
  #inFlight: Promise<unknown> | undefined;

  constructor(private readonly uses: Dependencies) {
    void this.#listen();
  }

  /** Starts on the outbox, unless it is at work on it. */
  send(): void {
    if (this.#sending.activeCount > 0 || !nextOutbound(this.uses.store, this.uses.bot.key)) return;
    void this.#sending(() => this.#sendAll());
  }

  close(): void {
    this.#ending.abort();
  }

  async #listen(): Promise<void> {
    const { store, bot } = this.uses;
    const { signal } = this.#ending;
    const accept: Listener["accept"] = async (incoming) => {
      // An answer can overtake the receipt for the message that it answers.
      if (this.#inFlight && incoming.kind === "message")
        await Promise.race([this.#inFlight, pause(RECEIPT_MS, signal)]);
      return this.uses.accept(incoming);
    };
    const connected = () => clearTrouble(store, bot.key, "listening");
    for (let failures = 0; !signal.aborted; failures++) {
      const startedAtMs = Date.now();
      let askedMs: number | undefined;
      try {
        if (await bot.channel.whySendOnly?.(signal)) askedMs = RECHECK_SEND_ONLY_MS;
        else await bot.channel.listen({ signal, connected, accept });
      } catch (error) {
        const fault = asFault(error);
        askedMs = fault.retryAfterMs;
        const isLasting = failures >= QUIET_FAILURES && Date.now() - startedAtMs < STEADY_MS;
        this.#report("listening", fault, fault.kind === "refused" || isLasting);
      }
      if (Date.now() - startedAtMs >= STEADY_MS) failures = 0;
      await pause(retryDelayMs(failures, askedMs), signal);
    }
  }

  async #sendAll(): Promise<void> {
    const { signal } = this.#ending;
    for (let failures = 0; !signal.aborted; ) {
      try {
        if (!(await this.#sendNext(signal))) return;
        failures = 0;
      } catch (error) {
        const fault = asFault(error);
        const isLasting = failures >= QUIET_FAILURES || (fault.retryAfterMs ?? 0) >= STEADY_MS;
        this.#report("sending", fault, fault.kind !== "limited" || isLasting);
        await pause(retryDelayMs(++failures, fault.retryAfterMs), signal);
      }
    }
  }

  /** False when nothing is due. */
  async #sendNext(signal: AbortSignal): Promise<boolean> {
    const { store, bot } = this.uses;
    if (!nextOutbound(store, bot.key)) return false;
    const turn = takeTurn(this.#freeAtMs, bot.channel.pace, Date.now());
    this.#freeAtMs = turn.freeAtMs;
    await pause(turn.waitMs, signal);
    // A request may have been answered during the wait.
    const outbound = signal.aborted ? undefined : nextOutbound(store, bot.key);
    if (!outbound) return false;
    const sending = this.#deliver(outbound, signal).finally(() => {
      this.#inFlight = undefined;
    });
    this.#inFlight = sending.catch(() => {});
    await sending;
    return true;
  }

  async #deliver(outbound: DueMessage, signal: AbortSignal): Promise<void> {
    const { store, bot } = this.uses;
    const { messageId } = outbound;
    try {
      if (messageId !== null) await bot.channel.edit(messageId, outbound, signal);
      markDelivered(store, outbound, messageId ?? (await bot.channel.send(outbound, signal)));
      if (outbound.text !== NOT_SHOWN) clearTrouble(store, bot.key, "sending");
    } catch (error) {
      const fault = asFault(error);
      if (fault.kind !== "rejected") throw fault;
      // An edit fails when the person has deleted the message, which is no trouble.
      if (messageId !== null) return markDelivered(store, outbound, messageId);
      this.#report("sending", fault, true);
      markRefused(store, bot.key, outbound, NOT_SHOWN);
    }
  }

  #report(part: "sending" | "listening", fault: ChannelFault, isWorthTelling: boolean): void {
    const { store, bot, warn } = this.uses;
    if (this.#ending.signal.aborted || (fault.kind === "limited" && !isWorthTelling)) return;
    const message = maskSecrets(fault.message, [bot]);
    bestEffort(() => noteTrouble(store, bot.key, part, message));
    const failed = part === "sending" ? "send to" : "listen to";
    if (isWorthTelling) warn(`Handoff cannot ${failed} ${bot.title}. ${message} Run "gimbal handoff test".`);
  }
}

function asFault(error: unknown): ChannelFault {
  return error instanceof ChannelFault ? error : new ChannelFault("down", messageOf(error));
}
