import { formatDuration, paragraphs } from "@opencode-gimbal/core";
import type { Bot } from "../channels/bots";
import type { Reply } from "../chat/route";
import { shorten } from "../chat/text";
import { queueOutbound, shownAt, wasRefused } from "../store/outbox";
import { buttonData, closeRequest, openRequest, type Request } from "../store/requests";
import { hasFailedToSend } from "../store/troubles";
import type { BrokerContext } from "./context";
import { isTooLong, type Outbox, partsFor, type Recipient } from "./outbox";

const MOST_BUTTONS = 12;
const LONGEST_LABEL = 60;
/** A service that is down is tried at least once a minute, so an older failure says nothing about now. */
const RECENT_MS = 90_000;

const HINTS: Record<Request["takes"], string> = {
  choice: "Tap one, or type its number.",
  note: "Tap one, or type its number. To say no and why, reply to this message.",
  words: "Tap one, type its number, or write your own answer.",
  several: "Tap one, type several numbers, or write your own answer.",
};

export interface RequestSpec extends Recipient {
  text: string;
  choices: readonly string[];
  takes?: Request["takes"];
  lifeMs: number;
  /** Asked several times a second. Once it gives a reason, the request is withdrawn with those words. */
  whyWithdrawn?(): string | undefined;
  /** Someone is held up meanwhile, so it ends as soon as no chat can show it. */
  failsFast?: boolean;
}

/** `not-shown`: no chat that can answer was shown it. */
export type Outcome = { kind: "answered"; reply: Reply; via: string } | { kind: "expired" | "withdrawn" | "not-shown" };

interface Waiting {
  ask: RequestSpec;
  request: Request;
  /** After the guard. */
  labels: readonly string[];
  answerable: readonly Bot[];
  resolve(outcome: Outcome): void;
}

/** The requests that this instance has put to the chats. Each is answered at most once. */
export class Requests {
  readonly #waiting = new Map<string, Waiting>();

  constructor(private readonly uses: BrokerContext & { outbox: Outbox }) {}

  async ask(ask: RequestSpec): Promise<Outcome> {
    const { store, instanceId, outbox, closed, wake } = this.uses;
    const { conversation = null, takes = "choice", lifeMs } = ask;
    const bots = ask.bot ? [ask.bot] : this.uses.bots;
    const [text = "", ...labels] = await outbox.inOrder(() =>
      Promise.all([ask.text, ...ask.choices].map((each) => outbox.check(each))),
    );
    // What cannot be read in full must not be approved.
    const isWhole = (bot: Bot) => !isTooLong(partsFor(bot, [text, ...labels].join("\n")));
    const takesAnswers = await Promise.all(bots.map(async (bot) => isWhole(bot) && (await this.#takesAnswers(bot))));
    const answerable = bots.filter((_bot, index) => takesAnswers[index]);
    if (closed.aborted || ask.whyWithdrawn?.()) return { kind: "withdrawn" };
    for (const bot of bots.filter((each) => !answerable.includes(each))) {
      const notice = isWhole(bot) ? text : `${shorten(text, 300)}\n\nIt is too long to show here.`;
      outbox.say(`${notice}\n\nOnly OpenCode can take the answer.`, { bot, conversation: ask.conversation });
    }
    if (answerable.length === 0) return { kind: "not-shown" };

    const untilMs = Date.now() + lifeMs;
    const request = store.transaction(() => {
      const opened = openRequest(store, { instance: instanceId, conversation, count: labels.length, takes, untilMs });
      for (const bot of answerable) this.#queue(bot, opened, text, labels);
      return opened;
    });
    wake();
    return new Promise((resolve) => this.#waiting.set(request.code, { ask, request, labels, answerable, resolve }));
  }

  /** False if the request is over. */
  answer(code: string, reply: Reply, bot: Bot): boolean {
    this.review();
    const waiting = this.#waiting.get(code);
    if (!waiting) return false;
    const inWords = waiting.request.takes === "note" ? "no, and why" : "in words";
    const said = "text" in reply ? inWords : reply.choices.map((index) => waiting.labels[index]).join(", ");
    this.#end(waiting, { kind: "answered", reply, via: bot.title }, `Answered: ${shorten(said, LONGEST_LABEL)}`);
    return true;
  }

  /** Ends those that have expired, or that no longer matter. */
  review(): void {
    for (const waiting of this.#waiting.values()) {
      const { ask, request, answerable } = waiting;
      const isShown = () => shownAt(this.uses.store, request.code).size > 0;
      const withdrawal = ask.whyWithdrawn?.();
      const isRefused = answerable.every(({ key }) => wasRefused(this.uses.store, key, request.code));
      if (withdrawal) this.#end(waiting, { kind: "withdrawn" }, withdrawal);
      else if (isRefused) this.#end(waiting, { kind: "not-shown" }, "This could not be shown whole.");
      else if (Date.now() >= request.untilMs) {
        const ending = `No answer came in ${formatDuration(ask.lifeMs)}, which counts as no.`;
        this.#end(waiting, { kind: isShown() ? "expired" : "not-shown" }, ending);
      } else if (ask.failsFast && answerable.every((bot) => this.#isDown(bot)) && !isShown()) {
        this.#end(waiting, { kind: "not-shown" }, "This could not be sent in time.");
      }
    }
  }

  withdrawAll(ending: string): void {
    for (const waiting of this.#waiting.values()) this.#end(waiting, { kind: "withdrawn" }, ending);
  }

  #queue(bot: Bot, { code, first, conversation, takes }: Request, text: string, labels: readonly string[]): void {
    const numbered = labels.map((label, index) => `${first + index}. ${label}`);
    const buttons = numbered.slice(0, MOST_BUTTONS).map((label, index) => ({
      label: shorten(label, LONGEST_LABEL, bot.channel.sizeOf),
      data: buttonData(code, index),
    }));
    const hint = labels.length > 0 ? HINTS[takes] : "Write your answer.";
    const parts = partsFor(bot, paragraphs(text, numbered.join("\n"), hint));
    const about = { bot: bot.key, conversation, request: code, asks: true };
    for (const [index, part] of parts.entries())
      queueOutbound(this.uses.store, {
        ...about,
        text: part,
        buttons: index === parts.length - 1 ? buttons : undefined,
      });
  }

  async #takesAnswers(bot: Bot): Promise<boolean> {
    if (!bot.channel.whySendOnly) return true;
    if (this.#isDown(bot)) return false;
    return bot.channel.whySendOnly(this.uses.closed).then(
      (reason) => reason === undefined,
      () => false,
    );
  }

  #isDown({ key }: Bot): boolean {
    return hasFailedToSend(this.uses.store, key, Date.now() - RECENT_MS);
  }

  #end({ request, resolve }: Waiting, outcome: Outcome, ending: string): void {
    this.#waiting.delete(request.code);
    resolve(outcome);
    closeRequest(this.uses.store, request.code, ending);
    this.uses.wake();
  }
}
