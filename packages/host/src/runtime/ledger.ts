import {
  bestEffort,
  lastContextTokens,
  type ModelId,
  NO_TOKENS,
  promptTokens,
  type Session,
  type Step,
  type Store,
  type Tokens,
} from "@opencode-gimbal/core";
import { within } from "./deadline";
import type { Journal } from "./journal";
import { LedgerWriter } from "./ledger-writer";
import type { Models } from "./models";
import type { OpenStep } from "./open-step";
import type { Pipeline } from "./pipeline";
import { type ReplyUsage, type StepEnding, StepRows } from "./step-rows";

export const NO_USAGE: ReplyUsage = { tokens: NO_TOKENS, usageReported: false };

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

interface Dependencies {
  store: Store;
  project: string;
  checkout: string;
  journal: Journal;
  models: Models;
  pipeline: Pipeline;
  redraw(): void;
}

/**
 * Writes one row per step. Usage is read from the reply itself where its protocol is known, so that the row is there
 * before OpenCode can send the next request. Other steps wait here for OpenCode's own report.
 */
export class Ledger {
  readonly writer: LedgerWriter;
  readonly #rows: StepRows;
  readonly #expected = new Map<string, Expected>();
  /** Models whose requests have been seen to pass the wire. */
  readonly #wired = new Set<ModelId>();
  /** Models that have answered without passing it, as those of a provider that runs another program do. */
  readonly #unwired = new Set<ModelId>();
  /** Models whose last reply counted zero tokens. */
  readonly #gaveZeros = new Set<ModelId>();

  constructor(private readonly uses: Dependencies) {
    this.writer = new LedgerWriter(uses);
    this.#rows = new StepRows(uses);
  }

  /**
   * Notes a request that is about to go out, or whose reply has begun, so that a kill does not lose it. `usage` is read
   * anew each second. Returns false if the note could not be saved.
   */
  inFlight(open: OpenStep, account: string | undefined, usage: ReplyUsage = NO_USAGE): boolean {
    return this.writer.begin(open.step.id, () => this.#rows.rowOf(open, { usage, complete: false, account }));
  }

  expect(open: OpenStep, known: Pick<Expected, "account" | "answered"> = {}): void {
    this.#expected.set(keyOf(open.step.turn.session.id, open.kind), { open, ...known });
    if (this.#unwired.has(open.step.model.model)) this.inFlight(open, undefined);
  }

  /** The wire reads this step's usage from the reply, so OpenCode's report of it must not be booked as well. */
  claim(open: OpenStep): void {
    this.#forget(open);
    this.#unwired.delete(open.step.model.model);
    this.writer.end(open.step.id);
    if (!open.misaddressed) this.#wired.add(open.step.model.model);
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
    if (!expected.answered && this.#wired.has(expected.open.step.model.model)) return;
    if (!expected.answered) this.#unwired.add(expected.open.step.model.model);
    this.#forget(expected.open);
    const { input, output, reasoning, cache } = usage;
    const tokens = { input, output, reasoning, cacheRead: cache.read, cacheWrite: cache.write };
    const counted = { tokens, usageReported: Object.values(tokens).some(Boolean), hasUsageField: true };
    await this.write(expected.open, {
      usage: counted,
      complete: true,
      account: expected.account,
    });
    expected.reported?.();
  }

  /** Makes sure that the session's last step is in the ledger. */
  async settle(sessionId: string): Promise<void> {
    const expected = this.#expected.get(keyOf(sessionId, "turn"));
    if (!expected) return;
    if (expected.answered || !this.#wired.has(expected.open.step.model.model)) {
      await within(LATE_EVENT_MS, () => new Promise<void>((resolve) => Object.assign(expected, { reported: resolve })));
    }
    if (this.#expected.get(keyOf(sessionId, "turn")) !== expected) return;
    this.#forget(expected.open);
    if (expected.answered || this.#unwired.has(expected.open.step.model.model))
      await this.write(expected.open, { usage: NO_USAGE, complete: false, account: expected.account });
  }

  /** `part` tells apart the failed attempts of one step that were billed. */
  async write(open: OpenStep, { usage, complete, account }: StepEnding, part = ""): Promise<void> {
    const { step, turnState, kind } = open;
    const { model } = step;
    const usageReported = usage.usageReported || this.#believesZeros(step, usage, complete);
    if (usage.usageReported) this.#gaveZeros.delete(model.model);
    const row = this.#rows.rowOf(open, { usage: { ...usage, usageReported }, complete, account });
    row.id += part;
    if (kind === "turn" && complete) {
      const { sessionState } = turnState;
      turnState.stepFinished();
      sessionState.contextTokens = usage.contextTokens ?? promptTokens(row) + row.output;
      if (sessionState.asked) sessionState.asked.answeredBy = model.model;
    }
    this.writer.end(step.id, row);
    await this.uses.pipeline.all("stepFinished", row, step);
    this.uses.redraw();
  }

  lastContextTokens(session: Session): number {
    return bestEffort(() => lastContextTokens(this.uses.store, session)) ?? 0;
  }

  /** One reply of zero tokens may come free from a gateway's cache. A second in a row means that nobody counts. */
  #believesZeros({ model: { model }, purpose }: Step, { hasUsageField }: ReplyUsage, complete: boolean): boolean {
    if (!hasUsageField || !complete) return false;
    if (purpose === "title") return true;
    const isFirst = !this.#gaveZeros.has(model);
    this.#gaveZeros.add(model);
    return isFirst;
  }

  #forget({ step, kind }: OpenStep): void {
    this.#expected.delete(keyOf(step.turn.session.id, kind));
  }
}

function keyOf(sessionId: string, kind: OpenStep["kind"]): string {
  return `${kind} ${sessionId}`;
}
