import type { Hooks } from "@opencode-ai/plugin";
import { PURPOSES, splitModelId, VIRTUAL_PROVIDER } from "@opencode-gimbal/core";
import { TurnStopped } from "../runtime/faults";
import type { OpenStep } from "../runtime/open-step";
import type { Uses } from "../runtime/runtime";
import { errorReply, streamReply } from "../wire/attempt";
import { exchange } from "../wire/exchange";
import { holdOpen } from "../wire/keep-alive";
import { protocolOf } from "../wire/protocols";
import type { WireDependencies } from "../wire/transport";
import { toChoice } from "./client";
import { finalWords } from "./final-words";
import type { V1Line } from "./line";
import type { Steering } from "./steering";
import { type Handler, TAG_HEADER, taggedRequests } from "./tagged-fetch";

interface Dependencies extends WireDependencies, Uses<"sessions" | "closed"> {
  line: V1Line;
  steering: Steering;
}

/** The hooks that run before each model request. They tag it, so that the wire knows whose it is. */
export function requestHooks(uses: Dependencies): Hooks {
  const { line, steering, faults, sessions, steps } = uses;
  const handlers = taggedRequests();
  /** Each session's latest tag of each kind. A tag outlives its request, since the SDK retries a title by itself. */
  const tags = new Map<string, string>();
  const dropTag = (key: string) => {
    handlers.delete(tags.get(key) ?? "");
    tags.delete(key);
  };
  sessions.onClose((sessionId) => {
    for (const kind of PURPOSES) dropTag(`${kind} ${sessionId}`);
  });
  uses.closed.addEventListener("abort", () => {
    for (const key of tags.keys()) dropTag(key);
  });

  const handlerOf =
    (open: OpenStep): Handler =>
    (request, send, signal) => {
      const reply = exchange(uses, open, request, {
        send,
        signal,
        async moveOn() {
          await steering.add(open.turnState, "");
          return streamReply(protocolOf(request.url, request.body)?.blank ?? "");
        },
        // OpenCode obeys any wait that a 429 states, and shows the error's words beside its countdown.
        pause({ untilMs, message: words }) {
          const reply = errorReply(429, words);
          reply.headers.set("retry-after-ms", String(Math.max(1, Math.ceil(untilMs - Date.now()))));
          return reply;
        },
        async compact(reminder) {
          await steering.compact(open.turnState, reminder);
          return streamReply(protocolOf(request.url, request.body)?.blank ?? "");
        },
        carryOn: (instruction) => steering.add(open.turnState, instruction),
        async answered(text) {
          const more = await steps.beforeFinish(open.turnState, text);
          if (more !== undefined && !signal.aborted) await steering.add(open.turnState, more);
        },
      });
      return holdOpen(request, uses.models.streamRules(open.step.model.model), reply.catch(makeStopFinal));
    };

  return {
    "chat.headers": ({ sessionID, agent, model, message }, { headers }) =>
      faults
        .gate("preparing a request", async () => {
          const kind = agent === "title" || agent === "compaction" ? agent : "turn";
          const state = await sessions.get(sessionID);
          const selected = toChoice(message.model);
          const turnState =
            (kind === "title" && sessions.lastTurn(sessionID)) ||
            (await sessions.current(
              state,
              { id: message.id, agent: message.agent, selected },
              (id) => id <= message.id,
            ));
          if (kind === "turn") steering.follow(turnState, message);
          const addressed = kind === "turn" ? selected : { model: `${model.providerID}/${model.id}` };
          const open = await steps.open(turnState, kind, addressed);

          dropTag(`${kind} ${sessionID}`);
          tags.set(`${kind} ${sessionID}`, open.step.id);
          handlers.set(open.step.id, handlerOf(open));
          headers[TAG_HEADER] = open.step.id;
          if (kind === "turn") turnState.requestIs("prepared");
        })
        .catch(makeStopFinal),

    /** OpenCode's own words would let the model stop, and its message would lose the turn's effort and tools. */
    "experimental.compaction.autocontinue": ({ sessionID }, output) =>
      faults.observe("going on after a compaction", async () => {
        if (await steering.afterCompaction(sessionID)) output.enabled = false;
      }),

    /** Names a real model for a title, which saves the child session that would otherwise write it. */
    "experimental.provider.small_model": ({ provider }, output) =>
      faults.observe("choosing a model for the title", async () => {
        const latest = sessions.latestTopTurn;
        if (provider.id !== VIRTUAL_PROVIDER || !latest) return;
        const { model } = await steps.choose(latest, "title", latest.turn.requested);
        const { provider: providerId, name } = splitModelId(model.model);
        output.model = line.providers.find(({ id }) => id === providerId)?.models[name] as typeof output.model;
      }),
  };
}

function makeStopFinal(error: unknown): never {
  throw error instanceof TurnStopped ? new Error(finalWords(error.message)) : error;
}
