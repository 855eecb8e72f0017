import { randomUUID } from "node:crypto";
import {
  type ChildSpec,
  messageOf,
  type Origin,
  type OutgoingMessage,
  type Question,
  type Reply,
  type Session,
  type Turn,
} from "@opencode-gimbal/core";
import { realPath } from "@opencode-gimbal/files";
import { accessRules, allowTools, limitsIn, type Rule, withinBoth } from "./access";
import { type Contributions, PLAIN_AGENT } from "./contributions";
import { orLate, within } from "./deadline";
import type { Faults } from "./faults";
import type { Guard } from "./guard";
import { type Child, type Line, rulesOfTurn } from "./line";
import type { Messages } from "./messages";
import type { Models } from "./models";
import type { AskedChild, Delegated } from "./session-state";
import type { Sessions } from "./sessions";
import type { Tools } from "./tools";

const CANCEL_LIMIT_MS = 3000;

interface Dependencies {
  line: Line;
  closed: AbortSignal;
  contributions: Contributions;
  faults: Faults;
  guard: Guard;
  messages: Messages;
  models: Models;
  sessions: Sessions;
  tools: Tools;
}

/** The child sessions that features start. */
export class Children {
  constructor(private readonly uses: Dependencies) {}

  /** Runs a child to its end. Never rejects. */
  ask(question: Question, delegated?: Delegated): Promise<Reply> {
    const { parent, errand, title, prompt, agent = PLAIN_AGENT.name } = question;
    const run = () => this.#run(question, delegated);
    return errand ? run().catch(failed) : this.#asSubagentCall(parent, { agent, description: title, prompt }, run);
  }

  /** Starts a child that outlives its parent's turn. */
  async spawn(spec: ChildSpec, origin: Origin): Promise<Session> {
    const { sessions, messages } = this.uses;
    const { parent, title, prompt, agent = parent.agent } = spec;
    const directory = spec.directory ? realPath(spec.directory) : parent.session.directory;
    const input = { agent, description: title, prompt, background: true };

    const start = async (): Promise<Reply> => {
      const { sessionId, child } = await this.#create({ ...spec, agent }, directory);
      await messages.giveTask(sessionId, { text: prompt, origin, agent, model: child.model });
      return { status: "answered", text: "Started.", sessionId };
    };
    const reply = await this.#asSubagentCall(parent, input, start);
    if (reply.sessionId === undefined) throw new Error(reply.error);
    return (await sessions.lookUp(reply.sessionId)).session;
  }

  /** A message for any session. One that wakes a child takes a place among the subagents at work, as its start did. */
  async send(sessionId: string, message: OutgoingMessage & { origin: Origin }): Promise<void> {
    const { sessions, messages } = this.uses;
    const { parentId = "" } = (await sessions.lookUp(sessionId)).session;
    const parent = sessions.runningTurn(parentId)?.turn;
    if (!parent || sessions.isBusy(sessionId)) return messages.send(sessionId, message);
    const input = {
      agent: sessions.lastTurn(sessionId)?.turn.agent,
      prompt: message.text,
      background: true,
      sessionID: sessionId,
    };
    const { error } = await this.#asSubagentCall(parent, input, async () => {
      await messages.send(sessionId, message);
      return { status: "answered", text: "Woken.", sessionId };
    });
    if (error !== undefined) throw new Error(error);
  }

  /** Lets the features see, count and refuse the child, as they would one of OpenCode's own. */
  async #asSubagentCall(parent: Turn, input: object, run: () => Promise<Reply>): Promise<Reply> {
    const { sessions, tools, guard } = this.uses;
    const { id: sessionId, directory } = parent.session;
    const turnState = sessions.lastTurn(sessionId);
    if (!turnState) return run().catch(failed);
    const key = { sessionId, id: `ask-${randomUUID()}`, name: "subagent", asked: true };
    const started = await tools.start(turnState, key, { input, directory });
    if ("refusal" in started) return { status: "refused", text: "", error: started.refusal };
    const reply = await run().catch(failed);
    const text = await guard.redact(reply.error ?? reply.text).catch(() => "");
    await tools.end(started.call, { text, failed: reply.status !== "answered", childSessionId: reply.sessionId });
    return reply;
  }

  /** Makes the child's session, which has had no message yet. */
  async #create(spec: ChildSpec & { agent: string }, directory: string, asked?: AskedChild) {
    const { line, sessions, models, contributions } = this.uses;
    const { parent, title, agent } = spec;
    const model = spec.model ?? models.ofAgent(agent) ?? parent.requested;
    if (![...models.list(), ...contributions.virtualModelIds].some(({ id }) => id === model.model))
      throw new Error(`OpenCode has no model ${model.model}.`);
    if (!asked && directory !== line.directory) await line.serve(directory);
    const parentId = parent.session.id;
    const child: Child = { parentId, title, agent, model, rules: await this.#rulesFor(spec, !asked), directory };
    const sessionId = await line.createChild(child);
    Object.assign(await sessions.lookUp(sessionId, { parentId, directory }), { asked, hasOwnModel: true });
    spec.onStart?.(sessionId);
    return { sessionId, child };
  }

  /** With `isBounded`, it is held to its parent's rules, whatever its own agent and its folder's config allow. */
  async #rulesFor({ parent, agent, access, tools }: ChildSpec, isBounded: boolean): Promise<Rule[]> {
    const { line } = this.uses;
    const isBoundedWriter = access === "all" && isBounded;
    const bound = access === "read-only" || isBoundedWriter ? await rulesOfTurn(line, parent) : [];
    if (!isBoundedWriter) return [...accessRules(access, bound), ...allowTools(tools)];
    const own = agent !== parent.agent && (await line.agents()).find(({ name }) => name === agent)?.rules;
    return [...limitsIn(own ? withinBoth(own, bound) : bound), ...allowTools(tools)];
  }

  async #run(question: Question, delegated: Delegated | undefined): Promise<Reply> {
    const { line, sessions, faults, closed } = this.uses;
    const { parent, access, agent = PLAIN_AGENT.name } = question;
    // A title may outlive its turn. Other questions end with it, unless they are asked after it.
    const bound = delegated || (parent.signal.aborted && question.errand) ? closed : parent.signal;
    const cancelled = AbortSignal.any([bound, question.signal ?? closed]);
    if (cancelled.aborted) return { status: "cancelled", text: "" };

    const asked: AskedChild = { hasTools: access !== "none", delegated };
    const { sessionId, child } = await this.#create({ ...question, agent }, parent.session.directory, asked);

    const running = line.runChild(sessionId, child, question.prompt);
    const listening = new AbortController();
    const interrupted = new Promise<"cancelled">((resolve) => {
      if (cancelled.aborted) resolve("cancelled");
      cancelled.addEventListener("abort", () => resolve("cancelled"), { signal: listening.signal });
    });
    try {
      const outcome = await orLate(Promise.race([running, interrupted]), question.timeoutMs, "timed-out" as const);
      if (typeof outcome !== "string") {
        await sessions.end(sessionId, { status: outcome.error ? "failed" : "succeeded" });
        return { ...outcome, status: outcome.error ? "failed" : "answered", sessionId, model: asked.answeredBy };
      }
      asked.abandoned = true;
      await within(CANCEL_LIMIT_MS, () => line.cancelSession(sessionId));
      await sessions.end(sessionId, { status: "cancelled" });
      await within(CANCEL_LIMIT_MS, () => running);
      return { status: outcome, text: "", sessionId, model: asked.answeredBy };
    } finally {
      listening.abort();
      if (question.errand) faults.inBackground("clean-up", () => line.removeSession(sessionId).catch(() => {}));
    }
  }
}

function failed(error: unknown): Reply {
  return { status: "failed", text: "", error: messageOf(error) };
}
