import { messageOf, type Purpose } from "@opencode-gimbal/core";
import { TurnStopped } from "../runtime/faults";
import type { OpenStep } from "../runtime/open-step";
import type { Uses } from "../runtime/runtime";
import { errorReply, type WireRequest } from "../wire/attempt";
import { exchange } from "../wire/exchange";
import { holdOpen } from "../wire/keep-alive";
import { readRequest, sender } from "../wire/send";
import type { WireDependencies } from "../wire/transport";
import type { Context, Registrations } from "./context";
import type { Steering } from "./steering";

/** What OpenCode fetches in place of a request that we send ourselves. It touches no network. */
const NOWHERE = "data:,";
const COMPACTING = "Gimbal is compacting this conversation first.";
const MOVING = "Gimbal is moving this turn to another model.";
/** Bun would give up after five minutes of silence. OpenCode switches that off too. */
const FETCH_OPTIONS = { method: "POST", timeout: false };

export type HostKind = "primary" | "title" | "compaction" | "generate";

export const KINDS: Record<HostKind, Purpose> = {
  primary: "turn",
  title: "title",
  compaction: "compaction",
  generate: "aside",
};

export interface WireOptions extends WireDependencies, Uses<"sessions" | "closed"> {
  context: Context;
  registrations: Registrations;
  steering: Steering;
}

interface Expected {
  open: OpenStep;
  wanted: AbortController;
  /** The provider that it was for, once it has come by way of our hooks. */
  arrivedFor?: string;
  /** Raised in place of sending the next one. */
  stop?: TurnStopped;
}

/**
 * OpenCode 2's hooks can change a request and its reply, but cannot hold one back, time it or see it fail to connect.
 * So `http.request` hands OpenCode a request to nowhere, and `http.response` sends the real one.
 */
export class Wire {
  readonly #steps = new Map<string, Expected>();
  readonly #heldBack = new WeakMap<Request, WireRequest>();
  /** By session, when OpenCode should take the step again that we have just failed on purpose. */
  readonly #retryAtMs = new Map<string, number>();
  /** Providers that run on the AI SDK, such as Copilot, take a throw for a lost connection and would retry it. */
  readonly #stopped = new Set<string>();
  #intercepting: Promise<unknown> | undefined;

  constructor(private readonly uses: WireOptions) {
    const { registrations, faults, guard, sessions, steps } = uses;
    const { session } = uses.context;
    registrations.add(
      session.hook("http.response", async (event) => {
        const request = this.#heldBack.get(event.request);
        if (!request) return;
        const rules = uses.models.streamRules(`${event.model.providerID}/${event.model.id}`);
        event.response = await holdOpen(request, rules, this.#send(keyOf(event.sessionID, event.kind), request));
      }),
    );
    registrations.add(
      session.hook("retry", (event) => {
        const atMs = this.#retryAtMs.get(event.sessionID);
        this.#retryAtMs.delete(event.sessionID);
        if (atMs !== undefined) event.decision = { retry: true, delay: Math.max(0, Math.ceil(atMs - Date.now())) };
        else if (this.#stopped.delete(event.sessionID)) event.decision = { retry: false };
      }),
    );
    registrations.add(
      session.hook("experimental.ws.send", (event) =>
        faults.gate("checking a WebSocket frame", async () => {
          const { open, stop } = this.#steps.get(keyOf(event.sessionID, event.kind)) ?? {};
          if (open?.kind === "turn") open.turnState.requestIs("sent");
          if (stop) throw stop;
          const { session } = await sessions.get(event.sessionID);
          // A socket cannot be turned away, so the caps must see the model that it really goes to.
          if (open?.misaddressed)
            await steps.admit({ ...open.step, model: open.turnState.now.placed ?? open.step.model });
          event.frame = (await guard.redactor({ kind: "request", session }))?.json(event.frame) ?? event.frame;
        }),
      ),
    );
    sessions.onClose((sessionId) => {
      this.#stopped.delete(sessionId);
      this.#retryAtMs.delete(sessionId);
      for (const kind of Object.keys(KINDS) as HostKind[]) this.forget(sessionId, kind);
    });
  }

  /** A new request of this kind is being prepared. Returns what was known of the one before. */
  forget(sessionId: string, kind: HostKind): Pick<Expected, "open" | "arrivedFor"> | undefined {
    const earlier = this.#steps.get(keyOf(sessionId, kind));
    this.#steps.delete(keyOf(sessionId, kind));
    if (kind === "primary") earlier?.wanted.abort();
    return earlier;
  }

  /** The session's next request of this kind is `open`. With `stop`, it is answered by `stopReply` and not sent. */
  async expect(kind: HostKind, open: OpenStep, stop?: TurnStopped): Promise<void> {
    const { context, registrations, faults } = this.uses;
    this.#steps.set(keyOf(open.step.turn.session.id, kind), { open, stop, wanted: new AbortController() });
    // Registered this late, it runs after every other plugin's, and sees the request as it would have gone out.
    this.#intercepting ??= registrations.add(
      context.session.hook("http.request", (event) =>
        faults.gate("taking over a request", async () => {
          const expected = this.#steps.get(keyOf(event.sessionID, event.kind));
          if (!expected) return;
          expected.arrivedFor = event.model.providerID;
          const request = await readRequest(event.request);
          event.request = new Request(NOWHERE, { method: "POST" });
          this.#heldBack.set(event.request, request);
        }),
      ),
    );
    await this.#intercepting;
  }

  async #send(key: string, request: WireRequest): Promise<Response> {
    const expected = this.#steps.get(key);
    if (!expected) return errorReply(400, "This session has been closed.");
    const { open, wanted } = expected;
    const { turnState } = open;
    const sessionID = turnState.turn.session.id;
    // OpenCode may send the same request again, as it does with a summary, and each is a step of its own.
    expected.open = { ...open, step: { ...open.step, id: crypto.randomUUID() } };
    if (open.kind !== "title") this.#stopped.delete(sessionID);
    const move = () => this.#move(open);
    try {
      if (expected.stop) throw expected.stop;
      return await exchange(this.uses, open, request, {
        send: sender(fetch, FETCH_OPTIONS),
        signal: AbortSignal.any([
          wanted.signal,
          open.kind === "turn" ? turnState.turn.signal : cancelOf(open, this.uses.closed),
        ]),
        moveOn: async () => {
          await move();
          this.#retryAtMs.set(sessionID, 0);
          return errorReply(503, MOVING);
        },
        // A stated wait would be cut to 15 minutes. The retry hook's is not.
        pause: ({ untilMs, message }) => {
          this.#retryAtMs.set(sessionID, untilMs);
          return errorReply(503, message);
        },
        compact: async (text) => {
          await this.uses.context.session.compact({ sessionID, delivery: "steer" });
          await this.uses.context.session.synthetic({ sessionID, text, delivery: "steer" });
          this.#retryAtMs.set(sessionID, 0);
          return errorReply(503, COMPACTING);
        },
        carryOn: async (text) => {
          await move();
          await this.uses.context.session.synthetic({ sessionID, text, delivery: "steer" });
        },
      });
    } catch (error) {
      // A lost connection is OpenCode's to retry.
      if (!(error instanceof TurnStopped))
        return errorReply(502, `The provider could not be reached: ${messageOf(error)}`);
      if (open.kind !== "title") this.#stopped.add(sessionID);
      if (open.kind === "turn") return stopReply(error);
      throw error;
    }
  }

  /** A turn that a cap is about to stop stays put, since only this provider's next request is sure to come here. */
  async #move({ step, turnState }: OpenStep): Promise<void> {
    const { wanted } = turnState.now;
    try {
      await this.uses.steps.admit({ ...step, model: wanted });
    } catch (error) {
      if (!(error instanceof TurnStopped)) throw error;
      return turnState.steer({ stop: error.message });
    }
    await this.uses.steering.move(turnState, wanted);
  }
}

/**
 * OpenCode records a failed reply on the turn's message, where `opencode run` is sure to find it. A throw is only an
 * event, which a busy machine lets it miss, and exit with 0. With a 4xx, some words would pass for a full context.
 */
function stopReply({ message }: TurnStopped): Response {
  const reply = errorReply(500, message);
  reply.headers.set("x-should-retry", "false");
  return reply;
}

/** A title or a summary may outlive a turn that ended well. */
function cancelOf({ turnState }: OpenStep, closed: AbortSignal): AbortSignal {
  const cancelled = new AbortController();
  turnState.turn.signal.addEventListener(
    "abort",
    () => turnState.now.outcome?.status === "cancelled" && cancelled.abort(),
    { once: true },
  );
  return AbortSignal.any([cancelled.signal, closed]);
}

function keyOf(sessionId: string, kind: HostKind): string {
  return `${kind} ${sessionId}`;
}
