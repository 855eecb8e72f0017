import type { Hooks } from "@opencode-ai/plugin";
import { type Purpose, splitModelId, VIRTUAL_PROVIDER } from "@opencode-gimbal/core";
import { TurnStopped } from "../runtime/pipeline";
import type { Runtime } from "../runtime/runtime";
import { chooseStep, type OpenStep, openStep } from "../runtime/steps";
import { streamReply } from "../wire/attempt";
import { exchange } from "../wire/exchange";
import { toChoice } from "./client";
import { finalWords } from "./final-words";
import type { V1Line } from "./line";
import type { Steering, UserMessage } from "./steering";
import { type Handler, TAG_HEADER, taggedRequests } from "./tagged-fetch";

/** The hooks that run before each model request. They tag it, so that the wire knows whose it is. */
export function requestHooks(runtime: Runtime, line: V1Line, steering: Steering): Hooks {
  const { conversations, pipeline } = runtime;
  const handlers = taggedRequests();
  /** Each session's latest tag of each kind. A tag outlives its request, since the SDK retries a title by itself. */
  const tags = new Map<string, string>();
  conversations.onClose((sessionId) => {
    for (const kind of ["turn", "title", "compaction"]) {
      handlers.delete(tags.get(`${kind} ${sessionId}`) ?? "");
      tags.delete(`${kind} ${sessionId}`);
    }
  });
  runtime.closed.addEventListener("abort", () => {
    for (const tag of tags.values()) handlers.delete(tag);
  });

  const handlerOf =
    (open: OpenStep, message: UserMessage): Handler =>
    (request, send, signal) =>
      exchange(runtime, open, request, {
        send,
        signal,
        async moveOn() {
          await steering.add(open.work, message, "");
          return streamReply("");
        },
        carryOn: (instruction) => steering.add(open.work, message, instruction),
        async answered(text) {
          const more = await pipeline.first("beforeFinish", open.work.turn, text);
          if (more && !signal.aborted) await steering.add(open.work, message, more.continueWith);
        },
      }).catch((error) => {
        throw error instanceof TurnStopped ? new Error(finalWords(error.message)) : error;
      });

  return {
    async "chat.headers"({ sessionID, agent, model, message }, { headers }) {
      const kind: Purpose = agent === "title" || agent === "compaction" ? agent : "turn";
      const conversation = await conversations.get(sessionID);
      const selected = toChoice(message.model);
      const work =
        (kind === "title" && conversation.work) ||
        (await conversations.current(
          conversation,
          { id: message.id, agent: message.agent, selected },
          (id) => id <= message.id,
        ));
      const addressed = kind === "turn" ? selected : { model: `${model.providerID}/${model.id}` };
      const open = await openStep(runtime, work, kind, addressed);

      handlers.delete(tags.get(`${kind} ${sessionID}`) ?? "");
      tags.set(`${kind} ${sessionID}`, open.step.id);
      handlers.set(open.step.id, handlerOf(open, message));
      headers[TAG_HEADER] = open.step.id;
    },

    /** Names a real model for a title, which saves the child session that would otherwise write it. */
    async "experimental.provider.small_model"({ provider }, output) {
      const { latest } = conversations;
      if (provider.id !== VIRTUAL_PROVIDER || !latest) return;
      const { model } = await chooseStep(runtime, latest, "title", latest.turn.requested);
      const { provider: providerId, name } = splitModelId(model.model);
      output.model = line.providers.find(({ id }) => id === providerId)?.models[name] as typeof output.model;
    },
  };
}
