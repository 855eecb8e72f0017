import { callFingerprint, hasFailed, type ToolCall, type ToolResult, WorkHistory } from "@opencode-gimbal/core";
import { Repeats } from "./repeats";

/** A call that takes this long and does not fail is waiting for something, whatever it says. */
const WAITING_MS = 3000;
/** One that says it waits needs less, but `sleep 0` is no wait. */
const STATED_WAIT_MS = 900;
const SAYS_WAIT = /(?<![a-z\d/.])(sleep|wait|watch)(?![a-z\d.]|_\w+\.)/i;

/** What one turn has done so far. */
export class TurnWatch {
  /** The index of the step whose calls are running. */
  step = 0;
  /** Replies since a tool was last called, and how many of them were whole. */
  readonly idleSteps = { all: 0, complete: 0 };
  readonly repeats: Repeats;
  readonly #history = new WorkHistory();
  readonly #running = new Map<string, { call: string; startedAtMs: number }>();
  readonly #refusedCalls = new Set<string>();
  readonly #refusedSteps = new Set<number>();

  constructor(longestPollMs: number) {
    this.repeats = new Repeats(longestPollMs);
  }

  replied(complete: boolean): void {
    this.idleSteps.all++;
    if (complete) this.idleSteps.complete++;
  }

  calledTool(): void {
    this.idleSteps.all = this.idleSteps.complete = 0;
  }

  /** Equal calls that are still running count too, except subagents: several may rightly get one prompt. */
  repeatsOf(toolCall: ToolCall, nowMs: number): number {
    const call = callFingerprint(toolCall);
    const twins =
      toolCall.kind === "subagent" ? [] : [...this.#running.values()].filter((other) => other.call === call);
    return this.repeats.count(call, nowMs) + twins.length;
  }

  started(toolCall: ToolCall, startedAtMs: number): void {
    this.#running.set(toolCall.id, { call: callFingerprint(toolCall), startedAtMs });
  }

  /** Also for a call that an earlier feature refused, which was never `started`. */
  ended(toolCall: ToolCall, result: ToolResult, nowMs: number): void {
    if (this.#refusedCalls.delete(toolCall.id)) return;
    const start = this.#running.get(toolCall.id) ?? { call: callFingerprint(toolCall), startedAtMs: nowMs };
    this.#running.delete(toolCall.id);
    const failed = hasFailed(result);
    const tookMs = nowMs - start.startedAtMs;
    const saysWait = SAYS_WAIT.test(toolCall.command ?? toolCall.name);
    const waited = saysWait ? tookMs >= STATED_WAIT_MS : !failed && tookMs >= WAITING_MS;
    const isNews = this.#history.isNews(toolCall, result);
    this.repeats.record({ ...start, endedAtMs: nowMs, waited, failed, isNews });
  }

  /** Steps are counted, not calls: a model learns of no refusal until its whole step has ended. */
  refused({ id }: ToolCall): { refusedSteps: number; firstInStep: boolean } {
    const firstInStep = !this.#refusedSteps.has(this.step);
    this.#refusedCalls.add(id);
    this.#refusedSteps.add(this.step);
    return { refusedSteps: this.#refusedSteps.size, firstInStep };
  }
}
