import { type Attempt, type LedgerRow, type Step, splitModelId, type Turn } from "@opencode-gimbal/core";
import { type Attributes, type Span, SpanKind, type Tracer } from "@opentelemetry/api";
import { requestAttributes, usageAttributes } from "./attributes";
import { fail, type SpanTree, under } from "./span-tree";

/** One span for each try at a model request, made when the try ends. */
export class RequestSpans {
  readonly #answered = new WeakMap<Step, { attempt: Attempt; firstTokenAtMs: number }>();
  /** A reply that breaks off is booked first and reported as failed next. Both belong on one span. */
  readonly #cutShort = new Map<Turn, { span: Span; row: LedgerRow }>();

  constructor(
    private readonly tracer: Tracer,
    private readonly tree: SpanTree,
  ) {}

  answered(attempt: Attempt): void {
    this.#answered.set(attempt.step, { attempt, firstTokenAtMs: Date.now() });
  }

  finished(row: LedgerRow, step: Step, extra: Attributes): { span: Span; startedAtMs: number } {
    this.settle(step.turn);
    const { attempt, firstTokenAtMs = 0 } = this.#answered.get(step) ?? {};
    const startedAtMs = attempt?.startedAtMs ?? row.atMs - row.durationMs;
    const span = this.#start(step, attempt?.url, startedAtMs).setAttributes({
      ...usageAttributes(row),
      ...extra,
      "gen_ai.response.time_to_first_chunk": attempt && (firstTokenAtMs - startedAtMs) / 1000,
    });
    if (row.complete || step.turn.signal.aborted) span.end(row.atMs);
    else this.#cutShort.set(step.turn, { span, row });
    return { span, startedAtMs };
  }

  failed({ step, url, startedAtMs }: Attempt, attributes: Attributes): Span {
    const booked = this.#cutShort.get(step.turn);
    const isSame = booked?.row.id.startsWith(step.id) && this.#cutShort.delete(step.turn);
    const span = fail(booked && isSame ? booked.span : this.#start(step, url, startedAtMs), attributes);
    span.end();
    return span;
  }

  /** Ends the span of a reply that was cut short by no failure, as by a cancel. */
  settle(turn: Turn): void {
    const booked = this.#cutShort.get(turn);
    this.#cutShort.delete(turn);
    booked?.span.end(booked.row.atMs);
  }

  #start(step: Step, url: string | undefined, startTime: number): Span {
    const options = { kind: SpanKind.CLIENT, startTime, attributes: requestAttributes(step, url) };
    const name = `chat ${splitModelId(step.model.model).name}`;
    return this.tracer.startSpan(name, options, under(this.tree.turn(step.turn)));
  }
}
