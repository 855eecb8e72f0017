import { randomUUID } from "node:crypto";
import { messageOf, type Question, type Reply } from "@opencode-gimbal/core";
import { PLAIN_AGENT } from "./contributions";
import type { StandIn } from "./conversations";
import { within } from "./deadline";
import type { Runtime } from "./runtime";

const CANCEL_LIMIT_MS = 3000;

/** Runs a child session to its end. */
export async function ask(runtime: Runtime, question: Question, standIn?: StandIn): Promise<Reply> {
  const { parent, errand, title, prompt, agent = PLAIN_AGENT.name } = question;
  const run = () => runChild(runtime, question, standIn).catch((error) => failed(messageOf(error)));
  const work = runtime.conversations.peek(parent.session.id)?.work;
  if (errand || !work) return run();

  const key = { sessionId: parent.session.id, id: `ask-${randomUUID()}`, name: "subagent", asked: true };
  const started = await runtime.tools.start(work, key, { agent, description: title, prompt });
  if ("refusal" in started) return { status: "refused", text: "", error: started.refusal };
  const reply = await run();
  const text = await runtime.guard.redact(reply.error ?? reply.text).catch(() => "");
  await runtime.tools.end(started.call, { text, failed: reply.status !== "answered", childSessionId: reply.sessionId });
  return reply;
}

async function runChild(runtime: Runtime, question: Question, standIn: StandIn | undefined): Promise<Reply> {
  const { line, conversations, models } = runtime;
  const { parent, title, access, agent = PLAIN_AGENT.name } = question;
  // A title may outlive its turn. Nothing else does.
  const cancelled = AbortSignal.any([standIn ? runtime.closed : parent.signal, question.signal ?? runtime.closed]);
  if (cancelled.aborted) return { status: "cancelled", text: "" };

  const model = question.model ?? models.ofAgent(agent) ?? parent.requested;
  if (![...models.list(), ...runtime.contributions.virtualModelIds].some(({ id }) => id === model.model)) {
    return failed(`OpenCode has no model ${model.model}.`);
  }
  const child = { parentId: parent.session.id, parentAgent: parent.agent, title, agent, model, access };
  const sessionId = await line.createChild(child);
  const conversation = await conversations.get(sessionId);
  const asked: NonNullable<typeof conversation.asked> = { tools: access !== "none", standIn };
  conversation.asked = asked;
  question.onStart?.(sessionId);

  const running = line.runChild(sessionId, child, question.prompt);
  let timer: NodeJS.Timeout | undefined;
  const listening = new AbortController();
  const interrupted = new Promise<"cancelled" | "timed-out">((resolve) => {
    if (cancelled.aborted) resolve("cancelled");
    cancelled.addEventListener("abort", () => resolve("cancelled"), { signal: listening.signal });
    if (question.timeoutMs !== undefined) timer = setTimeout(() => resolve("timed-out"), question.timeoutMs);
  });
  try {
    const outcome = await Promise.race([running, interrupted]);
    if (typeof outcome !== "string") {
      await conversations.end(conversation, outcome.error ? "failed" : "succeeded");
      return { ...outcome, status: outcome.error ? "failed" : "answered", sessionId, model: asked.answeredBy };
    }
    asked.abandoned = true;
    await within(CANCEL_LIMIT_MS, () => line.cancelSession(sessionId));
    await conversations.end(conversation, "cancelled");
    await within(CANCEL_LIMIT_MS, () => running);
    return { status: outcome, text: "", sessionId, model: asked.answeredBy };
  } finally {
    clearTimeout(timer);
    listening.abort();
    if (question.errand) runtime.inBackground("clean-up", () => line.removeSession(sessionId).catch(() => {}));
  }
}

function failed(error: string): Reply {
  return { status: "failed", text: "", error };
}
