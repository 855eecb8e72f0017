import { type Host, messageOf, type Origin, quoteMessage } from "@opencode-gimbal/core";
import type { Mail, MailLog } from "./mail-log";
import type { TeamRecord } from "./record";
import { LEAD } from "./schema";

/** OpenCode cuts a tool's output at 51,200 bytes or 2,000 lines. */
const TOOL_OUTPUT = { bytes: 45_000, lines: 1800 };

const NUDGE = "Mail reached you as your turn ended. It is above.";

interface Dependencies {
  host: Pick<Host, "sessions" | "decide">;
  log: MailLog;
  record: TeamRecord;
  save(): void;
  /** Something has happened that a waiting agent may be waiting for. */
  changed(): void;
}

/** Takes each recipient's mail to its session, once and in order. */
export class MailDelivery {
  /** By recipient, the id of the newest message that OpenCode has been given. */
  readonly #handedUpTo: Map<string, number>;
  /** By recipient, what it had been given when its current request was made. */
  readonly #inRequest = new Map<string, number>();
  readonly #delivering = new Map<string, Promise<void>>();
  /** Recipients who are waiting, and will take their mail themselves. */
  readonly #listening = new Set<string>();
  #paused = false;

  constructor(private readonly uses: Dependencies) {
    this.#handedUpTo = new Map(Object.entries(uses.record.keptUpTo));
  }

  undelivered(name: string): Mail[] {
    return this.uses.log.to(name, this.#handedUpTo.get(name));
  }

  isDelivering(name: string): boolean {
    return this.#delivering.has(name);
  }

  isListening(name: string): boolean {
    return this.#listening.has(name);
  }

  /** Never rejects. Mail that cannot be delivered now stays, and goes with the next. */
  deliver(name: string): Promise<void> {
    const running = this.#delivering.get(name);
    if (running || !this.#hasWork(name)) return running ?? Promise.resolve();
    const delivering = this.#sendAll(name).finally(() => {
      this.#delivering.delete(name);
      this.uses.changed();
    });
    this.#delivering.set(name, delivering);
    return delivering;
  }

  /** Holds the recipient's mail back during `wait`, and returns it as text. What does not fit is sent as usual. */
  async collect(name: string, wait: () => Promise<boolean>): Promise<string> {
    this.#listening.add(name);
    try {
      await this.#delivering.get(name);
      return (await wait()) ? this.#take(name) : "";
    } finally {
      this.#listening.delete(name);
      this.deliver(name);
    }
  }

  /** Nobody is woken until `resume`. */
  pause(): void {
    this.#paused = true;
  }

  resume(): void {
    this.#paused = false;
  }

  requestMade(name: string): void {
    this.#inRequest.set(name, this.#handedUpTo.get(name) ?? 0);
  }

  /** OpenCode can end a turn without showing the model a message that it saved at that very moment. */
  wakeIfUnread(name: string): void {
    const hasUnread = (this.#handedUpTo.get(name) ?? 0) > (this.#inRequest.get(name) ?? 0);
    if (hasUnread && this.undelivered(name).length === 0) this.uses.log.append({ to: name, text: NUDGE });
    this.deliver(name);
  }

  /** Mail that went in a tool's output is sure to be in the history only once a request has held it. */
  requestAnswered(name: string): void {
    this.#markKept(name, this.#inRequest.get(name) ?? 0);
  }

  quoted(mail: Mail): string {
    return quoteMessage(bodyOf(mail), this.#originOf(mail));
  }

  #markKept(name: string, upTo: number): void {
    const { record, save } = this.uses;
    if (upTo <= (record.keptUpTo[name] ?? 0)) return;
    record.keptUpTo[name] = upTo;
    save();
  }

  #hasWork(name: string): boolean {
    const isStopped = this.uses.record.members.some((member) => member.name === name && member.state === "stopped");
    return !this.#paused && !isStopped && !this.#listening.has(name) && this.undelivered(name).length > 0;
  }

  async #sendAll(name: string): Promise<void> {
    const { host, record } = this.uses;
    try {
      while (this.#hasWork(name)) {
        const [mail] = this.undelivered(name) as [Mail];
        await host.sessions.send(this.#sessionOf(name), { text: bodyOf(mail), origin: this.#originOf(mail) });
        if (this.#handedUpTo.get(name) === record.keptUpTo[name]) this.#markKept(name, mail.id);
        this.#handedUpTo.set(name, mail.id);
        if (mail.text !== NUDGE && !host.sessions.isBusy(this.#sessionOf(name))) this.wakeIfUnread(name);
      }
    } catch (error) {
      const summary = `Mail for ${name} could not be delivered, and has been kept: ${messageOf(error)}`;
      host.decide({ kind: "team", summary, notice: "warning", onceKey: summary });
    }
  }

  #take(name: string): string {
    const texts: string[] = [];
    let [bytes, lines] = [0, 0];
    for (const mail of this.undelivered(name)) {
      const text = this.quoted(mail);
      bytes += Buffer.byteLength(text) + 2;
      lines += text.split("\n").length + 1;
      if (bytes > TOOL_OUTPUT.bytes || lines > TOOL_OUTPUT.lines) break;
      texts.push(text);
      this.#handedUpTo.set(name, mail.id);
    }
    return texts.join("\n\n");
  }

  #originOf({ from }: Mail): Exclude<Origin, { kind: "person" }> {
    return from === undefined
      ? { kind: "feature", name: "teams" }
      : { kind: "agent", name: from, sessionId: this.#sessionOf(from) };
  }

  #sessionOf(name: string): string {
    const { members, conversationId } = this.uses.record;
    return name === LEAD ? conversationId : (members.find((member) => member.name === name)?.sessionId ?? "");
  }
}

/** The number tells two messages with the same words apart. */
function bodyOf({ id, text }: Mail): string {
  return `[mail ${id}] ${text}`;
}
