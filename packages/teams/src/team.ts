import { EventEmitter, once } from "node:events";
import { type Host, suggest, type Turn, type TurnOutcome } from "@opencode-gimbal/core";
import pLimit from "p-limit";
import { releaseTasks } from "./board";
import { unmergedWork } from "./git/worktrees";
import { MailDelivery } from "./mail-delivery";
import { mailRefusal } from "./mail-limits";
import { type Mail, MailLog } from "./mail-log";
import { type Member, type TeamRecord, teamFolder, writeRecord } from "./record";
import { EVERYONE, LEAD, type TeamsSettings } from "./schema";

const LONGEST_REPORT = 8000;
/** A sender waits this long for a delivery, which may be queued behind the limit on subagents. */
const DELIVERY_WAIT_MS = 2000;

/** One conversation's team, as this process runs it. */
export class Team {
  readonly delivery: MailDelivery;
  readonly log: MailLog;
  /** The person's message that the lead has yet to be shown. */
  unreadMessage?: Turn;
  /** A member has worked since the person was last told what is unmerged. */
  hasNews = false;
  /** The lead's wait was cut short, and it is not yet known whether by Esc. */
  #isOnHold = false;
  readonly #folder: string;
  readonly #events = new EventEmitter().setMaxListeners(0);
  /** By sender, since the person last wrote. */
  readonly #sentAtMs = new Map<string, number[]>();
  /** Git lets one command at a time change a repository. */
  readonly withGitLock = pLimit(1);

  constructor(
    readonly host: Host,
    readonly settings: TeamsSettings,
    readonly record: TeamRecord,
  ) {
    this.#folder = teamFolder(record.conversationId);
    this.log = new MailLog(this.#folder);
    this.delivery = new MailDelivery({
      host,
      record,
      log: this.log,
      save: () => this.save(),
      changed: () => this.#changed(),
    });
  }

  /** Those that have not been stopped. */
  get members(): Member[] {
    return this.record.members.filter(({ state }) => state !== "stopped");
  }

  /** The member of that name, in any letter case. Throws with the names that there are. */
  member(name: string): Member {
    const found = this.record.members.find((member) => member.name.toLowerCase() === name.toLowerCase());
    if (found) return found;
    const names = this.record.members.map((member) => member.name);
    const help = suggest(name, names, "Spawn one first.");
    throw new Error(`The team has no member called ${JSON.stringify(name.slice(0, 60))}. ${help}`);
  }

  /** The name of the lead or the member that a session is. */
  nameOf(sessionId: string): string | undefined {
    if (sessionId === this.record.conversationId) return LEAD;
    return this.record.members.find((member) => member.sessionId === sessionId)?.name;
  }

  isAtWork({ name, sessionId, state }: Member): boolean {
    return state === "working" || this.delivery.isDelivering(name) || this.host.sessions.isBusy(sessionId);
  }

  save(): void {
    writeRecord(this.#folder, this.record);
    this.#changed();
  }

  async findUnmerged(): Promise<void> {
    await markUnmerged(this.record);
    this.save();
  }

  /** An agent's own message. Returns the names that it went to. */
  async send(from: string, to: string, text: string): Promise<string[]> {
    const recipients = this.#recipients(from, to);
    const sentAtMs = this.#sentAtMs.get(from) ?? [];
    const refusal = mailRefusal(text, sentAtMs, this.settings, Date.now());
    if (refusal) throw new Error(refusal);
    this.#sentAtMs.set(from, [...sentAtMs, Date.now()]);
    const redacted = await this.host.redact(text);
    for (const name of recipients) this.post({ from, to: name, text: redacted });
    await this.#until(
      () => !recipients.some((name) => this.delivery.isDelivering(name)),
      AbortSignal.timeout(DELIVERY_WAIT_MS),
    );
    return recipients;
  }

  /** Its text must have passed the guard. */
  post(mail: Omit<Mail, "id">): void {
    this.log.append(mail);
    this.delivery.deliver(mail.to);
    this.#changed();
  }

  /**
   * Waits until `name` has mail or those it waits for are idle, and returns its mail. Reports alone do not end the
   * wait, so that the lead spends one request on them all. After `cancel`, the mail stays undelivered.
   */
  waitForMail(
    name: string,
    awaited: () => readonly Member[],
    signals: { cancel: AbortSignal; timeout?: AbortSignal },
  ): Promise<string> {
    const { cancel, timeout = cancel } = signals;
    const hasMail = () => this.delivery.undelivered(name).some(({ isReport }) => !isReport);
    const isQuiet = () =>
      !awaited().some((member) => this.isAtWork(member) && (name === LEAD || !this.delivery.isListening(member.name)));
    return this.delivery.collect(name, async () => {
      this.#changed();
      const isInterrupted = () => name === LEAD && this.unreadMessage !== undefined;
      await this.#until(() => hasMail() || isQuiet() || isInterrupted(), AbortSignal.any([cancel, timeout]));
      // After Esc, the mail that was held back must not start another turn.
      if (cancel.aborted && name === LEAD) {
        this.#isOnHold = true;
        this.delivery.pause();
      }
      return !cancel.aborted;
    });
  }

  async #until(isDone: () => boolean, signal: AbortSignal): Promise<void> {
    while (!isDone() && !signal.aborted) await once(this.#events, "changed", { signal }).catch(() => {});
  }

  personWrote(): void {
    this.#sentAtMs.clear();
    this.#resume();
  }

  interruptWait(message: Turn): void {
    this.unreadMessage = message;
    this.#changed();
  }

  leadGoesOn(): void {
    if (this.#isOnHold) this.#resume();
  }

  #resume(): void {
    this.#isOnHold = false;
    this.delivery.resume();
    for (const name of [LEAD, ...this.members.map((member) => member.name)]) this.delivery.deliver(name);
  }

  memberStarted(member: Member): void {
    if (member.state === "stopped") return;
    member.state = "working";
    this.hasNews = true;
    this.save();
  }

  async memberEnded(member: Member, { lastText }: Turn, { status, error }: TurnOutcome): Promise<void> {
    const { name } = member;
    member.unmerged = await hasUnmerged(this.record, member);
    if (member.state !== "working") return this.save();
    const said = lastText ?? (await this.#lastAnswer(member));
    const words = (await this.host.redact(said).catch(() => "")).slice(-LONGEST_REPORT);
    if (status === "succeeded") {
      const heading =
        member.access === "plan" ? "My plan, which needs approval before I can write:" : "I have finished.";
      this.post({ from: name, to: LEAD, text: `${heading}\n${words}`.trim(), isReport: member.access !== "plan" });
      this.delivery.wakeIfUnread(name);
    } else if (status === "failed") {
      const released = releaseTasks(this.record.tasks, name).map(({ seq }) => seq);
      const tasks = released.length > 0 ? ` Its tasks are pending again: ${released.join(", ")}.` : "";
      const cause = await this.host.redact(error ?? "OpenCode gave no cause.").catch(() => "");
      this.post({
        to: LEAD,
        text: `${name} failed: ${cause.slice(0, LONGEST_REPORT)}\nIts files are kept, and mail wakes it.${tasks}`,
      });
    }
    if (member.state === "working")
      member.state = ({ succeeded: "idle", failed: "failed", cancelled: "interrupted" } as const)[status];
    this.save();
  }

  /** Ends a member for good. Its worktree stays. */
  async stop(member: Member): Promise<void> {
    member.state = "stopped";
    releaseTasks(this.record.tasks, member.name);
    this.save();
    await this.host.sessions.cancel(member.sessionId);
  }

  /** Stops everyone's work until the person next writes. */
  async interrupt(): Promise<void> {
    this.#isOnHold = false;
    this.delivery.pause();
    const busy = this.members.filter((member) => this.isAtWork(member));
    for (const member of busy) member.state = "interrupted";
    this.save();
    await Promise.allSettled(busy.map(({ sessionId }) => this.host.sessions.cancel(sessionId)));
  }

  /** Wakes the members that were at work when an earlier OpenCode process ended. */
  resumeAfterCrash(): void {
    this.delivery.pause();
    const cutOff = this.members.filter(
      ({ state, sessionId }) => state === "working" && !this.host.sessions.isBusy(sessionId),
    );
    for (const member of cutOff) {
      member.state = "interrupted";
      this.post({
        to: member.name,
        text: "OpenCode stopped while you were at work. Check what is already done, and go on.",
      });
    }
  }

  #recipients(from: string, to: string): string[] {
    const everyone = [LEAD, ...this.members.map(({ name }) => name)];
    if ([EVERYONE, "*"].includes(to.toLowerCase())) return everyone.filter((name) => name !== from);
    const name = to.toLowerCase() === LEAD ? LEAD : this.member(to).name;
    if (name === from) throw new Error("You cannot send mail to yourself.");
    if (!everyone.includes(name)) throw new Error(`${name} has been stopped, and gets no more mail.`);
    return [name];
  }

  /** For a provider whose replies the host cannot read. */
  async #lastAnswer({ sessionId }: Member): Promise<string> {
    const entries = await this.host.sessions.transcript(sessionId).catch(() => []);
    return entries.findLast(({ role }) => role === "assistant")?.text ?? "";
  }

  #changed(): void {
    this.#events.emit("changed");
    this.host.refreshPanels();
  }
}

/** A worktree that git cannot read may hold anything. */
async function hasUnmerged({ checkout }: TeamRecord, { worktree }: Member): Promise<boolean> {
  return worktree !== undefined && Boolean(await unmergedWork(checkout, worktree).catch(() => true));
}

export async function markUnmerged(record: TeamRecord): Promise<void> {
  for (const member of record.members) member.unmerged = await hasUnmerged(record, member);
}
