import { messageOf } from "@opencode-gimbal/core";
import { Conversation } from "./conversation";
import { BridgeFailure, broken, unavailable } from "./failure";
import { Pool } from "./pool";
import { findProgram } from "./program/find";
import type { Program } from "./program/launch";
import { Reply } from "./reply";
import { type ModelRequest, readRequest, type Setup } from "./request";
import type { BridgeSettings } from "./schema";

export interface Destination extends Pick<Setup, "model" | "contextTokens" | "effort"> {
  /** Whose warm process answers. Absent: one is started for this request alone. */
  sessionId?: string;
  /** Told the server's name for the model that answered. */
  onAnswered?(model: string): void;
}

/** Answers requests in Anthropic's messages protocol with the user's program. */
export class Bridge {
  private readonly pool: Pool<Conversation>;
  private program?: Program;

  constructor(
    private readonly settings: BridgeSettings,
    private readonly env: NodeJS.ProcessEnv,
  ) {
    this.pool = new Pool({ most: settings.maxProcesses, idleMs: settings.idleMinutes * 60_000 });
  }

  fetch(request: Request, { sessionId, onAnswered, ...choice }: Destination): Promise<Response> {
    const unwanted = new AbortController();
    const reply = new Reply(() => unwanted.abort());
    const abort = () => {
      reply.abort(request.signal.reason);
      unwanted.abort();
    };
    if (request.signal.aborted) abort();
    request.signal.addEventListener("abort", abort);
    request
      .json()
      .then((body) => this.answer(readRequest(body, choice), { sessionId, reply, signal: unwanted.signal }))
      .then(() => reply.model && onAnswered?.(reply.model))
      .catch((error) => reply.fail(error instanceof BridgeFailure ? error : broken(messageOf(error))))
      .finally(() => request.signal.removeEventListener("abort", abort));
    return reply.response;
  }

  /** Ends the session's warm process. */
  forget(sessionId: string): void {
    this.pool.drop(sessionId);
  }

  close(): void {
    this.pool.close();
  }

  private async answer(request: ModelRequest, step: { sessionId?: string; reply: Reply; signal: AbortSignal }) {
    const { sessionId, reply, signal } = step;
    const program = await this.findProgram();
    const lease = await this.pool.take(sessionId, signal);
    const stop = () => lease.item?.close();
    signal.addEventListener("abort", stop);
    try {
      await lease.item?.resume(request, reply);
      if (reply.isOver) return;
      stop();
      this.pool.throwIfClosed();
      lease.item = new Conversation(program, request.setup);
      await lease.item.begin(request, reply);
    } finally {
      signal.removeEventListener("abort", stop);
      lease.release();
    }
  }

  /** A problem is not remembered, so installing the program needs no restart. */
  private async findProgram(): Promise<Program> {
    const found = this.program ?? (await findProgram(this.settings, this.env));
    if ("fix" in found) throw unavailable(found);
    this.program = found;
    return found;
  }
}
