import { basename } from "node:path";
import type { Host, Store, Turn } from "@opencode-gimbal/core";
import type { Broker } from "../broker/broker";
import type { Outcome, RequestSpec } from "../broker/requests";
import type { Bot } from "../channels/bots";
import { asksSomething } from "../chat/answers";
import { shorten } from "../chat/text";
import type { Detail, HandoffSettings } from "../schema";
import { type Changes, changeConversation, claimConversation, conversationOf, isAway } from "../store/conversations";

export const LONGEST_TITLE = 50;

/** What the parts that deal with this OpenCode share. */
export interface Context {
  host: Host;
  store: Store;
  settings: HandoffSettings;
  broker: Broker;
  conversations: Conversations;
}

/** This OpenCode's conversations, as the chats know them. */
export class Conversations {
  /** The latest turn of each conversation that has had one here. */
  readonly #turns = new Map<string, Turn>();

  /** By conversation, the agent that the next message from a chat moves it to. */
  readonly nextAgent = new Map<string, string>();

  constructor(private readonly uses: Omit<Context, "conversations">) {}

  /** Makes this instance the one that messages for the conversation come to. */
  claim(id: string, changes: Changes): void {
    const { host, store, broker } = this.uses;
    const isNew = !conversationOf(store, id);
    const { directory } = host;
    store.transaction(() => {
      claimConversation(store, { id, instance: broker.instanceId, directory, label: basename(directory) });
      changeConversation(store, id, changes);
    });
    if (!isNew) return;
    host.sessions
      .list()
      .then((sessions) => this.rename(id, sessions.find((each) => each.id === id)?.title ?? ""))
      // The folder's name will do.
      .catch(() => {});
  }

  async rename(id: string, title: string): Promise<void> {
    const { host, store, broker } = this.uses;
    // OpenCode 1 names a conversation by its date until a model has written a title.
    if (title === "" || /^New session - \d{4}-/.test(title)) return;
    const label = `${basename(host.directory)} · ${shorten(await broker.outbox.check(title), LONGEST_TITLE)}`;
    changeConversation(store, id, { label });
  }

  turnStarted(turn: Turn): void {
    const { origin, session } = turn;
    this.#turns.set(session.id, turn);
    // A script's run must not take over the messages that the person meant for their own conversation.
    const isTyped = origin.kind === "person" && origin.via === undefined && this.uses.host.isAttended();
    if (isTyped) this.nextAgent.delete(session.id);
    this.claim(session.id, { busy: 1, ...(isTyped && { chosenAtMs: Date.now() }) });
  }

  forget(id: string): void {
    const turn = this.#turns.get(id);
    // A guest's question needs a turn to start from, but not its words.
    if (turn && this.isAway(id)) this.#turns.set(id, { ...turn, text: "", lastText: undefined });
    else this.#turns.delete(id);
  }

  lastTurn(id: string): Turn | undefined {
    return this.#turns.get(id);
  }

  isAway(id: string): boolean {
    return isAway(conversationOf(this.uses.store, id), this.uses.settings.alerts);
  }

  detail(id: string): Detail {
    return conversationOf(this.uses.store, id)?.detail ?? this.uses.settings.detail;
  }

  /** Sends text about the conversation to one chat, or else to all. */
  say(id: string, text: string, bot?: Bot): void {
    this.uses.broker.outbox.say(this.headed(id, text), { conversation: id, bot, asks: asksSomething(text) });
  }

  /** Puts a question about the conversation to the chats. */
  ask(id: string, request: RequestSpec): Promise<Outcome> {
    return this.uses.broker.requests.ask({ ...request, conversation: id, text: this.headed(id, request.text) });
  }

  /** Says which conversation the text is about. */
  headed(id: string, text: string): string {
    return `[${conversationOf(this.uses.store, id)?.label ?? basename(this.uses.host.directory)}]\n${text}`;
  }
}
