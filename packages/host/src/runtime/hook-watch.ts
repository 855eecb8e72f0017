import type { Journal } from "./journal";
import type { Line } from "./line";
import type { Pipeline } from "./pipeline";

type Work = "model request" | "tool call";

/**
 * A release of OpenCode that renames or drops a hook raises no error. But its events still tell of the work that was
 * done, so work that was put to no hook ends the turn.
 */
export class HookWatch {
  readonly #heard = new Set<Work>();

  constructor(private readonly uses: { line: Line; journal: Journal; pipeline: Pipeline }) {}

  heard(work: Work): void {
    this.#heard.add(work);
  }

  async happened(work: Work, sessionId: string): Promise<void> {
    const { line, journal, pipeline } = this.uses;
    if (this.#heard.has(work) || !pipeline.isEnforcing()) return;
    const summary = `This version of OpenCode made a ${work} without asking Gimbal, so your guard and caps cannot hold, and the turn was stopped. Update Gimbal, or go back to the OpenCode that you had.`;
    journal.record("host", { kind: "fault", summary, notice: "error" });
    await line.cancelSession(sessionId);
  }
}
