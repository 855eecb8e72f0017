import { capService, type Gate, gateService, type Turn } from "@opencode-gimbal/core";
import type { RequestSpec } from "../broker/requests";
import type { Context } from "./conversations";

const SETTLED = "This was settled elsewhere.";

/** The decisions that a turn leaves behind it: a cap to raise, or a gate to pass. */
export class Approvals {
  #capChanges = 0;

  constructor(private readonly uses: Context) {}

  capChanged(): void {
    this.#capChanges++;
  }

  async offerRaise(turn: Turn, reason: string): Promise<void> {
    const { host, conversations } = this.uses;
    const { session } = turn;
    const say = (text: string) => conversations.say(session.id, text);
    const raise = await host.use(capService)?.proposeRaise(session);
    // `opencode run` exits now, and would leave a dead button.
    if (!raise || !host.isAttended()) return say(reason);

    const changes = this.#capChanges;
    const choices = [`Raise it to ${raise.limit} and go on`, "Leave it"];
    const outcome = await this.#put(turn, { text: reason, choices }, () => changes === this.#capChanges);
    if (outcome.kind !== "answered" || !("choices" in outcome.reply) || outcome.reply.choices[0] !== 0) return;
    // Another process may have raised it further, and this must not lower it.
    const isStillWanted = await host.use(capService)?.proposeRaise(session);
    if (isStillWanted) say((await host.use(capService)?.change(session, raise.change))?.summary ?? SETTLED);
    await host.sessions.send(session.id, { text: "Go on.", origin: { kind: "person", via: outcome.via } });
  }

  async offerGate(turn: Turn, gate: Gate): Promise<void> {
    const { host, conversations } = this.uses;
    const { id: conversation } = turn.session;
    if (!host.isAttended()) return conversations.say(conversation, gate.text);
    const choices = gate.choices.map(({ label }) => label);
    const stands = () => host.use(gateService)?.waitingIn(turn.session)?.id === gate.id;
    const takes = gate.notePrefix ? "note" : "choice";
    const outcome = await this.#put(turn, { text: gate.text, choices, takes }, stands);
    if (outcome.kind !== "answered") return;
    const { reply, via } = outcome;
    const text = "text" in reply ? `${gate.notePrefix} ${reply.text}` : gate.choices[reply.choices[0] ?? -1]?.message;
    if (text) await host.sessions.send(conversation, { text, origin: { kind: "person", via } });
  }

  #put(turn: Turn, question: Pick<RequestSpec, "text" | "choices" | "takes">, stands: () => boolean) {
    const { settings, conversations } = this.uses;
    const { id: conversation } = turn.session;
    const isOpen = () =>
      conversations.lastTurn(conversation)?.id === turn.id && conversations.isAway(conversation) && stands();
    const whyWithdrawn = () => (isOpen() ? undefined : SETTLED);
    return conversations.ask(conversation, { ...question, lifeMs: settings.answerMinutes * 60_000, whyWithdrawn });
  }
}
