import type { ChatMessage } from "../channels/channel";
import type { Conversation } from "../store/conversations";
import { RETENTION_MS } from "../store/database";
import type { InboundMessage } from "../store/inbox";
import { type Instance, isAmong } from "../store/instances";
import type { Subject } from "../store/outbox";
import { type Request, readButtonData } from "../store/requests";
import { isBareAnswer, isRefusal, startsWithYes } from "./answers";
import { type ChatCommand, parseCommand, parseNumbers } from "./commands";
import type { Role } from "./roles";
import * as words from "./wording";

/** A command that waited longer than this may no longer be wanted. */
const STALE_MS = 10 * 60_000;
/** A conversation that closed longer ago than this is not what the person has in mind. */
const RECENTLY_CHOSEN_MS = 12 * 3_600_000;

/** All that decides where a message goes. */
export interface RoutingState {
  nowMs: number;
  role: Role | undefined;
  /** The live instances that serve this chat, best first. There is at least one. */
  instances: readonly Instance[];
  /** The one that the person wrote to last comes first. */
  conversations: readonly (Conversation & { isAway: boolean; wroteAtMs?: number; askedAtMs?: number })[];
  /** The open ones, with the time at which this chat was shown each. */
  requests: readonly (Request & { shownAtMs?: number; wasRefused?: boolean })[];
  repliedTo?: Subject;
}

/** Indexes into the request's choices, or words. */
export type Reply = { choices: number[] } | { text: string };

export type ConversationRoute =
  { kind: "command"; command: ChatCommand; conversation?: string } | { kind: "guest"; conversation: string };

/** With no `instance`, any may do it. */
export type Route = { instance?: string } & (
  | { kind: "ignore" }
  | { kind: "note"; text: string; forget?: readonly string[] }
  /** With `among`, the message is held until the person says which of these it is for. */
  | { kind: "list"; among?: readonly string[] }
  | { kind: "answer"; request: string; reply: Reply }
  | ConversationRoute
);

const note = (text: string): Route => ({ kind: "note", text });

/** Decides what a message means and which instance deals with it. Every instance comes to the same answer. */
export function route(inbound: InboundMessage, state: RoutingState): Route {
  const { incoming } = inbound;
  const { role, instances, nowMs } = state;
  const requests = state.requests.filter(({ instance, untilMs }) => untilMs > nowMs && isAmong(instances, instance));
  if (!role) return { kind: "ignore" };
  if (incoming.kind === "tap") {
    const { code, choice } = readButtonData(incoming.data);
    const request = requests.find((open) => open.code === code && choice < open.count && !open.wasRefused);
    return request ? answer(request, { choices: [choice] }) : note(words.OVER);
  }

  if (inbound.conversation !== null) return redeliver(inbound, incoming, state);
  if (incoming.text === "" && incoming.files.length === 0) return { kind: "ignore" };
  if (isStale(inbound, incoming, nowMs)) return role === "owner" ? note(words.TOO_OLD) : { kind: "ignore" };
  if (role === "guest") return toGuestAgent(state);

  const hasFiles = incoming.files.length > 0;
  const parsed = parseCommand(incoming.text);
  const command: ChatCommand = hasFiles && parsed.verb !== "new" ? { verb: "say", text: incoming.text } : parsed;
  if (command.verb === "help") return note(words.HELP);
  if (command.verb === "list") return { kind: "list", instance: instances[0]?.id };
  const found = toConversation(command, state);
  if (command.verb !== "say" || hasFiles) return found;
  // Words cannot answer what their writer had not been shown.
  const shown = requests.filter(({ shownAtMs = Infinity }) => shownAtMs <= inbound.receivedAtMs);
  const conversation = found.kind === "command" ? found.conversation : undefined;
  const answered = toRequest(command.text, shown, state.repliedTo?.request, conversation);
  if (answered && (answered.kind !== "answer" || "choices" in answered.reply)) return answered;
  const others = state.repliedTo ? [] : othersThatAsked(command.text, conversation, state);
  if (others.length > 0) return { kind: "list", instance: instances[0]?.id, among: [...others, conversation ?? ""] };
  const awaited = shown.find((request) => request.takes === "note" && request.conversation === conversation);
  const meansYes = awaited && !state.repliedTo && startsWithYes(command.text);
  return answered ?? (meansYes ? note(words.toAllow(awaited.first)) : found);
}

/** The conversations, beside the usual one, that a message which replies to nothing may be meant for. */
function othersThatAsked(text: string, usual: string | undefined, state: RoutingState): string[] {
  const { conversations, instances, nowMs } = state;
  const usualOne = conversations.find(({ id }) => id === usual);
  const usualActiveAtMs = Math.max(usualOne?.chosenAtMs ?? 0, usualOne?.wroteAtMs ?? 0);
  return openConversations(conversations, instances)
    .filter(({ id, chosenAtMs, wroteAtMs = 0, askedAtMs = 0 }) => {
      const isUnanswered = askedAtMs > chosenAtMs && nowMs - askedAtMs < RECENTLY_CHOSEN_MS;
      return id !== usual && (isUnanswered || (wroteAtMs > usualActiveAtMs && isBareAnswer(text)));
    })
    .map(({ id }) => id);
}

function answer({ instance, code }: Request, reply: Reply): Route {
  return { kind: "answer", instance, request: code, reply };
}

function isStale({ receivedAtMs }: InboundMessage, { sentAtMs }: ChatMessage, nowMs: number): boolean {
  // No service holds a message back for days, so such a stamp only shows that a clock is wrong.
  const writtenAtMs = nowMs - sentAtMs > RETENTION_MS ? receivedAtMs : Math.min(sentAtMs, receivedAtMs);
  return nowMs - writtenAtMs > STALE_MS;
}

function toRequest(
  text: string,
  open: readonly Request[],
  repliedTo: string | null | undefined,
  conversation: string | undefined,
): Route | undefined {
  const numbers = parseNumbers(text);
  const candidates = repliedTo ? open.filter(({ code }) => code === repliedTo) : open;
  const chosen = candidates.find(({ first, count }) => numbers?.every((each) => each >= first && each < first + count));
  if (chosen && numbers) {
    if (numbers.length > 1 && chosen.takes !== "several") return note(words.ONLY_ONE);
    return answer(chosen, { choices: numbers.map((number) => number - chosen.first) });
  }
  if (repliedTo && numbers && candidates.length === 0) return note(words.OVER);
  const worded = candidates.find(({ takes, ...request }) =>
    takes === "note"
      ? repliedTo && !numbers
      : takes !== "choice" && (repliedTo || request.conversation === conversation),
  );
  if (worded?.takes === "note" && !isRefusal(text)) return note(words.toAllow(worded.first));
  return worded && answer(worded, { text });
}

/** Where the conversation runs, else another OpenCode in its folder, which has the same history. */
function instanceOf({ instance, directory }: Conversation, instances: readonly Instance[]): Instance | undefined {
  return instances.find(({ id }) => id === instance) ?? instances.find((other) => other.directory === directory);
}

/** The conversations that a live OpenCode is known to have open, and one that the person has in mind. */
export function openConversations<Each extends Conversation>(
  all: readonly Each[],
  instances: readonly Instance[],
): Each[] {
  return all.filter(
    (each) => isAmong(instances, each.instance) || (each.chosenAtMs > 0 && instanceOf(each, instances)),
  );
}

function toConversation(command: ChatCommand, { instances, conversations, repliedTo, nowMs }: RoutingState): Route {
  const recentlyChosen = conversations.filter((each) => nowMs - each.chosenAtMs < RECENTLY_CHOSEN_MS);
  const running = conversations.find((each) => isAmong(instances, each.instance));
  const meant = repliedTo?.conversation
    ? conversations.find(({ id }) => id === repliedTo.conversation)
    : (recentlyChosen[0] ?? running);
  const instance = meant && instanceOf(meant, instances);
  if (instance && command.verb !== "new")
    return { kind: "command", command, instance: instance.id, conversation: meant.id };

  if (command.verb !== "new" && (meant || repliedTo?.conversation)) {
    // The message is not passed to whatever else is open, since that may be another project.
    const forget = recentlyChosen.filter((each) => !instanceOf(each, instances)).map(({ id }) => id);
    return { kind: "note", text: words.hasClosed(meant?.label ?? "That conversation"), forget };
  }
  const starter = instance ?? instances.find(({ directory }) => directory !== null);
  if (!starter) return note(words.NO_OPENCODE);
  if (command.verb !== "new" && command.verb !== "say") return note(words.NO_CONVERSATION);
  return { kind: "command", command, instance: starter.id };
}

function toGuestAgent({ conversations, instances }: RoutingState): Route {
  const shared = conversations.find(({ isAway, instance }) => isAway && isAmong(instances, instance));
  return shared ? { kind: "guest", instance: shared.instance, conversation: shared.id } : note(words.NOT_SHARED);
}

/** The instance that was handing it over has died. */
function redeliver(
  inbound: InboundMessage,
  message: ChatMessage,
  { conversations, instances, nowMs }: RoutingState,
): Route {
  const conversation = conversations.find(({ id }) => id === inbound.conversation);
  if (!conversation || isStale(inbound, message, nowMs)) return { kind: "ignore" };
  const instance = instanceOf(conversation, instances);
  if (!instance) return note(words.mayBeLost(conversation.label));
  const command = parseCommand(message.text);
  const text = command.verb === "new" ? command.text : message.text;
  return { kind: "command", command: { verb: "say", text }, instance: instance.id, conversation: conversation.id };
}
