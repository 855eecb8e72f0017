import { messageOf, type Store } from "@opencode-gimbal/core";
import type { Bot } from "../channels/bots";
import type { ChatMessage, Incoming } from "../channels/channel";
import { roleOf } from "../chat/roles";
import { type Errand, openConversations, type Route, route } from "../chat/route";
import { NO_CONVERSATION, OVER } from "../chat/wording";
import { allConversations, type Conversation, changeConversation, isAway } from "../mailroom/conversations";
import { hasNewestSettings, liveDesks } from "../mailroom/desks";
import {
  finishLetter,
  hasOpenLetters,
  type Letter,
  markSent,
  nextLetter,
  storeLetter,
  takeLetter,
} from "../mailroom/inbox";
import { shownAt, subjectOf } from "../mailroom/outbox";
import { isKnownRequest, openRequests, readButtonData } from "../mailroom/requests";
import { noteTrouble } from "../mailroom/troubles";
import type { HandoffSettings } from "../schema";
import type { Asks } from "./asks";
import type { Post } from "./post";

const MOST_LISTED = 12;
const LIST_LIFE_MS = 5 * 60_000;
/** A backlog must not bring the same note once for each of its messages. */
const SAME_NOTE_MS = 1000;

export interface Delivery {
  errand: Errand;
  letter: Letter;
  message: ChatMessage;
  bot: Bot;
}

interface Dependencies {
  store: Store;
  deskId: string;
  bot: Bot;
  alerts: HandoffSettings["alerts"];
  post: Post;
  asks: Asks;
  closed: AbortSignal;
  /** `sent`: OpenCode was given a message, and whoever gave it finishes the letter once it has arrived. */
  deliver?(delivery: Delivery): Promise<"sent" | "done">;
  wake(): void;
  warn(error: unknown): void;
}

/** Stores what one chat sends, and deals with the letters that are this desk's. */
export class Clerk {
  #isWorking = false;
  #lastNote = { text: "", atMs: 0 };
  #lastList: object | undefined;

  constructor(private readonly uses: Dependencies) {}

  /** What is ignored is never stored. */
  async accept(incoming: Incoming): Promise<boolean> {
    const { store, bot, post, wake } = this.uses;
    if (incoming.kind === "message" && !incoming.isAddressed && !this.#subjectOf(incoming)) return false;
    if (incoming.kind === "tap" && incoming.isUnsigned && !isKnownRequest(store, readButtonData(incoming.data).code)) {
      return false;
    }
    if (!roleOf(incoming, bot)) {
      noteTrouble(store, bot.key, "stranger", `Ignored ${incoming.sender} in the chat ${incoming.chat}.`);
      return false;
    }
    const checked = incoming.kind === "tap" ? incoming : { ...incoming, text: await post.redact(incoming.text) };
    storeLetter(store, bot.key, checked);
    wake();
    return true;
  }

  /** Starts on the inbox, unless it is at work on it. */
  work(): void {
    if (this.#isWorking || !hasOpenLetters(this.uses.store, this.uses.bot.key)) return;
    this.#isWorking = true;
    this.#workThrough()
      .catch(this.uses.warn)
      .finally(() => {
        this.#isWorking = false;
      });
  }

  async #workThrough(): Promise<void> {
    const { store, bot, post, closed } = this.uses;
    for (let next = this.#take(); next; next = this.#take()) {
      const state = await this.#carryOut(next.letter, next.route).catch((error) => {
        post.say(`That failed: ${messageOf(error)}`, { bot });
      });
      if (closed.aborted) return;
      if (state === "sent") markSent(store, next.letter.seq);
      else finishLetter(store, next.letter.seq);
    }
  }

  #take(): { letter: Letter; route: Route } | undefined {
    const { store, deskId } = this.uses;
    // Most looks find nothing, and need no lock.
    if (!this.#findOwn()) return undefined;
    return store.transaction(() => {
      const own = this.#findOwn();
      if (own) takeLetter(store, own.letter.seq, deskId);
      return own;
    });
  }

  #findOwn(): { letter: Letter; route: Route } | undefined {
    const { store, deskId, bot, alerts } = this.uses;
    const desks = this.#desks();
    const deskIds = desks.map(({ id }) => id);
    const letter = deskIds.includes(deskId) ? nextLetter(store, bot.key, deskIds) : undefined;
    if (!letter) return undefined;
    const decided = route(letter, {
      nowMs: Date.now(),
      role: roleOf(letter.incoming, bot),
      desks,
      conversations: allConversations(store).map((each) => ({ ...each, isAway: isAway(each, alerts) })),
      requests: openRequests(store).map((each) => ({ ...each, shownAtMs: shownAt(store, each.code).get(bot.key) })),
      repliedTo: this.#subjectOf(letter.incoming),
    });
    // A desk with older settings could take a new owner for a stranger.
    const isOwn = decided.desk === undefined ? hasNewestSettings(bot, desks) : decided.desk === deskId;
    return isOwn ? { letter, route: decided } : undefined;
  }

  async #carryOut(letter: Letter, decided: Route): Promise<"sent" | "done"> {
    const { store, bot, asks, deliver, warn } = this.uses;
    if (decided.kind === "note") {
      for (const id of decided.forget ?? []) changeConversation(store, id, { chosenAtMs: 0 });
      this.#note(decided.text);
    } else if (decided.kind === "answer") {
      if (!asks.answer(decided.request, decided.reply, bot)) this.#note(OVER);
    } else if (decided.kind === "list") {
      this.#offerConversations().catch(warn);
    } else if (decided.kind !== "ignore" && letter.incoming.kind === "message") {
      return deliver?.({ errand: decided, letter, message: letter.incoming, bot }) ?? "done";
    }
    return "done";
  }

  async #offerConversations(): Promise<void> {
    const { store, bot, asks } = this.uses;
    const desks = this.#desks();
    const open = openConversations(allConversations(store), desks).slice(0, MOST_LISTED);
    if (open.length === 0) return this.#note(NO_CONVERSATION);
    const list = {};
    this.#lastList = list;
    const isWorking = ({ busy, desk }: Conversation) => busy && desks.some(({ id }) => id === desk);
    const outcome = await asks.ask({
      bot,
      text: "Which conversation should your messages go to?",
      choices: open.map((each) => `${each.label}${isWorking(each) ? " (working)" : ""}`),
      lifeMs: LIST_LIFE_MS,
      whyMoot: () => (this.#lastList === list ? undefined : "There is a newer list."),
    });
    const chosen = outcome.kind === "answered" && "choices" in outcome.reply && open[outcome.reply.choices[0] ?? 0];
    if (chosen) changeConversation(store, chosen.id, { chosenAtMs: Date.now(), handedOff: 1 });
  }

  #note(text: string): void {
    const isRepeat = text === this.#lastNote.text && Date.now() - this.#lastNote.atMs < SAME_NOTE_MS;
    if (isRepeat && text !== OVER) return;
    this.#lastNote = { text, atMs: Date.now() };
    this.uses.post.say(text, { bot: this.uses.bot });
  }

  #desks() {
    return liveDesks(this.uses.store, Date.now()).filter(({ bot }) => bot === this.uses.bot.key);
  }

  #subjectOf(incoming: Incoming) {
    const replyTo = incoming.kind === "message" ? incoming.replyTo : undefined;
    return replyTo === undefined ? undefined : subjectOf(this.uses.store, this.uses.bot.key, replyTo);
  }
}
