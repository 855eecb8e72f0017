import { formatDuration, type Host, type Session, type Turn } from "@opencode-gimbal/core";
import { sendBack } from "./hand-off";
import type { Attempt, Job } from "./run-context";
import { accessFor } from "./step-rights";

const MOST_SEND_BACKS = 2;

/** The child sessions that are working on steps. */
export class StepSessions {
  readonly #sessions = new Map<string, { job: Job; sendBacksLeft: number }>();

  constructor(private readonly host: Pick<Host, "ask" | "redact">) {}

  jobOf({ id }: Session): Job | undefined {
    return this.#sessions.get(id)?.job;
  }

  /** A subagent of a step's agent has the same rights. */
  inherit({ id, parentId = "" }: Session): void {
    const job = this.#sessions.get(parentId)?.job;
    if (job && !this.#sessions.has(id)) this.#sessions.set(id, { job, sendBacksLeft: 0 });
  }

  /** Sends a bad hand-off back in the same session, which still knows what it read. */
  review({ session }: Turn, answer: string): { continueWith: string } | undefined {
    const known = this.#sessions.get(session.id);
    const verdict = known && known.sendBacksLeft-- > 0 ? known.job.handOff?.check(answer) : undefined;
    return verdict && "errors" in verdict ? { continueWith: sendBack(verdict.errors) } : undefined;
  }

  async delegate(job: Job, parent: Turn, signal: AbortSignal): Promise<Attempt> {
    const { title, prompt, model, timeout, handOff } = job;
    const access = accessFor(job);
    const reply = await this.host.ask({
      parent,
      title,
      prompt,
      access,
      signal,
      // As the person's own agent, a builder has the permissions that they gave it, and no more.
      agent: job.agent ?? (access === "all" ? parent.agent : undefined),
      model: model === undefined ? undefined : { model },
      timeoutMs: timeout,
      onStart: (sessionId) => this.#sessions.set(sessionId, { job, sendBacksLeft: MOST_SEND_BACKS }),
    });
    for (const [id, known] of this.#sessions) if (known.job === job) this.#sessions.delete(id);

    if (reply.status === "timed-out") return { failure: `took longer than ${formatDuration(timeout ?? 0)}.` };
    if (reply.status !== "answered") {
      const cause = await this.host.redact(reply.error ?? "It was cancelled.");
      return { failure: `got no answer: ${cause}`, final: reply.status !== "failed" };
    }
    const text = (await this.host.redact(reply.text)).trim();
    if (!handOff) return text || access === "all" ? { output: text } : { failure: "got an empty answer." };
    const verdict = handOff.check(text);
    return "value" in verdict
      ? { output: verdict.value }
      : { failure: `gave a bad hand-off: ${verdict.errors.join(" ")}` };
  }
}
