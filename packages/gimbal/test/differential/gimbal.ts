import { clearCooldowns, openStore } from "@opencode-gimbal/core";
import { feature as depthTracker } from "../../../depth-tracker/src/feature";
import { feature as fallback } from "../../../fallback/src/feature";
import { TurnStopped } from "../../../host/src/runtime/faults";
import { startRuntime } from "../../../host/src/runtime/runtime";
import { errorReply } from "../../../host/src/wire/attempt";
import { exchange } from "../../../host/src/wire/exchange";
import { holdOpen } from "../../../host/src/wire/keep-alive";
import { readRequest, sender } from "../../../host/src/wire/send";
import { Controls, HEADERS_MS, type History, type Outcome, runTurn, SILENCE_MS } from "./agent-loop";
import { type Case, modelOf } from "./scripts";

const MODELS = [modelOf("a"), modelOf("a", "big"), modelOf("a", "small"), modelOf("b")].map((id) => ({
  id,
  provider: id[0],
  name: id,
  contextTokens: 200_000,
  tools: true,
  images: true,
  reasoning: true,
  variants: [],
}));

/** The real runtime, wire and features. Only the few lines of the adapter that steer OpenCode are played here. */
export async function startGimbal(directory: string, settings: object) {
  const streamRules = () => ({ headersMs: HEADERS_MS, silenceMs: SILENCE_MS });
  const adapter = {
    directory,
    loadCatalog: async () => ({ models: MODELS, connections: new Map(), agentModels: new Map(), streamRules }),
    describe: async () => ({ directory }),
    subagentDepthLimit() {},
    toTui() {},
  };
  const runtime = await startRuntime(
    adapter,
    { features: [fallback, depthTracker], entries: [{ options: settings }] },
    new Set(),
  );
  const store = await openStore();

  async function turn(given: Case, sessionId: string, history: History, provider: typeof fetch): Promise<Outcome> {
    const controls = new Controls(modelOf("a"));
    const message = { id: crypto.randomUUID(), agent: "build", selected: { model: controls.model }, text: "Work" };
    const turnState = await runtime.sessions.receive(await runtime.sessions.get(sessionId), message);
    const move = () => {
      controls.model = turnState.now.wanted.model;
      turnState.placedOn(turnState.now.wanted);
    };
    const fail = (error: Error) => {
      controls.isFinal = error instanceof TurnStopped;
      return errorReply(502, error.message);
    };

    const throughWire: typeof fetch = async (input, init) => {
      const request = await readRequest(new Request(input, init));
      const transport = {
        send: sender(provider, { method: "POST" }),
        signal: AbortSignal.any([init.signal, turnState.turn.signal]),
        async moveOn() {
          move();
          controls.retryAtMs = 0;
          return errorReply(503, "Moving");
        },
        pause({ untilMs, message: words }) {
          controls.retryAtMs = untilMs;
          return errorReply(503, words);
        },
        async carryOn(instruction) {
          move();
          controls.steering.push(instruction);
        },
      };
      const reply = runtime.steps
        .open(turnState, "turn", { model: controls.model })
        .then((open) => exchange(runtime, open, request, transport));
      return holdOpen(request, streamRules(), reply.catch(fail));
    };
    const outcome = await runTurn(given, history, controls, throughWire);
    await runtime.sessions.end(sessionId, { status: outcome.exitCode === 0 ? "succeeded" : "failed" });
    return outcome;
  }

  return {
    turn,
    async forget(sessionId: string) {
      await runtime.sessions.close(sessionId);
      clearCooldowns(store);
    },
    async close() {
      await runtime.close();
      store.close();
    },
  };
}
