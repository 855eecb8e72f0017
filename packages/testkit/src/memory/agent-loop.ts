import { messageOf } from "@opencode-gimbal/core";
import { BUILT_IN_TOOLS, permissionOf, type ToolContext, type ToolOutput } from "./built-in-tools";
import { actionFor, type Instance } from "./instance";
import { callModel, type ModelCall, type NewPart } from "./model-call";
import { retryDelayMs, sleep } from "./retry";
import { type Json, type Message, type MessageInfo, newId, type Part, type StoredSession, shownText } from "./state";

/** OpenCode has no such limit. Here it turns a loop without end into a failed test. */
const MOST_STEPS = 300;
const OVERFLOW = /prompt is too long|context.length|context (window|size)/i;

export interface Surroundings extends Pick<ToolContext, "runSubagent" | "askQuestions"> {
  instance: Instance;
  session: StoredSession;
  signal: AbortSignal;
  /** Pauses between retries as OpenCode does. Otherwise only a stated wait is kept, so that tests are quick. */
  backsOff: boolean;
  /** Rejects if the person refuses. */
  askPermission(permission: string, resource: string, callID?: string): Promise<void>;
  show(text: string): void;
}

/** Takes steps until the newest user message has been answered. */
export async function work(around: Surroundings): Promise<void> {
  const { instance, session, signal } = around;
  for (let steps = 0; steps < MOST_STEPS && !signal.aborted; steps++) {
    const user = session.messages.findLast(({ info }) => info.role === "user")?.info;
    const last = session.messages.findLast(({ info }) => info.role === "assistant" && !info.summary);
    const goesOn = last?.parts.some(({ type }) => type === "tool") || (last?.info.finish ?? "unknown") === "unknown";
    if (!user || (last?.info.parentID === user.id && !goesOn)) return;

    const { input = 0, output = 0 } =
      session.messages.findLast(({ info }) => info.tokens && !info.summary)?.info.tokens ?? {};
    const limit = instance.config.provider[user.model.providerID]?.models?.[user.model.modelID]?.limit;
    const isCompacted = session.messages.findLast(({ info }) => info.finish)?.info.summary;
    const isFull = limit?.context && input + output > limit.context - limit.output && !isCompacted;
    let reply = isFull ? undefined : await step(around, user, user.agent);
    if (!reply || reply.info.error?.name === "ContextOverflowError") reply = await compact(around, user);
    if (reply.info.error) return;
    await Promise.all(reply.parts.filter(({ state }) => state).map((part) => runTool(around, user, part)));
  }
  if (!signal.aborted) throw new Error(`The turn took more than ${MOST_STEPS} steps.`);
}

export async function writeTitle(around: Surroundings, first: Message): Promise<void> {
  const { instance, session } = around;
  const provider = { id: first.info.model.providerID };
  const small = await instance.trigger<{ model?: { id: string; providerID: string } }>(
    "experimental.provider.small_model",
    { provider },
    {},
  );
  const model = small.model ? { providerID: small.model.providerID, modelID: small.model.id } : first.info.model;
  const title: Message = { info: first.info, parts: [] };
  const request = { model, system: ["You are a title generator."], history: [first], tools: [] };
  await send(around, first.info, "title", { ...request, add: (part) => addPart(title, part) });
  session.info.title = shownText(title);
  instance.emit("session.updated", { info: session.info });
}

async function compact(around: Surroundings, user: MessageInfo): Promise<Message> {
  const { instance, session } = around;
  const { context } = await instance.trigger(
    "experimental.session.compacting",
    { sessionID: session.info.id },
    { context: [] },
  );
  const summary = await step(around, user, "compaction", ["Summarise the conversation.", ...context].join("\n\n"));
  if (summary.info.error) return summary;
  const next: Message = { info: { ...user, id: newId("msg") }, parts: [] };
  addPart(next, { type: "text", text: "Continue.", synthetic: true });
  session.messages.push(next);
  instance.emit("session.compacted", { sessionID: session.info.id });
  return summary;
}

/** One assistant message, with OpenCode's own retries. `summaryPrompt` makes it a compaction. */
async function step(around: Surroundings, user: MessageInfo, agent: string, summaryPrompt?: string): Promise<Message> {
  const { instance, session, signal } = around;
  const since = session.messages.findLastIndex(({ info }) => info.summary && !info.error);
  const stored = structuredClone(session.messages.slice(Math.max(0, since)));
  const summary = summaryPrompt !== undefined;
  const info = { ...user, ...user.model, id: newId("msg"), role: "assistant" as const, parentID: user.id, summary };
  const reply: Message = { info, parts: [] };
  session.messages.push(reply);

  for (let retries = 0; ; retries++) {
    try {
      const { messages: history } = await instance.trigger(
        "experimental.chat.messages.transform",
        {},
        { messages: stored },
      );
      const asking: Message = { info: user, parts: [] };
      if (summary) addPart(asking, { type: "text", text: summaryPrompt });
      const prompt = instance.config.agent?.[agent]?.prompt ?? "You are a coding agent.";
      const ending = await send(around, user, agent, {
        model: user.model,
        system: [summary ? "You are a context summarization agent." : `${prompt}\n<env>${instance.directory}</env>`],
        history: [...history, asking],
        tools: summary ? [] : await toolsFor(around, user),
        add: (part) => addPart(reply, part),
      });
      instance.emit("message.updated", { info: Object.assign(reply.info, ending) });
      return reply;
    } catch (error) {
      const { responseBody = "" } = Object(error);
      const message = String(Object(error).message ?? JSON.stringify(error));
      const isOverflow = OVERFLOW.test(message + responseBody) && !summary;
      const waitMs = retryDelayMs(error, retries, around);
      if (waitMs !== undefined && !isOverflow && !signal.aborted) {
        around.show(`${message} [retrying]`);
        reply.parts = [];
        await sleep(waitMs, signal);
        if (!signal.aborted) continue;
      }
      const name = signal.aborted ? "MessageAbortedError" : isOverflow ? "ContextOverflowError" : "APIError";
      reply.info.error = { name, data: { message } };
      instance.emit("session.error", { sessionID: session.info.id, error: reply.info.error });
      return reply;
    }
  }
}

async function send(
  { instance, session, signal }: Surroundings,
  message: MessageInfo,
  agent: string,
  call: Omit<ModelCall, "provider" | "headers" | "signal">,
) {
  const { id: sessionID, parentID } = session.info;
  const input = { sessionID, agent, message, model: { providerID: call.model.providerID, id: call.model.modelID } };
  await instance.trigger("experimental.chat.system.transform", input, { system: call.system });
  await instance.trigger("chat.params", input, {});
  const own = {
    "x-opencode-session-id": sessionID,
    "user-agent": "opencode/1.memory",
    ...(parentID && { "x-parent-session-id": parentID }),
  };
  const { headers } = await instance.trigger("chat.headers", input, { headers: own });
  return callModel({ ...call, provider: instance.config.provider[call.model.providerID] ?? {}, headers, signal });
}

async function toolsFor({ instance, session }: Surroundings, user: MessageInfo): Promise<ModelCall["tools"]> {
  const rules = instance.rulesOf(user.agent, session);
  const names = [...Object.keys(BUILT_IN_TOOLS), ...Object.keys(instance.tools)].filter(
    (name) => user.tools?.[name] !== false && actionFor(rules, permissionOf(name), "*") !== "deny",
  );
  return Promise.all(
    names.map(async (name) => {
      const { jsonSchema } = await instance.trigger(
        "tool.definition",
        { toolID: name },
        { jsonSchema: { type: "object" } },
      );
      return { name, description: instance.tools[name]?.description ?? name, inputSchema: jsonSchema };
    }),
  );
}

async function runTool(around: Surroundings, user: MessageInfo, part: Part): Promise<void> {
  const { instance, session, signal } = around;
  const { tool = "", callID, sessionID, state } = part;
  const input: Json = state?.input ?? {};
  const execute = async (args: Json): Promise<ToolOutput> => {
    const resource = String(args.command ?? args.filePath ?? "*");
    const action = actionFor(instance.rulesOf(user.agent, session), permissionOf(tool), resource);
    if (action === "deny") throw new Error(`A rule forbids this ${tool} call.`);
    if (action === "ask") await around.askPermission(permissionOf(tool), resource, callID);
    const contributed = instance.tools[tool];
    if (contributed)
      return { output: await contributed.execute(args, { sessionID, callID, abort: signal, metadata() {} }) };
    const builtIn = BUILT_IN_TOOLS[tool];
    if (!builtIn) throw new Error(`There is no tool called ${tool}.`);
    const { directory } = instance;
    const { env } = await instance.trigger("shell.env", { cwd: directory }, { env: {} });
    return builtIn(args as Record<string, string>, { ...around, directory, env });
  };
  try {
    const { args } = await instance.trigger("tool.execute.before", { tool, sessionID, callID }, { args: { ...input } });
    const { output } = await instance.trigger("tool.execute.after", { tool, sessionID, callID }, await execute(args));
    part.state = { status: "completed", input, output };
  } catch (error) {
    part.state = { status: "error", input, error: messageOf(error) };
  }
  instance.emit("message.part.updated", { part });
}

export function addPart({ info, parts }: Message, fields: NewPart): Part {
  const part = { ...fields, id: newId("prt"), sessionID: info.sessionID, messageID: info.id };
  parts.push(part);
  return part;
}
