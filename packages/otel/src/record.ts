import type { Hooks, Turn } from "@opencode-gimbal/core";
import { type Attributes, defaultTextMapGetter, ROOT_CONTEXT, type Span } from "@opentelemetry/api";
import { W3CTraceContextPropagator } from "@opentelemetry/core";
import {
  decisionAttributes,
  failureAttributes,
  requestAttributes,
  toolAttributes,
  turnAttributes,
  usageAttributes,
} from "./attributes";
import type { Disclosure } from "./disclosure";
import type { Sdk } from "./export/sdk";
import type { Metrics } from "./metrics";
import { describeRepository } from "./repository";
import { RequestSpans } from "./request-spans";
import { SpanTree, under } from "./span-tree";

const SEVERITIES = {
  info: { severityNumber: 9, severityText: "INFO" },
  warning: { severityNumber: 13, severityText: "WARN" },
  error: { severityNumber: 17, severityText: "ERROR" },
};

interface Parts {
  sdk: Sdk;
  metrics: Metrics;
  disclosure: Disclosure;
  project: string;
}

/** Turns each moment into spans, measurements and log records. */
export function record({ sdk, metrics, disclosure, project }: Parts): Hooks {
  const carrier = { traceparent: process.env.TRACEPARENT, tracestate: process.env.TRACESTATE };
  const outer = new W3CTraceContextPropagator().extract(ROOT_CONTEXT, carrier, defaultTextMapGetter);
  const tree = new SpanTree(sdk.tracer, outer);
  const requests = new RequestSpans(sdk.tracer, tree);
  const repositories = new WeakMap<Turn, Promise<Record<string, string>>>();

  const log = (name: string, span: Span | undefined, values: Attributes, level: keyof typeof SEVERITIES = "info") => {
    const attributes = Object.fromEntries(Object.entries(values).filter(([, value]) => value !== undefined));
    const context = span ? under(span) : ROOT_CONTEXT;
    sdk.logger.emit({ eventName: `gimbal.${name}`, body: name, attributes, context, ...SEVERITIES[level] });
  };
  // OpenCode 2's service outlives a run, so a run's end never closes the feature.
  const flushIfIdle = ({ session }: Turn) => {
    if (!tree.running(session.rootId)) void sdk.flush();
  };

  return {
    async turnStarted(turn) {
      const span = tree.turn(turn);
      if (turn.resumed) return;
      if (turn.session.depth === 0 && disclosure.allows("names")) repositories.set(turn, describeRepository(project));
      const message = await disclosure.message("user", turn.text);
      span.setAttributes(message);
      log("message.received", span, { ...turnAttributes(turn), ...message, "gimbal.text.length": turn.text.length });
    },

    async turnEnded(turn, outcome) {
      const message = await disclosure.message("assistant", turn.lastText);
      const repository = await disclosure.names((await repositories.get(turn)) ?? {});
      requests.settle(turn);
      tree.endTurn(turn, outcome, { ...message, ...repository });
      metrics.turn(turn, outcome);
      const attributes = { ...turnAttributes(turn), ...message, "gimbal.turn.status": outcome.status };
      log("message.answered", tree.turn(turn), attributes, outcome.status === "failed" ? "error" : "info");
      flushIfIdle(turn);
    },

    requestAnswered(attempt) {
      requests.answered(attempt);
      metrics.firstToken(attempt);
    },

    async stepFinished(row, step) {
      const account = await disclosure.names({ "gimbal.account": row.account ?? undefined });
      const { span, startedAtMs } = requests.finished(row, step, account);
      metrics.step(row, startedAtMs);
      log("request.finished", span, { ...requestAttributes(step, undefined), ...usageAttributes(row), ...account });
      flushIfIdle(step.turn);
    },

    async attemptFailed(attempt, failure) {
      if (failure.source === "unsent" || failure.source === "setup") return;
      const account = await disclosure.names({ "gimbal.account": attempt.account });
      const attributes = { ...failureAttributes(failure), ...account };
      const span = requests.failed(attempt, attributes);
      metrics.requestFailed(attempt, failure);
      log("request.failed", span, { ...requestAttributes(attempt.step, undefined), ...attributes }, "warning");
    },

    beforeTool: (call) => void tree.call(call),

    async afterTool(call, result) {
      if (call.asked) return tree.endCall(call, result, {});
      const { span, startedAtMs } = tree.call(call);
      const paths = await disclosure.names({ "file.path": call.paths.join("\n") });
      const facts = { ...paths, "process.exit.code": result.exitCode, "gimbal.text.length": result.text.length };
      tree.endCall(call, result, {
        ...facts,
        ...(await disclosure.json("gen_ai.tool.call.arguments", call.input)),
        ...(await disclosure.content({ "gen_ai.tool.call.result": result.text })),
      });
      metrics.tool(call, result, startedAtMs);
      const attributes = { ...toolAttributes(call), ...facts };
      log("tool.finished", span, { ...attributes, "gimbal.failed": result.failed }, result.failed ? "warning" : "info");
      if (!result.lines) return;
      const { added, removed } = result.lines;
      log("file.edited", span, { ...attributes, "gimbal.lines.added": added, "gimbal.lines.removed": removed });
    },

    async decided(decision) {
      if (decision.feature === "otel") return;
      const { plain, named } = decisionAttributes(decision);
      const span = tree.addEvent(decision, plain);
      metrics.decision(decision);
      const attributes = {
        ...plain,
        ...(await disclosure.names({ ...named, "gimbal.summary": decision.summary })),
        "gimbal.kind": decision.kind,
        "gen_ai.conversation.id": decision.sessionId ?? undefined,
      };
      log("decision", span, attributes, decision.notice ?? "info");
    },

    async activity({ name, sessionId, facts, text }) {
      if (name === "session.created" && !facts.subagent) metrics.session();
      // What a permission is asked for can be a whole command.
      const detail = await disclosure[name === "session.renamed" ? "names" : "content"]({ "gimbal.text": text });
      const prefixed = Object.fromEntries(Object.entries(facts).map(([key, value]) => [`gimbal.${key}`, value]));
      log(name, tree.running(sessionId), { "gen_ai.conversation.id": sessionId, ...prefixed, ...detail });
    },

    sessionClosed: (sessionId) => tree.forget(sessionId),
    close: () => tree.endAll(),
  };
}
