import type { SessionContext, SessionRequest } from "@opencode/plugin/promise/session";
import { isRunning, type Work } from "../runtime/conversations";
import { sameChoice } from "../runtime/models";
import { TurnStopped } from "../runtime/pipeline";
import type { Runtime } from "../runtime/runtime";
import { firstChoice, openStep } from "../runtime/steps";
import { type Context, type Registrations, toChoice } from "./context";
import { hasImage, type ReasoningFilter } from "./history";
import type { Steering } from "./steering";
import { PURPOSES, Wire } from "./wire";

const IMAGE = /^data:image\/|\.(png|jpe?g|gif|webp)$/i;
/** OpenCode puts this before a subagent's task. It would sway the router, and OpenCode 1 has none. */
const SUBAGENT_PREFACE = /^You are a subagent spawned by another session\.\s*/;

export interface Parts {
  context: Context;
  runtime: Runtime;
  steering: Steering;
  reasoning: ReasoningFilter;
  registrations: Registrations;
}

/** The hooks that see a message arrive, each request leave, and the turn end. */
export function hookSessions({ context, runtime, steering, reasoning, registrations }: Parts): void {
  const { conversations, contributions, guard, pipeline } = runtime;
  const wire = new Wire(context, runtime, steering, registrations);
  const hook: (...input: Parameters<typeof context.session.hook>) => void = (name, callback) =>
    registrations.add(context.session.hook(name, (event) => runtime.shielded(name, async () => callback(event))));
  const on = hook as typeof context.session.hook;

  on("prompt", async ({ sessionID, messageID, prompt }) => {
    const [conversation, { agent, selected, placed }] = await Promise.all([
      conversations.get(sessionID),
      steering.selection(sessionID),
    ]);
    conversation.images ||= prompt.files?.some(({ uri }) => IMAGE.test(uri)) ?? false;
    const text = conversation.session.depth > 0 ? prompt.text.replace(SUBAGENT_PREFACE, "") : prompt.text;
    const work = await conversations.receive(conversation, { id: messageID, agent, selected, text });
    for (const file of prompt.files ?? []) {
      const refusal = await guard.refuseAttachment(file.uri, work.turn);
      if (refusal === undefined) continue;
      prompt.files = prompt.files?.filter((other) => other !== file);
      prompt.text += `\n\n${refusal}`;
    }
    for (const { append } of await pipeline.all("messageReceived", work.turn)) prompt.text += `\n\n${append}`;
    // Moving for a queued message would move the turn that is still running.
    if (conversation.work !== work) return;
    const choice = await firstChoice(runtime, work);
    if (!sameChoice(choice, placed)) await steering.move(work, choice);
  });

  const prepare = async (kind: keyof typeof PURPOSES, event: SessionRequest & { agent?: string }): Promise<Work> => {
    const { sessionID, messages, model } = event;
    const conversation = await conversations.get(sessionID);
    const isShown = (id: string) => kind === "primary" && messages.some((message) => message.id === id);
    const { work: last } = conversation;
    const selected = isRunning(last) ? last.selected : (await steering.selection(sessionID)).selected;
    const message = { id: messages.at(-1)?.id ?? sessionID, agent: event.agent ?? "build", selected };
    // A title or a summary written in the background starts no turn.
    const work = (kind !== "primary" && last) || (await conversations.current(conversation, message, isShown));
    if (kind === "primary") {
      conversation.images = hasImage(messages);
      work.turn.agent = message.agent;
    }
    try {
      await wire.expect(kind, await openStep(runtime, work, PURPOSES[kind], toChoice(model)));
    } catch (error) {
      const isHeld =
        kind === "primary" && error instanceof TurnStopped && wire.holdsStop(work, model.providerID, error);
      if (!isHeld) throw error;
    }
    if (pipeline.has("chooseModel")) await reasoning.apply(sessionID, messages, model.providerID);
    return work;
  };

  const redact = async ({ model, messages, system }: SessionRequest, { turn }: Work) => {
    for (const parts of [messages, system]) await guard.redactMessages(parts, turn.session, model.providerID);
  };

  /** A summary is asked for with the turn's own system prompt and tools, so that it reads the prompt cache. */
  const prepareWithTools = (kind: keyof typeof PURPOSES) => async (event: SessionContext) => {
    const work = await prepare(kind, event);
    for (const tool of contributions.tools)
      if (!contributions.isOffered(tool, work.turn)) delete event.tools[tool.name];
    const instructions = await conversations.instructions(work);
    // Added to the last part, since some providers refuse a second system message.
    const last = instructions.length > 0 ? event.system.pop() : undefined;
    if (last) event.system.push({ ...last, text: [last.text, ...instructions].join("\n\n") });
    const [first] = event.system;
    const text = work.conversation.asked?.standIn?.system;
    if (first && text) event.system.splice(0, event.system.length, { ...first, text });
    await redact(event, work);
  };
  on("context", prepareWithTools("primary"));
  on("compaction", prepareWithTools("compaction"));
  on("generate", prepareWithTools("generate"));
  on("title", async (event) => redact(event, await prepare("title", event)));

  on("experimental.idle", async ({ sessionID }) => {
    const conversation = conversations.peek(sessionID);
    if (!conversation || !isRunning(conversation.work)) return;
    if (pipeline.has("beforeFinish")) {
      const last = (await context.session.context({ sessionID })).findLast((message) => message.type === "assistant");
      const answer = last?.content.flatMap((part) => (part.type === "text" ? [part.text] : [])).join("") ?? "";
      const more = await pipeline.first("beforeFinish", conversation.work.turn, answer);
      if (more) return void (await context.session.synthetic({ sessionID, text: more.continueWith }));
    }
    await steering.restore(conversation);
    await conversations.end(conversation, "succeeded");
  });
}
