import { type Cooldown, type ModelChoice, type ModelId, PURPOSES, type Step, type Turn } from "@opencode-gimbal/core";
import type { ModelFailure } from "./model-failure";
import type { Effort } from "./next-move";

/** What failover remembers of one turn, for one purpose. */
export interface TurnRecord {
  turn: Turn;
  /** The model whose chain it follows. */
  origin: ModelChoice;
  /** The models that failed in a step that has since finished. */
  failedEarlier: Set<ModelId>;
  /** Set from the first failure of a step until the step finishes. */
  step?: StepRecord;
  /** Sent to although it has a cooldown: as a probe, after a wait, or for want of another. */
  granted?: ModelId;
  probe?: Cooldown;
}

export interface StepRecord extends Effort {
  failures: Map<ModelId, ModelFailure>;
  /** The models that have had their one quick retry. */
  retried: Set<ModelId>;
  /** The models whose provider has itself refused, or that have had their last try. */
  asked: Set<ModelId>;
  /** The models that began a reply, which has filled their cache even if no count came with it. */
  begun: Set<ModelId>;
  compacted: boolean;
}

export function stepRecordOf(record: TurnRecord, nowMs: number): StepRecord {
  record.step ??= {
    sinceMs: nowMs,
    switches: 0,
    detours: 0,
    made: {},
    failures: new Map(),
    retried: new Set(),
    asked: new Set(),
    begun: new Set(),
    compacted: false,
  };
  return record.step;
}

/** The records of the turns that are running. */
export class TurnRecords {
  readonly #records = new Map<string, TurnRecord>();

  constructor(private readonly chainOf: (record: TurnRecord) => ModelChoice[]) {}

  of({ turn, purpose, model }: Step): TurnRecord {
    const { id, parentId } = turn.session;
    // A child that writes its parent's title or summary goes on along the parent's chain.
    const inherited = purpose === "turn" ? undefined : this.#records.get(`${purpose} ${parentId}`);
    const known = this.#records.get(`${purpose} ${id}`) ?? inherited;
    const onChain = known && this.chainOf(known).some((choice) => choice.model === model.model);
    if (known && onChain && (known.turn === turn || known === inherited)) return known;
    const earlier = known?.turn === turn ? known : { failedEarlier: new Set<ModelId>() };
    const record = { ...earlier, turn, origin: model };
    this.#records.set(`${purpose} ${id}`, record);
    return record;
  }

  /** Forgets a session's records, and returns them by purpose. */
  end(sessionId: string): [string, TurnRecord][] {
    return PURPOSES.flatMap((purpose) => {
      const record = this.#records.get(`${purpose} ${sessionId}`);
      this.#records.delete(`${purpose} ${sessionId}`);
      return record ? [[purpose, record] as [string, TurnRecord]] : [];
    });
  }
}
