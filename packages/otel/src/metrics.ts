import {
  type Attempt,
  type Decision,
  type Failure,
  type LedgerRow,
  promptTokens,
  type ToolCall,
  type ToolResult,
  type Turn,
  type TurnOutcome,
} from "@opencode-gimbal/core";
import type { Meter } from "@opentelemetry/api";
import { errorType, modelAttributes } from "./attributes";
import { countDeliveries } from "./deliveries";
import type { Signal } from "./export/destinations";

const TOKEN_CLASSES = {
  input: "input",
  output: "output",
  reasoning: "reasoning",
  cacheRead: "cache_read",
  cacheWrite: "cache_write",
} as const;

const powers = (first: number, base: number) => ({
  explicitBucketBoundaries: Array.from({ length: 14 }, (_, power) => first * base ** power),
});

export type Metrics = ReturnType<typeof createMetrics>;

/** No attribute is an id, a path or a name that a model can make up, so the number of series stays small. */
export function createMetrics(meter: Meter) {
  const counter = (name: string, unit: string, description: string) => meter.createCounter(name, { unit, description });
  const seconds = (name: string, description: string, shortest = 0.01) =>
    meter.createHistogram(name, { unit: "s", description, advice: powers(shortest, 2) });

  const usage = meter.createHistogram("gen_ai.client.token.usage", {
    unit: "{token}",
    description: "Tokens per model request",
    advice: powers(1, 4),
  });
  const requestTime = seconds("gen_ai.client.operation.duration", "Time per model request");
  const firstTokenTime = seconds("gen_ai.client.operation.time_to_first_chunk", "Time to a request's first token");
  const turnTime = seconds("gimbal.turn.duration", "Time to answer a message", 0.5);
  const toolTime = seconds("gimbal.tool.duration", "Time per tool call");
  const tokens = counter("gimbal.tokens", "{token}", "Tokens, in classes that do not overlap");
  const cost = counter("gimbal.cost", "{USD}", "Cost of requests to models with a known price");
  const errors = counter("gimbal.errors", "{error}", "Failed model requests");
  const sessions = counter("gimbal.sessions", "{session}", "Conversations started");
  const lines = counter("gimbal.lines", "{line}", "Lines changed by the editing tools");
  const commits = counter("gimbal.commits", "{commit}", "Commits made");
  const pullRequests = counter("gimbal.pull_requests", "{pull_request}", "Pull requests opened");
  const decisions = counter("gimbal.decisions", "{decision}", "Gimbal's decisions");
  const dropped = counter("gimbal.telemetry.dropped", "{item}", "Spans, log records and metric exports not delivered");

  return {
    firstToken({ step, startedAtMs }: Attempt) {
      firstTokenTime.record(secondsSince(startedAtMs), modelAttributes(step.model.model));
    },
    requestFailed({ step, startedAtMs }: Attempt, failure: Failure) {
      const attributes = { ...modelAttributes(step.model.model), "error.type": errorType(failure) };
      errors.add(1, attributes);
      requestTime.record(secondsSince(startedAtMs), attributes);
    },
    step(row: LedgerRow, startedAtMs: number) {
      const model = modelAttributes(row.model);
      usage.record(promptTokens(row), { ...model, "gen_ai.token.type": "input" });
      usage.record(row.output + row.reasoning, { ...model, "gen_ai.token.type": "output" });
      if (row.complete) requestTime.record((row.atMs - startedAtMs) / 1000, model);
      const spender = { ...model, "gen_ai.agent.name": row.agent };
      for (const [field, type] of Object.entries(TOKEN_CLASSES)) {
        tokens.add(row[field as keyof typeof TOKEN_CLASSES], { ...spender, type });
      }
      if (row.costUsd !== null) cost.add(row.costUsd, spender);
    },
    tool(call: ToolCall, result: ToolResult, startedAtMs: number) {
      toolTime.record(secondsSince(startedAtMs), { "gimbal.tool.kind": call.kind, failed: result.failed });
      for (const [type, count] of Object.entries(result.lines ?? {})) lines.add(count, { type });
      const made = countDeliveries(call, result);
      commits.add(made.commits);
      pullRequests.add(made.pullRequests);
    },
    turn({ agent, startedAtMs, session }: Turn, { status }: TurnOutcome) {
      turnTime.record(secondsSince(startedAtMs), { "gen_ai.agent.name": agent, status, subagent: session.depth > 0 });
    },
    session: () => sessions.add(1),
    decision: ({ feature, kind }: Decision) => decisions.add(1, { feature, kind }),
    dropped: (signal: Signal, count: number) => dropped.add(count, { signal }),
  };
}

function secondsSince(startedAtMs: number): number {
  return (Date.now() - startedAtMs) / 1000;
}
