import { DETAILS, type Detail } from "../schema";

export type ChatCommand =
  | { verb: "help" | "list" | "status" | "stop" | "handback" }
  | { verb: "detail"; detail: Detail }
  /** With no name, it asks which there are. */
  | { verb: "agent"; name?: string }
  | { verb: "cap"; change: string }
  /** Words for the model, in a new conversation or in the one at hand. */
  | { verb: "new" | "say"; text: string };

const PLAIN: Readonly<Record<string, "help" | "list" | "status" | "stop" | "handback">> = {
  help: "help",
  start: "help",
  list: "list",
  status: "status",
  cap: "status",
  stop: "stop",
  handback: "handback",
  "hand back": "handback",
};
const LONGEST_COMMAND = 80;

/** Only a whole message is a command, so that "stop using tabs" reaches the model. The slash is optional. */
export function parseCommand(text: string): ChatCommand {
  const fresh = /^(?:\/new(?:\s|$)|\/?new(?::|[.!]?$))/i.exec(text);
  if (fresh) return { verb: "new", text: text.slice(fresh[0].length).trim() };
  if (text.length > LONGEST_COMMAND) return { verb: "say", text };

  // A phone capitalises the first letter, and may add a full stop.
  const words = text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/^\/|[.!。]+$/g, "")
    .replace(/\s+/g, " ")
    .trim();
  const verb = Object.hasOwn(PLAIN, words) ? PLAIN[words] : undefined;
  // Telegram sends /start by itself when a chat is opened. The bare word is for the model.
  if (verb && (words !== "start" || text.startsWith("/"))) return { verb };
  const detail = DETAILS.find((level) => words === `detail ${level}`);
  if (detail) return { verb: "detail", detail };
  const agent = /^agent(?: (\S+))?$/.exec(words);
  if (agent) return { verb: "agent", name: agent[1] };
  const [, change] = /^cap (\S+(?:usd|tokens|requests) \S+)$/.exec(words) ?? [];
  return change ? { verb: "cap", change } : { verb: "say", text };
}

/** `2`, or `1, 3`. Undefined for anything else. */
export function parseNumbers(text: string): number[] | undefined {
  if (text.length > LONGEST_COMMAND) return undefined;
  const plain = text.normalize("NFKC").replace(/[.)。]$/, "");
  return /^\d{1,3}([ ,、]+\d{1,3})*$/.test(plain) ? [...new Set(plain.split(/\D+/).map(Number))] : undefined;
}
