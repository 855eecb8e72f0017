import type { ToolCall, ToolResult } from "@opencode-gimbal/core";
import { callFingerprint, fingerprint } from "./fingerprint";
import { Repeats } from "./repeats";

/** What one turn has done so far. */
export class TurnWatch {
  /** The index of the step whose calls are running. */
  step = 0;
  readonly #repeats = new Repeats();
  readonly #running = new Map<string, { call: string; startedAtMs: number }>();
  readonly #refusedCalls = new Set<string>();
  readonly #refusedSteps = new Set<number>();

  get highestRepeats(): number {
    return this.#repeats.highest;
  }

  /** Equal calls that are still running count too, except subagents: several may rightly get one prompt. */
  repeatsOf(toolCall: ToolCall, nowMs: number): number {
    const call = callFingerprint(toolCall);
    const twins =
      toolCall.kind === "subagent" ? [] : [...this.#running.values()].filter((other) => other.call === call);
    return this.#repeats.count(call, nowMs) + twins.length;
  }

  started(toolCall: ToolCall, startedAtMs: number): void {
    this.#running.set(toolCall.id, { call: callFingerprint(toolCall), startedAtMs });
  }

  /** Also for a call that an earlier feature refused, which was never `started`. */
  ended(toolCall: ToolCall, result: ToolResult, nowMs: number): void {
    if (this.#refusedCalls.delete(toolCall.id)) return;
    const start = this.#running.get(toolCall.id) ?? { call: callFingerprint(toolCall), startedAtMs: nowMs };
    this.#running.delete(toolCall.id);
    this.#repeats.record({ ...start, result: fingerprint(`${result.exitCode} ${result.text}`) });
  }

  /** Steps are counted, not calls: a model learns of no refusal until its whole step has ended. */
  refused({ id }: ToolCall): { refusedSteps: number; firstInStep: boolean } {
    const firstInStep = !this.#refusedSteps.has(this.step);
    this.#refusedCalls.add(id);
    this.#refusedSteps.add(this.step);
    return { refusedSteps: this.#refusedSteps.size, firstInStep };
  }
}
