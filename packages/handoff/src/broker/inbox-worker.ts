import { messageOf } from "@opencode-gimbal/core";
import pLimit from "p-limit";
import type { Bot } from "../channels/bots";
import type { ChatMessage, Incoming } from "../channels/channel";
import { roleOf } from "../chat/roles";
import { type ConversationRoute, openConversations, type Route, route } from "../chat/route";
import { shorten } from "../chat/text";
import { NO_CONVERSATION, OVER } from "../chat/wording";
import { allConversations, type Conversation, changeConversation, isAway } from "../store/conversations";
import {
  finishInbound,
  hasOpenInbound,
  type InboundMessage,
  markSent,
  nextInbound,
  storeInbound,
  takeInbound,
} from "../store/inbox";
import { hasNewestSettings, isAmong, liveInstances } from "../store/instances";
import { forgetQuestions, lastHeardFrom, shownAt, subjectOf, wasRefused } from "../store/outbox";
import { isKnownRequest, openRequests, readButtonData } from "../store/requests";
import { noteTrouble } from "../store/troubles";
import type { BrokerContext } from "./context";
import type { Outbox } from "./outbox";
import type { Requests } from "./requests";

const MOST_LISTED = 12;
const LIST_LIFE_MS = 5 * 60_000;
/** A backlog must not bring the same note once for each of its messages. */
const SAME_NOTE_MS = 1000;

export interface Delivery {
  route: ConversationRoute;
  inbound: InboundMessage;
  message: ChatMessage;
  bot: Bot;
}

interface Dependencies extends BrokerContext {
  bot: Bot;
  outbox: Outbox;
  requests: Requests;
  /** `sent`: OpenCode was given a message, and whoever gave it finishes the message once it has arrived. */
  deliver?(delivery: Delivery): Promise<"sent" | "done">;
}

/** Stores what one chat sends, and deals with the messages that are this instance's. */
export class InboxWorker {
  readonly #working = pLimit(1);
  #lastNote = { text: "", atMs: 0 };
  #lastList: object | undefined;

  constructor(private readonly uses: Dependencies) {}

  /** What is ignored is never stored. */
  async accept(incoming: Incoming): Promise<boolean> {
    const { store, bot, outbox, wake } = this.uses;
    if (incoming.kind === "message" && !incoming.isAddressed && !this.#subjectOf(incoming)) return false;
    if (incoming.kind === "tap" && incoming.isUnsigned && !isKnownRequest(store, readButtonData(incoming.data).code)) {
      return false;
    }
    if (!roleOf(incoming, bot)) {
      noteTrouble(store, bot.key, "stranger", `Ignored ${incoming.sender} in the chat ${incoming.chat}.`);
      return false;
    }
    const checked = incoming.kind === "tap" ? incoming : { ...incoming, text: await outbox.redact(incoming.text) };
    storeInbound(store, bot.key, checked);
    wake();
    return true;
  }

  /** Starts on the inbox, unless it is at work on it. */
  work(): void {
    if (this.#working.activeCount > 0 || !hasOpenInbound(this.uses.store, this.uses.bot.key)) return;
    this.#working(() => this.#workThrough()).catch(this.uses.warn);
  }

  async #workThrough(): Promise<void> {
    const { store, bot, outbox, closed } = this.uses;
    for (let next = this.#take(); next; next = this.#take()) {
      const state = await this.#carryOut(next.inbound, next.route).catch((error) => {
        outbox.say(`That failed: ${messageOf(error)}`, { bot });
      });
      if (closed.aborted) return;
      if (state === "sent") markSent(store, next.inbound.seq);
      else finishInbound(store, next.inbound.seq);
    }
  }

  #take(): { inbound: InboundMessage; route: Route } | undefined {
    const { store, instanceId } = this.uses;
    // Most looks find nothing, and need no lock.
    if (!this.#findOwn()) return undefined;
    return store.transaction(() => {
      const own = this.#findOwn();
      if (own) takeInbound(store, own.inbound.seq, instanceId);
      return own;
    });
  }

  #findOwn(): { inbound: InboundMessage; route: Route } | undefined {
    const { store, instanceId, bot, alerts } = this.uses;
    const instances = this.#instances();
    const instanceIds = instances.map(({ id }) => id);
    const inbound = instanceIds.includes(instanceId) ? nextInbound(store, bot.key, instanceIds) : undefined;
    if (!inbound) return undefined;
    const conversations = allConversations(store);
    const heard = conversations.length > 1 ? lastHeardFrom(store, bot.key) : new Map();
    const decided = route(inbound, {
      nowMs: Date.now(),
      role: roleOf(inbound.incoming, bot),
      instances,
      conversations: conversations.map((each) => ({ ...each, ...heard.get(each.id), isAway: isAway(each, alerts) })),
      requests: openRequests(store).map((each) => ({
        ...each,
        shownAtMs: shownAt(store, each.code).get(bot.key),
        wasRefused: wasRefused(store, bot.key, each.code),
      })),
      repliedTo: this.#subjectOf(inbound.incoming),
    });
    // An instance with older settings could take a new owner for a stranger.
    const isOwn = decided.instance === undefined ? hasNewestSettings(bot, instances) : decided.instance === instanceId;
    return isOwn ? { inbound, route: decided } : undefined;
  }

  async #carryOut(inbound: InboundMessage, decided: Route): Promise<"sent" | "done"> {
    const { store, bot, requests, deliver, warn } = this.uses;
    if (decided.kind === "note") {
      for (const id of decided.forget ?? []) changeConversation(store, id, { chosenAtMs: 0 });
      this.#note(decided.text);
    } else if (decided.kind === "answer") {
      if (!requests.answer(decided.request, decided.reply, bot)) this.#note(OVER);
    } else if (decided.kind === "list") {
      this.#offerConversations(inbound.incoming, decided.among).catch(warn);
    } else if (decided.kind !== "ignore" && inbound.incoming.kind === "message") {
      return deliver?.({ route: decided, inbound, message: inbound.incoming, bot }) ?? "done";
    }
    return "done";
  }

  async #offerConversations(held: Incoming, among?: readonly string[]): Promise<void> {
    const { store, bot, requests, wake } = this.uses;
    const instances = this.#instances();
    const open = openConversations(allConversations(store), instances)
      .filter(({ id }) => among?.includes(id) ?? true)
      .slice(0, MOST_LISTED);
    if (open.length === 0) return this.#note(NO_CONVERSATION);
    const list = {};
    if (!among) this.#lastList = list;
    const isWorking = ({ busy, instance }: Conversation) => busy && isAmong(instances, instance);
    const outcome = await requests.ask({
      bot,
      text:
        among && held.kind === "message"
          ? `Which conversation is "${shorten(held.text, 80)}" for? It has not been sent yet.`
          : "Which conversation should your messages go to?",
      choices: open.map((each) => `${each.label}${isWorking(each) ? " (working)" : ""}`),
      lifeMs: LIST_LIFE_MS,
      whyWithdrawn: () => (among || this.#lastList === list ? undefined : "There is a newer list."),
    });
    const chosen = outcome.kind === "answered" && "choices" in outcome.reply && open[outcome.reply.choices[0] ?? 0];
    if (!chosen) return;
    store.transaction(() => {
      changeConversation(store, chosen.id, { chosenAtMs: Date.now(), handedOff: 1 });
      forgetQuestions(store, bot.key);
      if (among) storeInbound(store, bot.key, { ...held, id: `${held.id} again` });
    });
    wake();
  }

  #note(text: string): void {
    const isRepeat = text === this.#lastNote.text && Date.now() - this.#lastNote.atMs < SAME_NOTE_MS;
    if (isRepeat && text !== OVER) return;
    this.#lastNote = { text, atMs: Date.now() };
    this.uses.outbox.say(text, { bot: this.uses.bot });
  }

  #instances() {
    return liveInstances(this.uses.store, Date.now()).filter(({ bot }) => bot === this.uses.bot.key);
  }

  #subjectOf(incoming: Incoming) {
    const replyTo = incoming.kind === "message" ? incoming.replyTo : undefined;
    return replyTo === undefined ? undefined : subjectOf(this.uses.store, this.uses.bot.key, replyTo);
  }
}
