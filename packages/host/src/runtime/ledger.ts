import {
  bestEffort,
  type LedgerRow,
  lastContextTokens,
  type ModelId,
  messageOf,
  type Price,
  promptTokens,
  recordStep,
  type Session,
  type Step,
  type Store,
  splitModelId,
  type Tokens,
} from "@opencode-gimbal/core";
import { within } from "./deadline";
import type { Journal } from "./journal";
import type { Models } from "./models";
import type { OpenStep } from "./open-step";
import type { Pipeline } from "./pipeline";
import { priceStep, type Usage } from "./step-cost";

const NO_TOKENS: Tokens = { input: 0, output: 0, reasoning: 0, cacheRead: 0, cacheWrite: 0 };

const MOST_UNSAVED = 10_000;
const LATE_EVENT_MS = 500;

/** OpenCode's own way to count tokens, on both lines. */
export interface HostTokens extends Pick<Tokens, "input" | "output" | "reasoning"> {
  cache: { read: number; write: number };
}

/** What the wire has learnt from a reply. */
export interface ReplyUsage extends Usage {
  hasUsageField?: boolean;
  /** How full the window is, where the tokens overstate it. */
  contextTokens?: number;
  /** A gateway's id for the deployment that answered. */
  answeredBy?: string;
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
  readonly #expected = new Map<string, Expected>();
  readonly #unsaved: LedgerRow[] = [];
  /** Models whose requests have been seen to pass the wire. */
  readonly #wired = new Set<ModelId>();
  /** Models whose last reply counted zero tokens. */
  readonly #gaveZeros = new Set<ModelId>();

  constructor(private readonly uses: Dependencies) {}

  expect(open: OpenStep, known: Pick<Expected, "account" | "answered"> = {}): void {
    this.#expected.set(keyOf(open.step.turn.session.id, open.kind), { open, ...known });
  }

  /** The wire reads this step's usage from the reply, so OpenCode's report of it must not be booked as well. */
  claim(open: OpenStep): void {
    this.#forget(open);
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
    const usage = { tokens: NO_TOKENS, usageReported: false };
    if (expected.answered) await this.write(expected.open, { usage, complete: false, account: expected.account });
  }

  async write(
    { step, turnState, kind, startedAtMs, body }: OpenStep,
    { usage, complete, account }: { usage: ReplyUsage; complete: boolean; account: string | undefined },
  ): Promise<void> {
    const { turn, model } = step;
    const usageReported = usage.usageReported || this.#believesZeros(step, usage, complete);
    if (usage.usageReported) this.#gaveZeros.delete(model.model);
    const facts = { usage: { ...usage, usageReported }, complete, body, contextTokens: step.needs.contextTokens };
    const { tokens, ...cost } = priceStep(facts, this.#priceOf(step, usage.answeredBy));
    const atMs = Date.now();
    const row: LedgerRow = {
      id: step.id,
      atMs,
      durationMs: atMs - startedAtMs,
      project: this.uses.project,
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
      ...cost,
      complete,
    };
    if (kind === "turn" && complete) {
      const { sessionState } = turnState;
      turnState.stepFinished();
      sessionState.contextTokens = usage.contextTokens ?? promptTokens(tokens) + tokens.output;
      if (sessionState.asked) sessionState.asked.answeredBy = model.model;
    }
    if (this.#unsaved.length < MOST_UNSAVED) this.#unsaved.push(row);
    this.flush();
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

  /** After a gateway's own fallback, another model than the one asked has answered, at its own price. */
  #priceOf({ model: { model }, turn }: Step, answeredBy: string | undefined): Price | undefined {
    const { models, journal } = this.uses;
    const deployment = answeredBy && models.price(`${splitModelId(model).provider}/${answeredBy}`).price;
    const { price, doubt } = models.price(model);
    if (doubt) journal.record("gimbal", { kind: "price", summary: doubt, turn, notice: "warning", onceKey: doubt });
    return deployment || price;
  }

  #forget({ step, kind }: OpenStep): void {
    this.#expected.delete(keyOf(step.turn.session.id, kind));
  }

  /** Rows that the disk refuses are kept, and tried again after each step and at exit. */
  flush(): void {
    try {
      if (this.uses.store.restoreIfDeleted?.()) {
        const summary =
          "Gimbal's store was deleted while in use. It has been made again with the last month's costs, so caps still hold.";
        this.uses.journal.record("gimbal", { kind: "store", summary, notice: "warning" });
      }
      for (let next = this.#unsaved[0]; next; next = this.#unsaved[0]) {
        recordStep(this.uses.store, next);
        this.#unsaved.shift();
      }
    } catch (error) {
      const summary = `Gimbal cannot write its ledger (${messageOf(error)}), so costs may be lost. Check the disk, then run "gimbal doctor".`;
      this.uses.journal.record("gimbal", { kind: "store", summary, notice: "error", onceKey: "ledger" });
    }
  }
}

function keyOf(sessionId: string, kind: OpenStep["kind"]): string {
  return `${kind} ${sessionId}`;
}
