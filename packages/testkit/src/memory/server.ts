import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { addPart, type Surroundings, work, writeTitle } from "./agent-loop";
import type { Instance } from "./instance";
import type { NewPart } from "./model-call";
import {
  type Json,
  type Message,
  type ModelRef,
  newId,
  type Rule,
  type StoredSession,
  shownText,
  toRef,
} from "./state";

const UNTITLED = "New session";

export interface PromptBody {
  parts: NewPart[];
  agent?: string;
  model?: ModelRef;
  variant?: string;
  noReply?: boolean;
}

export interface PendingPrompt {
  id: string;
  sessionID: string;
  settle(answer: { refused?: string; answers?: unknown }): void;
}

/** OpenCode's sessions, and the work on them. */
export class Server {
  /** What a terminal would show besides the conversation: toasts, dialogs and retries. */
  readonly notices: string[] = [];
  readonly prompts = new Map<string, PendingPrompt>();

  constructor(
    readonly sessions: Map<string, StoredSession>,
    readonly instanceAt: (directory: string) => Promise<Instance>,
    private readonly manner: { headless: boolean; backsOff: boolean },
  ) {}

  session(id: string): StoredSession {
    const session = this.sessions.get(id);
    if (!session) throw new Error(`Session not found: ${id}`);
    return session;
  }

  async create(
    directory: string,
    body: { parentID?: string; title?: string; permission?: Rule[] },
  ): Promise<StoredSession> {
    const { parentID, title = UNTITLED, permission = [] } = body;
    const info = { id: newId("ses"), parentID, title, directory, time: { updated: Date.now() } };
    const session = { info, permission, messages: [] };
    this.sessions.set(info.id, session);
    (await this.instanceAt(directory)).emit("session.created", { info });
    return session;
  }

  /** Saves a message and, unless `noReply` is set, resolves with the last answer once the session is idle. */
  async prompt(session: StoredSession, body: PromptBody): Promise<Message> {
    const instance = await this.instanceAt(session.info.directory);
    const { id: sessionID } = session.info;
    const { agent = "build" } = body;
    const agentModel = instance.config.agent?.[agent]?.model;
    const named = body.model && { ...body.model, variant: body.variant };
    session.model = named ?? (agentModel ? toRef(agentModel) : (session.model ?? toRef(instance.config.model)));
    Object.assign(session.info, { agent, time: { updated: Date.now() } });

    const info = {
      id: newId("msg"),
      sessionID,
      role: "user" as const,
      agent,
      model: session.model,
      time: { created: Date.now() },
    };
    const message: Message = { info, parts: [] };
    for (const part of body.parts.flatMap(withFileText)) addPart(message, part);
    await instance.trigger("chat.message", { sessionID }, { message: info, parts: message.parts });
    session.messages.push(message);
    for (const part of message.parts) instance.emit("message.part.updated", { part });
    if (body.noReply) return message;

    if (!session.working) {
      const stop = new AbortController();
      const around = this.#surroundings(instance, session, stop.signal);
      const titling = session.info.title === UNTITLED ? writeTitle(around, message).catch(() => {}) : undefined;
      const done = work(around).finally(() => {
        session.working = undefined;
        instance.emit("session.idle", { sessionID });
      });
      session.working = { stop, done: done.then(() => titling) };
    }
    await session.working.done;
    return session.messages.findLast((each) => each.info.role === "assistant") ?? message;
  }

  async abort(session: StoredSession): Promise<void> {
    if (!session.working) return;
    const error = { name: "MessageAbortedError", data: { message: "Aborted" } };
    (await this.instanceAt(session.info.directory)).emit("session.error", { sessionID: session.info.id, error });
    session.working?.stop.abort();
    await session.working?.done;
  }

  #surroundings(instance: Instance, session: StoredSession, signal: AbortSignal): Surroundings {
    const sessionID = session.info.id;
    const ask = (kind: "permission" | "question", fields: Json) =>
      new Promise((resolve, reject) => {
        const id = newId(kind);
        const settle: PendingPrompt["settle"] = ({ refused, answers }) => {
          if (!this.prompts.delete(id)) return;
          instance.emit(`${kind}.replied`, {
            sessionID,
            requestID: id,
            reply: refused === undefined ? "once" : "reject",
          });
          if (refused === undefined) resolve(answers);
          else reject(new Error(`The user refused. ${refused}`));
        };
        this.prompts.set(id, { id, sessionID, settle });
        signal.addEventListener("abort", () => settle({ refused: "" }));
        instance.emit(`${kind}.asked`, { id, sessionID, ...fields });
        if (this.manner.headless) settle({ refused: "" });
      });

    return {
      instance,
      session,
      signal,
      backsOff: this.manner.backsOff,
      show: (text) => this.notices.push(text),
      askQuestions: (questions) => ask("question", { questions }),
      async askPermission(permission, resource, callID) {
        await ask("permission", { permission, patterns: [resource], tool: { callID } });
      },
      runSubagent: async ({ subagent_type: agent, description, prompt }) => {
        const child = await this.create(instance.directory, { parentID: sessionID, title: String(description) });
        signal.addEventListener("abort", () => this.abort(child));
        const inherited = session.messages.findLast(({ info }) => info.role === "assistant")?.info.model;
        const model = instance.config.agent?.[String(agent)]?.model ? undefined : inherited;
        const answer = await this.prompt(child, {
          agent: String(agent),
          model,
          parts: [{ type: "text", text: String(prompt) }],
        });
        if (answer.info.error) throw new Error(answer.info.error.data.message);
        return { output: shownText(answer), metadata: { sessionId: child.info.id } };
      },
    };
  }
}

/** OpenCode reads an attached file before any plugin sees the message. */
function withFileText(part: NewPart): NewPart[] {
  if (!part.url?.startsWith("file:") || part.mime !== "text/plain") return [part];
  const texts = ["Called the Read tool", readFileSync(fileURLToPath(part.url), "utf8")];
  return [...texts.map((text): NewPart => ({ type: "text", text, synthetic: true })), part];
}
