import type { Decision, ToolCall, ToolResult, Turn, TurnOutcome } from "@opencode-gimbal/core";
import {
  type Attributes,
  type Context,
  ROOT_CONTEXT,
  type Span,
  SpanStatusCode,
  type Tracer,
  trace,
} from "@opentelemetry/api";
import { toolAttributes, turnAttributes } from "./attributes";

const MOST_EARLY_EVENTS = 100;

interface OpenCall {
  /** For a child that Gimbal asked for, which is no tool call: the span of the tool that is asking. */
  span: Span;
  startedAtMs: number;
  hasChild?: boolean;
}

interface EarlyEvent {
  decision: Decision;
  attributes: Attributes;
}

/** Keeps the spans of turns and tool calls, and finds each one's parent. */
export class SpanTree {
  readonly #turns = new WeakMap<Turn, Span>();
  readonly #latest = new Map<string, { turnId: string; span: Span }>();
  readonly #calls = new Map<ToolCall, OpenCall>();
  /** A call that starts a background subagent can end before the subagent begins. */
  readonly #awaited = new Map<string, Span>();
  /** Features earlier in the pipeline decide things before we hear of the turn. */
  #early: EarlyEvent[] = [];

  constructor(
    private readonly tracer: Tracer,
    private readonly outer: Context,
  ) {}

  /** Starts the span on first use, which is later than the turn's start when settings change under it. */
  turn(turn: Turn): Span {
    const known = this.#turns.get(turn);
    if (known) return known;
    const parent = this.#parentOf(turn);
    const options = { startTime: turn.startedAtMs, attributes: turnAttributes(turn) };
    const span = this.tracer.startSpan(`invoke_agent ${turn.agent}`, options, parent ? under(parent) : this.outer);
    this.#turns.set(turn, span);
    this.#latest.set(turn.session.id, { turnId: turn.id, span });
    const early = this.#early;
    this.#early = [];
    for (const { decision, attributes } of early) this.addEvent(decision, attributes);
    return span;
  }

  endTurn(turn: Turn, { status }: TurnOutcome, attributes: Attributes): void {
    const span = this.turn(turn).setAttributes({ ...attributes, "gimbal.turn.status": status });
    if (status === "failed") fail(span, { "error.type": "turn_failed" });
    span.end();
  }

  /** Starts the span on first use, which for a call that an earlier feature refused is its end. */
  call(call: ToolCall): OpenCall {
    const known = this.#calls.get(call);
    if (known) return known;
    const parent = this.turn(call.turn);
    const startedAtMs = Date.now();
    const options = { startTime: startedAtMs, attributes: toolAttributes(call) };
    const span = call.asked
      ? (this.#askingTool(call.turn) ?? parent)
      : this.tracer.startSpan(`execute_tool ${call.name}`, options, under(parent));
    const open = { span, startedAtMs };
    this.#calls.set(call, open);
    return open;
  }

  endCall(call: ToolCall, { failed, childSessionId }: ToolResult, attributes: Attributes): void {
    const { span, hasChild } = this.call(call);
    this.#calls.delete(call);
    if (call.asked) return;
    if (childSessionId !== undefined && !hasChild) this.#awaited.set(childSessionId, span);
    if (failed) fail(span, { "error.type": "tool_error" });
    span.setAttributes(attributes).end();
  }

  /** Returns the span of the decision's turn, if that has begun. */
  addEvent(decision: Decision, attributes: Attributes): Span | undefined {
    if (decision.sessionId === null) return undefined;
    const latest = this.#latest.get(decision.sessionId);
    if (latest?.turnId !== decision.turnId) {
      if (this.#early.push({ decision, attributes }) > MOST_EARLY_EVENTS) this.#early.shift();
      return undefined;
    }
    if (latest.span.isRecording()) latest.span.addEvent(`gimbal.${decision.kind}`, attributes, decision.atMs);
    return latest.span;
  }

  running(sessionId: string): Span | undefined {
    const span = this.#latest.get(sessionId)?.span;
    return span?.isRecording() ? span : undefined;
  }

  forget(sessionId: string): void {
    this.#latest.delete(sessionId);
    this.#awaited.delete(sessionId);
  }

  /** For when the settings change in the middle of another conversation's turn. */
  endAll(): void {
    for (const { span } of [...this.#calls.values(), ...this.#latest.values()]) if (span.isRecording()) span.end();
  }

  #parentOf({ session, resumed, text }: Turn): Span | undefined {
    if (resumed && this.#latest.has(session.id)) return this.#latest.get(session.id)?.span;
    if (session.parentId === undefined) return undefined;
    const awaited = this.#awaited.get(session.id);
    if (this.#awaited.delete(session.id)) return awaited;

    // OpenCode names the child only when the call ends, so until then the prompt tells parallel calls apart.
    const [, starter] =
      [...this.#calls]
        .filter(([{ turn, subagent }, { hasChild }]) => subagent && !hasChild && turn.session.id === session.parentId)
        .filter(([{ subagent }]) => text.includes(subagent?.prompt.trim() ?? ""))
        .sort(([a], [b]) => (b.subagent?.prompt.length ?? 0) - (a.subagent?.prompt.length ?? 0))[0] ?? [];
    if (starter) starter.hasChild = true;
    return starter?.span ?? this.#latest.get(session.parentId)?.span;
  }

  #askingTool(turn: Turn): Span | undefined {
    return [...this.#calls].findLast(([call]) => call.turn === turn && call.kind === "other")?.[1].span;
  }
}

export function under(span: Span): Context {
  return trace.setSpan(ROOT_CONTEXT, span);
}

export function fail(span: Span, attributes: Attributes): Span {
  return span.setAttributes(attributes).setStatus({ code: SpanStatusCode.ERROR });
}
