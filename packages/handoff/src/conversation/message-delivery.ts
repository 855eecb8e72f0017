import { messageOf, paragraphs, type TranscriptEntry, type Turn } from "@opencode-gimbal/core";
import type { Delivery } from "../broker/inbox-worker";
import { addressInbound, finishInbound } from "../store/inbox";
import { attach } from "./attachments";
import type { Context } from "./conversations";

const MOST_FILES = 10;

interface Unconfirmed {
  conversation: string;
  text: string;
}

/** Hands an owner's message to OpenCode exactly once, even if a process dies on the way. */
export class MessageDelivery {
  /** By message. OpenCode takes a message before it saves it, so only the turn's own progress proves that it has. */
  readonly #unconfirmed = new Map<number, Unconfirmed>();
  readonly #confirmed = new WeakSet<Turn>();

  constructor(private readonly uses: Context) {}

  async deliver({ inbound, message, bot }: Delivery, conversation: string, words: string): Promise<"sent" | "done"> {
    const { host, store, broker, conversations } = this.uses;
    const { seq, sentAtMs } = inbound;
    if (sentAtMs !== null && hasArrived(await host.sessions.transcript(conversation), words, sentAtMs)) return "done";
    if (message.files.length > MOST_FILES) throw new Error(`Send at most ${MOST_FILES} files in one message.`);
    const attached = await Promise.all(
      message.files.map(async (file) => {
        const bytes = await bot.channel.download(file, host.closed).catch((error) => {
          throw new Error(`${file.name} could not be fetched, so nothing was sent. ${messageOf(error)}`);
        });
        return attach(file.name, bytes);
      }),
    );
    const notes = await Promise.all(
      attached.flatMap((each) => ("text" in each ? broker.outbox.redact(each.text) : [])),
    );
    const files = attached.flatMap((each) => ("file" in each ? each.file : []));
    const text = paragraphs(words, ...notes) || "See what I attached.";
    const identity = { key: `${bot.key} ${message.id}`, firstSentAtMs: sentAtMs ?? Date.now() };
    const origin = { kind: "person", via: bot.title } as const;
    const agent = conversations.nextAgent.get(conversation);

    addressInbound(store, seq, conversation, identity.firstSentAtMs);
    this.#unconfirmed.set(seq, { conversation, text });
    try {
      await host.sessions.send(conversation, { text, files, identity, agent, origin });
      conversations.nextAgent.delete(conversation);
    } catch (error) {
      this.#unconfirmed.delete(seq);
      throw error;
    }
    return "sent";
  }

  /** The turn has finished a step, or ended. */
  confirm(turn: Turn): void {
    if (this.#confirmed.has(turn)) return;
    this.#confirmed.add(turn);
    const [seq] = this.#unconfirmedIn(turn.session.id).find(([, { text }]) => text === turn.text) ?? [];
    if (seq !== undefined) this.#finish(seq);
  }

  /** What the person cancelled must not come back. */
  giveUp(conversation: string): void {
    for (const [seq] of this.#unconfirmedIn(conversation)) this.#finish(seq);
  }

  #unconfirmedIn(conversation: string): [number, Unconfirmed][] {
    return [...this.#unconfirmed].filter(([, each]) => each.conversation === conversation);
  }

  #finish(seq: number): void {
    this.#unconfirmed.delete(seq);
    finishInbound(this.uses.store, seq);
  }
}

/** A summary may stand where the message was. */
export function hasArrived(transcript: readonly TranscriptEntry[], words: string, sinceMs: number): boolean {
  const isIt = (text: string) => words === "" || `${text}\n`.startsWith(`${words}\n`);
  return transcript.some(
    ({ role, text, atMs }) => atMs >= sinceMs && (role === "summary" || (role === "user" && isIt(text))),
  );
}
