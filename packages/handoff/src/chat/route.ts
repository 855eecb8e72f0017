import type { ChatMessage } from "../channels/channel";
import type { Conversation } from "../mailroom/conversations";
import { MEMORY_MS } from "../mailroom/database";
import type { Desk } from "../mailroom/desks";
import type { Letter } from "../mailroom/inbox";
import { type Request, readButtonData } from "../mailroom/requests";
import { type Order, parseNumbers, parseOrder } from "./orders";
import type { Role } from "./roles";
import * as words from "./wording";

/** An order that waited longer than this may no longer be wanted. */
const STALE_MS = 10 * 60_000;
/** A conversation that closed longer ago than this is not what the person has in mind. */
const IN_MIND_MS = 12 * 3_600_000;

/** All that decides where a letter goes. */
export interface Scene {
  nowMs: number;
  role: Role | undefined;
  /** The live desks that serve this chat, best first. There is at least one. */
  desks: readonly Desk[];
  /** The one that the person wrote to last comes first. */
  conversations: readonly (Conversation & { isAway: boolean })[];
  /** The open ones, with the time at which this chat was shown each. */
  requests: readonly (Request & { shownAtMs?: number })[];
  repliedTo?: { conversation: string | null; request: string | null };
}

/** Indexes into the request's choices, or words. */
export type Reply = { choices: number[] } | { text: string };

export type Errand = { kind: "order"; order: Order; conversation?: string } | { kind: "guest"; conversation: string };

/** With no `desk`, any may do it. */
export type Route = { desk?: string } & (
  | { kind: "ignore" }
  | { kind: "note"; text: string; forget?: readonly string[] }
  | { kind: "list" }
  | { kind: "answer"; request: string; reply: Reply }
  | Errand
);

const note = (text: string): Route => ({ kind: "note", text });

/** Decides what a letter means and which desk deals with it. Every desk comes to the same answer. */
export function route(letter: Letter, scene: Scene): Route {
  const { incoming } = letter;
  const { role, desks, nowMs } = scene;
  const requests = scene.requests.filter(({ desk, untilMs }) => untilMs > nowMs && desks.some(({ id }) => id === desk));
  if (!role) return { kind: "ignore" };
  if (incoming.kind === "tap") {
    const { code, choice } = readButtonData(incoming.data);
    const request = requests.find((open) => open.code === code && choice < open.count);
    return request ? answer(request, { choices: [choice] }) : note(words.OVER);
  }

  if (letter.conversation !== null) return redeliver(letter, incoming, scene);
  if (incoming.text === "" && incoming.files.length === 0) return { kind: "ignore" };
  if (isStale(letter, incoming, nowMs)) return role === "owner" ? note(words.TOO_OLD) : { kind: "ignore" };
  if (role === "guest") return toGuestAgent(scene);

  const hasFiles = incoming.files.length > 0;
  const parsed = parseOrder(incoming.text);
  const order: Order = hasFiles && parsed.verb !== "new" ? { verb: "say", text: incoming.text } : parsed;
  if (order.verb === "help") return note(words.HELP);
  if (order.verb === "list") return { kind: "list", desk: desks[0]?.id };
  const found = toConversation(order, scene);
  if (order.verb !== "say" || hasFiles) return found;
  // Words cannot answer what their writer had not been shown.
  const shown = requests.filter(({ shownAtMs = Infinity }) => shownAtMs <= letter.receivedAtMs);
  const conversation = found.kind === "order" ? found.conversation : undefined;
  return toRequest(order.text, shown, scene.repliedTo?.request, conversation) ?? found;
}

function answer({ desk, code }: Request, reply: Reply): Route {
  return { kind: "answer", desk, request: code, reply };
}

function isStale({ receivedAtMs }: Letter, { sentAtMs }: ChatMessage, nowMs: number): boolean {
  // No service holds a message back for days, so such a stamp only shows that a clock is wrong.
  const writtenAtMs = nowMs - sentAtMs > MEMORY_MS ? receivedAtMs : Math.min(sentAtMs, receivedAtMs);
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
  return worded && answer(worded, { text });
}

/** Where the conversation runs, else another OpenCode in its folder, which has the same history. */
function deskOf({ desk, directory }: Conversation, desks: readonly Desk[]): Desk | undefined {
  return desks.find(({ id }) => id === desk) ?? desks.find((other) => other.directory === directory);
}

/** The conversations that a live OpenCode is known to have open, and one that the person has in mind. */
export function openConversations<Each extends Conversation>(all: readonly Each[], desks: readonly Desk[]): Each[] {
  return all.filter((each) => desks.some(({ id }) => id === each.desk) || (each.chosenAtMs > 0 && deskOf(each, desks)));
}

function toConversation(order: Order, { desks, conversations, repliedTo, nowMs }: Scene): Route {
  const open = openConversations(conversations, desks);
  const inMind = conversations.filter((each) => nowMs - each.chosenAtMs < IN_MIND_MS);
  const running = open.filter((each) => desks.some(({ id }) => id === each.desk));
  const meant = repliedTo?.conversation
    ? conversations.find(({ id }) => id === repliedTo.conversation)
    : (inMind[0] ?? running[0]);
  const desk = meant && deskOf(meant, desks);
  if (desk && order.verb !== "new") return { kind: "order", order, desk: desk.id, conversation: meant.id };

  if (order.verb !== "new" && (meant || repliedTo?.conversation)) {
    // The message is not passed to whatever else is open, since that may be another project.
    const forget = inMind.filter((each) => !deskOf(each, desks)).map(({ id }) => id);
    return { kind: "note", text: words.hasClosed(meant?.label ?? "That conversation"), forget };
  }
  const starter = desk ?? desks.find(({ directory }) => directory !== null);
  if (!starter) return note(words.NO_OPENCODE);
  if (order.verb !== "new" && order.verb !== "say") return note(words.NO_CONVERSATION);
  return { kind: "order", order, desk: starter.id };
}

function toGuestAgent({ conversations, desks }: Scene): Route {
  const shared = conversations.find(({ isAway, desk }) => isAway && desks.some(({ id }) => id === desk));
  return shared ? { kind: "guest", desk: shared.desk, conversation: shared.id } : note(words.NOT_SHARED);
}

/** The desk that was handing it over has died. */
function redeliver(letter: Letter, message: ChatMessage, { conversations, desks, nowMs }: Scene): Route {
  const conversation = conversations.find(({ id }) => id === letter.conversation);
  if (!conversation || isStale(letter, message, nowMs)) return { kind: "ignore" };
  const desk = deskOf(conversation, desks);
  if (!desk) return note(words.mayBeLost(conversation.label));
  const order = parseOrder(message.text);
  const text = order.verb === "new" ? order.text : message.text;
  return { kind: "order", order: { verb: "say", text }, desk: desk.id, conversation: conversation.id };
}
