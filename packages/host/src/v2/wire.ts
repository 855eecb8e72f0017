import { messageOf, type Purpose } from "@opencode-gimbal/core";
import type { Work } from "../runtime/conversations";
import { TurnStopped } from "../runtime/pipeline";
import type { Runtime } from "../runtime/runtime";
import { type OpenStep, passGates } from "../runtime/steps";
import { errorReply, type WireRequest } from "../wire/attempt";
import { exchange } from "../wire/exchange";
import { readRequest, sender } from "../wire/send";
import type { Context, Registrations } from "./context";
import type { Steering } from "./steering";

/** What OpenCode fetches in place of a request that we send ourselves. It touches no network. */
const NOWHERE = "data:,";
const MOVING = "Gimbal is moving this turn to another model.";
/** Bun would give up after five minutes of silence. OpenCode switches that off too. */
const FETCH_OPTIONS = { method: "POST", timeout: false };

type HostKind = "primary" | "title" | "compaction" | "generate";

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
  readonly #moving = new Set<string>();
  /** Providers that run on the AI SDK, such as Copilot, take a throw for a lost connection and would retry it. */
  readonly #stopped = new Set<string>();
  #intercepting: Promise<unknown> | undefined;

  constructor(
    private readonly context: Context,
    private readonly runtime: Runtime,
    private readonly steering: Steering,
    private readonly registrations: Registrations,
  ) {
    const { session } = context;
    registrations.add(
      session.hook("http.response", async (event) => {
        const request = this.#heldBack.get(event.request);
        if (request) event.response = await this.#send(keyOf(event.sessionID, event.kind), request);
      }),
    );
    registrations.add(
      session.hook("retry", (event) => {
        if (this.#moving.delete(event.sessionID)) event.decision = { retry: true, delay: 0 };
        else if (this.#stopped.delete(event.sessionID)) event.decision = { retry: false };
      }),
    );
    registrations.add(
      session.hook("experimental.ws.send", async (event) => {
        const { open, stop } = this.#steps.get(keyOf(event.sessionID, event.kind)) ?? {};
        if (stop) throw stop;
        const { session } = await runtime.conversations.get(event.sessionID);
        // A socket cannot be turned away, so the caps must see the model that it really goes to.
        if (open?.misaddressed) await passGates(runtime, { ...open.step, model: open.work.placed ?? open.step.model });
        event.frame = (await runtime.guard.redactor({ kind: "request", session }))?.json(event.frame) ?? event.frame;
      }),
    );
    runtime.conversations.onClose((sessionId) => {
      this.#stopped.delete(sessionId);
      for (const kind of ["primary", "title", "compaction", "generate"] as const)
        this.#steps.delete(keyOf(sessionId, kind));
    });
  }

  /** The session's next request of this kind is `open`. */
  async expect(kind: HostKind, open: OpenStep): Promise<void> {
    const key = keyOf(open.step.turn.session.id, kind);
    if (kind === "primary") this.#steps.get(key)?.wanted.abort();
    this.#steps.set(key, { open, wanted: new AbortController() });
    // Registered this late, it runs after every other plugin's, and sees the request as it would have gone out.
    this.#intercepting ??= this.registrations.add(
      this.context.session.hook("http.request", async (event) => {
        const expected = this.#steps.get(keyOf(event.sessionID, event.kind));
        if (!expected) return;
        expected.arrivedFor = event.model.providerID;
        const request = await readRequest(event.request);
        event.request = new Request(NOWHERE, { method: "POST" });
        this.#heldBack.set(event.request, request);
      }),
    );
    await this.#intercepting;
  }

  /** Keeps a stop in the middle of a turn for `stopReply`, but only if the request is sure to come here. */
  holdsStop(work: Work, providerId: string, stop: TurnStopped): boolean {
    const last = this.#steps.get(keyOf(work.turn.session.id, "primary"));
    if (last?.arrivedFor !== providerId || last.open.work !== work) return false;
    last.stop = stop;
    return true;
  }

  async #send(key: string, request: WireRequest): Promise<Response> {
    const expected = this.#steps.get(key);
    if (!expected) return errorReply(400, "This session has been closed.");
    const { open, wanted } = expected;
    const { work } = open;
    const sessionID = work.turn.session.id;
    // OpenCode may send the same request again, as it does with a summary, and each is a step of its own.
    expected.open = { ...open, step: { ...open.step, id: crypto.randomUUID() } };
    if (open.kind !== "title") this.#stopped.delete(sessionID);
    const move = () => this.steering.move(work, work.choice);
    try {
      if (expected.stop) throw expected.stop;
      return await exchange(this.runtime, open, request, {
        send: sender(fetch, FETCH_OPTIONS),
        signal: AbortSignal.any([
          wanted.signal,
          open.kind === "turn" ? work.turn.signal : cancelOf(open, this.runtime),
        ]),
        moveOn: async () => {
          await move();
          this.#moving.add(sessionID);
          return errorReply(503, MOVING);
        },
        carryOn: async (text) => {
          await move();
          await this.context.session.synthetic({ sessionID, text, delivery: "steer" });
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

export const PURPOSES: Record<HostKind, Purpose> = {
  primary: "turn",
  title: "title",
  compaction: "compaction",
  generate: "title",
};

/** A title or a summary may outlive a turn that ended well. */
function cancelOf({ work }: OpenStep, runtime: Runtime): AbortSignal {
  const cancelled = new AbortController();
  work.turn.signal.addEventListener("abort", () => work.status === "cancelled" && cancelled.abort(), { once: true });
  return AbortSignal.any([cancelled.signal, runtime.closed]);
}

function keyOf(sessionId: string, kind: HostKind): string {
  return `${kind} ${sessionId}`;
}
