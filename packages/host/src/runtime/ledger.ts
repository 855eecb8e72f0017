import {
  bestEffort,
  costUsd,
  type LedgerRow,
  type ModelId,
  messageOf,
  promptTokens,
  recordStep,
  type Session,
  type Tokens,
} from "@opencode-gimbal/core";
import { within } from "./deadline";
import type { Runtime } from "./runtime";
import type { OpenStep } from "./steps";

export const NO_TOKENS: Tokens = { input: 0, output: 0, reasoning: 0, cacheRead: 0, cacheWrite: 0 };

const MOST_UNSAVED = 10_000;
const LATE_EVENT_MS = 500;

/** OpenCode's own way to count tokens, on both lines. */
export interface HostTokens extends Pick<Tokens, "input" | "output" | "reasoning"> {
  cache: { read: number; write: number };
}

interface Expected {
  open: OpenStep;
  account?: string;
  /** It is known to have been answered, so its usage is worth a short wait. */
  answered?: boolean;
  reported?(): void;
}

/**
 * Writes one row per step. Usage is read from the reply itself where its protocol is known, so that the row is there
 * before OpenCode can send the next request. Other steps wait here for OpenCode's own report.
 */
export class Ledger {
  readonly #expected = new Map<string, Expected>();
  readonly #unsaved: LedgerRow[] = [];

  constructor(private readonly runtime: Runtime) {}

  expect(open: OpenStep, known: Pick<Expected, "account" | "answered"> = {}): void {
    this.#expected.set(keyOf(open.step.turn.session.id, open.kind), { open, ...known });
  }

  /** The wire has this step in hand. */
  claim({ step, kind }: OpenStep): void {
    this.#expected.delete(keyOf(step.turn.session.id, kind));
  }

  /** OpenCode's report of a step's usage. Steps that the wire has counted are not expected, so none counts twice. */
  async reported(
    sessionId: string,
    kind: OpenStep["kind"],
    model: ModelId | undefined,
    usage: HostTokens,
  ): Promise<void> {
    const expected = this.#expected.get(keyOf(sessionId, kind));
    if (!expected || (model !== undefined && model !== expected.open.step.model.model)) return;
    // Until the wire has been seen to miss this provider, the report may be a late one for the step before.
    if (!expected.answered && this.runtime.wired.has(expected.open.step.model.model)) return;
    this.claim(expected.open);
    const { input, output, reasoning, cache } = usage;
    const tokens = { input, output, reasoning, cacheRead: cache.read, cacheWrite: cache.write };
    await this.write(expected.open, { tokens, complete: true, account: expected.account });
    expected.reported?.();
  }

  /** Makes sure that the session's last step is in the ledger. */
  async settle(sessionId: string): Promise<void> {
    const expected = this.#expected.get(keyOf(sessionId, "turn"));
    if (!expected) return;
    if (expected.answered || !this.runtime.wired.has(expected.open.step.model.model)) {
      await within(LATE_EVENT_MS, () => new Promise<void>((resolve) => Object.assign(expected, { reported: resolve })));
    }
    if (this.#expected.get(keyOf(sessionId, "turn")) !== expected) return;
    this.claim(expected.open);
    if (expected.answered)
      await this.write(expected.open, { tokens: NO_TOKENS, complete: false, account: expected.account });
  }

  async write(
    { step, work, kind, startedAtMs }: OpenStep,
    { tokens, complete, account }: { tokens: Tokens; complete: boolean; account: string | undefined },
  ): Promise<void> {
    const { turn, model } = step;
    const price = this.runtime.models.price(model.model);
    const atMs = Date.now();
    const row: LedgerRow = {
      id: step.id,
      atMs,
      durationMs: atMs - startedAtMs,
      project: this.runtime.project,
      rootId: turn.session.rootId,
      parentId: turn.session.parentId ?? null,
      sessionId: turn.session.id,
      turnId: turn.id,
      agent: turn.agent,
      purpose: step.purpose,
      requestedModel: turn.requested.model,
      model: model.model,
      account: account ?? null,
      ...tokens,
      costUsd: price ? costUsd(tokens, price) : null,
      complete,
    };
    if (kind === "turn" && complete) {
      work.finishedSteps++;
      work.switchesSinceStep = 0;
      work.lastResort = undefined;
      work.conversation.contextTokens = promptTokens(tokens) + tokens.output;
      if (work.conversation.asked) work.conversation.asked.answeredBy = model.model;
    }
    if (this.#unsaved.length < MOST_UNSAVED) this.#unsaved.push(row);
    this.flush();
    await this.runtime.pipeline.all("stepFinished", row, step);
    this.runtime.tui.refresh();
  }

  /** How full the session's window was at its last step, in any process. */
  lastContextTokens({ id, rootId }: Session): number {
    const last = this.#query<{ tokens: number; purpose: string }>(
      `SELECT input + cache_read + cache_write + output AS tokens, purpose FROM ledger
       WHERE root_id = ? AND (session_id = ? AND purpose = 'turn' OR purpose = 'compaction' AND ? IN (session_id, parent_id))
       AND complete ORDER BY rowid DESC LIMIT 1`,
      ...[rootId, id, id],
    );
    return last?.purpose === "turn" ? last.tokens : 0;
  }

  lastModel(): ModelId | undefined {
    const sql = "SELECT model FROM ledger WHERE project = ? AND purpose = 'turn' ORDER BY rowid DESC LIMIT 1";
    return this.#query<{ model: string }>(sql, this.runtime.project)?.model;
  }

  #query<Row>(sql: string, ...parameters: string[]): Row | undefined {
    return bestEffort(() => this.runtime.store.get<Row>(sql, ...parameters));
  }

  /** Rows that the disk refuses are kept, and tried again after each step and at exit. */
  flush(): void {
    try {
      for (let next = this.#unsaved[0]; next; next = this.#unsaved[0]) {
        recordStep(this.runtime.store, next);
        this.#unsaved.shift();
      }
    } catch (error) {
      const summary = `Gimbal cannot write its ledger (${messageOf(error)}), so costs may be lost. Check the disk, then run "gimbal doctor".`;
      this.runtime.journal.record("gimbal", { kind: "store", summary, notice: "error", onceKey: "ledger" });
    }
  }
}

function keyOf(sessionId: string, kind: OpenStep["kind"]): string {
  return `${kind} ${sessionId}`;
}
