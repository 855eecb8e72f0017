import { setTimeout as sleep } from "node:timers/promises";
import { type Decision, gateService, paragraphs, type Turn, type TurnOutcome } from "@opencode-gimbal/core";
import { getOrSet } from "@opencode-gimbal/files";
import type { Approvals } from "./approvals";
import type { Context } from "./conversations";
import type { Progress } from "./progress";

/** A turn also ends when a steer begins the next, which takes a moment to show. */
const SETTLE_MS = 100;

/** Tells the chats how a turn ended, and what holds one up. */
export class Alerts {
  /** By conversation, what has happened in its running turn. */
  readonly #facts = new Map<string, { cap?: string; told: Set<string> }>();
  readonly #modelsWords = new WeakMap<Turn, string | undefined>();
  readonly #pending = new Set<Promise<void>>();

  constructor(private readonly uses: Context & { approvals: Approvals; progress: Progress }) {}

  decided({ kind, summary, rootId, sessionId, notice, feature }: Decision): void {
    const { conversations, progress } = this.uses;
    if (rootId === null || feature === "handoff" || !conversations.isAway(rootId)) return;
    const facts = getOrSet(this.#facts, rootId, () => ({ told: new Set<string>() }));
    if (kind === "cap") facts.cap = summary;
    // At the top of a conversation, the turn's own end says that every model is down.
    else if (kind === "wait" || (kind === "all-down" && sessionId !== rootId)) {
      if (!facts.told.has(summary)) this.#say(rootId, summary);
      facts.told.add(summary);
    } else if (notice && notice !== "info" && conversations.detail(rootId) !== "concise") progress.add(rootId, summary);
  }

  stepFinished(turn: Turn): void {
    this.#modelsWords.set(turn, turn.lastText);
  }

  /** Returns at once. */
  turnEnded(turn: Turn, outcome: TurnOutcome): void {
    const { broker, conversations } = this.uses;
    const { cap } = this.#facts.get(turn.session.id) ?? {};
    this.forget(turn.session.id);
    // The person cancelled the turn, so they need no message about it.
    if (outcome.status === "cancelled" || !conversations.isAway(turn.session.id)) return;
    const report = this.#report(turn, outcome, cap)
      .catch(broker.warn)
      .finally(() => this.#pending.delete(report));
    this.#pending.add(report);
  }

  forget(conversation: string): void {
    this.#facts.delete(conversation);
  }

  async settled(): Promise<void> {
    await Promise.all(this.#pending);
  }

  async #report(turn: Turn, { status, error }: TurnOutcome, cap: string | undefined): Promise<void> {
    const { host, broker, conversations, approvals, progress } = this.uses;
    const { session, lastText } = turn;
    await sleep(SETTLE_MS);
    progress.flush(session.id);
    const goesOn = conversations.lastTurn(session.id) !== turn;
    const gate = goesOn ? undefined : host.use(gateService)?.waitingIn(session);
    const repeatsGate = (text: string) => gate && text.includes(gate.text.split("\n", 1)[0] ?? "");

    if (cap !== undefined && status === "failed") {
      const offer = approvals.offerRaise(turn, cap).catch(broker.warn);
      // With no terminal it is only an alert, which must be queued before OpenCode exits.
      if (!host.isAttended()) await offer;
      return;
    }
    const said = async () => lastText ?? (goesOn ? "" : this.#lastWords(turn));
    const answer = status === "failed" ? `The turn failed. ${error ?? ""}` : await said();
    // A feature can end the turn with words of its own, after the model's answer.
    const earlier = status === "succeeded" && !gate ? this.#modelsWords.get(turn) : undefined;
    const hint =
      turn.agent === "plan" && !goesOn && 'This is the plan agent. Send "agent build" before you ask for the work.';
    if (answer && !repeatsGate(answer)) this.#say(session.id, paragraphs(...new Set([earlier, answer, hint])));
    if (gate) approvals.offerGate(turn, gate).catch(broker.warn);
  }

  /** For a provider whose replies Gimbal cannot read as they pass. */
  async #lastWords({ session, startedAtMs }: Turn): Promise<string> {
    const entries = await this.uses.host.sessions.transcript(session.id).catch(() => []);
    const last = entries.findLast(({ role, atMs }) => role === "assistant" && atMs >= startedAtMs);
    return last?.text.trim() || "The turn has ended.";
  }

  #say(conversation: string, text: string): void {
    const { conversations, progress } = this.uses;
    progress.flush(conversation);
    conversations.say(conversation, text);
  }
}
