import type { ToolCall, ToolResult, Turn } from "@opencode-gimbal/core";
import { TurnStopped } from "./faults";
import type { Guard } from "./guard";
import type { HookWatch } from "./hook-watch";
import type { Pipeline } from "./pipeline";
import { describeCall, describeResult } from "./tool-call";
import type { TurnState } from "./turn-state";

/** A call as OpenCode names it. A script's inner calls can share one id. */
export interface CallKey {
  sessionId: string;
  id: string;
  name: string;
  asked?: boolean;
}

/** Passes tool calls by the features, and sees to it that each one that starts also ends, once. */
export class Tools {
  readonly #open = new Map<ToolCall, CallKey>();
  #shared = 0;

  constructor(private readonly uses: { guard: Guard; hookWatch: HookWatch; pipeline: Pipeline }) {}

  /** Returns a refusal, or the call with the arguments to use. */
  async start(
    turnState: TurnState,
    key: CallKey,
    { input, directory }: { input: unknown; directory: string },
  ): Promise<{ refusal: string } | { call: ToolCall; changed: boolean }> {
    const { hookWatch, pipeline } = this.uses;
    hookWatch.heard("tool call");
    const taken = [...this.#open.values()].some(({ id, sessionId }) => id === key.id && sessionId === key.sessionId);
    const id = taken ? `${key.id}#${++this.#shared}` : key.id;
    const describe = (values: unknown) =>
      describeCall({ id, name: key.name, input: values }, turnState.turn, directory);
    const call = { ...describe(input), asked: key.asked };
    this.#open.set(call, key);

    let refusal = turnState.now.stop;
    let changed = false;
    const toAsk = pipeline.stages.filter(({ hooks }) => hooks.beforeTool);
    const guards = toAsk.filter((stage) => stage.feature.phase === "guard");
    try {
      for (let stage = toAsk.shift(); stage && refusal === undefined; stage = toAsk.shift()) {
        const answer = await pipeline.ask(stage, "beforeTool", call);
        if (!answer) continue;
        if ("stop" in answer) turnState.steer({ stop: answer.stop });
        if (!("input" in answer)) {
          refusal = "stop" in answer ? answer.stop : answer.refuse;
          continue;
        }
        Object.assign(call, describe(answer.input));
        changed = true;
        // The guards have passed the old arguments, so they see the new ones too.
        const earlier = guards.includes(stage) ? guards.slice(0, guards.indexOf(stage)) : guards;
        toAsk.push(...earlier.filter((guard) => !toAsk.includes(guard)));
      }
    } catch (error) {
      if (!(error instanceof TurnStopped)) throw error;
      refusal = error.message;
    }
    if (refusal === undefined) return { call, changed };
    await this.end(call, { text: refusal, failed: true });
    return { refusal };
  }

  find({ sessionId, id, name }: Omit<CallKey, "name"> & { name?: string }, input?: unknown): ToolCall | undefined {
    const calls = [...this.#open].flatMap(([call, key]) =>
      key.id === id && key.sessionId === sessionId && (name ?? key.name) === key.name ? [call] : [],
    );
    return calls.find((call) => call.input === input) ?? calls[0];
  }

  /** The open call that runs this command, else any that runs one: another plugin may have reworded it. */
  running(command: string): ToolCall | undefined {
    const calls = [...this.#open.keys()].filter(({ kind }) => kind === "shell");
    return calls.find((call) => call.command === command) ?? calls[0];
  }

  /** The open calls that OpenCode knows by this id. */
  withId(sessionId: string, id: string | undefined): ToolCall[] {
    return [...this.#open].flatMap(([call, key]) => (key.id === id && key.sessionId === sessionId ? [call] : []));
  }

  /** The session whose open subagent call sends `sessionId` a message. OpenCode 1 lets one name a person's session. */
  resumerOf(sessionId: string): string | undefined {
    return [...this.#open.keys()].find(({ subagent }) => subagent?.resumesSessionId === sessionId)?.turn.session.id;
  }

  /** Ends a call that succeeded. `text` is already redacted. Returns what the features add to it. */
  succeed(call: ToolCall, text: string, metadata: unknown): Promise<string> {
    return this.end(call, { text, failed: false, ...describeResult(call, metadata) });
  }

  async fail(call: ToolCall, message: string): Promise<void> {
    const text = await this.uses.guard.redact(message).catch(() => "");
    await this.end(call, { text, failed: true });
  }

  async end(call: ToolCall, result: ToolResult): Promise<string> {
    if (!this.#open.delete(call)) return "";
    const additions = await this.uses.pipeline.all("afterTool", call, result);
    return additions.map(({ append }) => `\n\n${append}`).join("");
  }

  async abandon(turn: Turn): Promise<void> {
    for (const call of this.#open.keys()) {
      if (call.turn === turn) await this.end(call, { text: "Cancelled.", failed: true });
    }
  }
}
