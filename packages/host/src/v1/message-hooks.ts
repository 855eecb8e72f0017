import type { Hooks } from "@opencode-ai/plugin";
import { splitModelId } from "@opencode-gimbal/core";
import { isRunning, type Work } from "../runtime/conversations";
import type { Runtime } from "../runtime/runtime";
import { firstChoice } from "../runtime/steps";
import { HEADLESS, toChoice, toRef } from "./client";
import type { V1Line } from "./line";
import type { Steering } from "./steering";

type Parts = Parameters<NonNullable<Hooks["chat.message"]>>[1]["parts"];
type Message = Parameters<NonNullable<Hooks["chat.message"]>>[1]["message"];
type History = Parameters<NonNullable<Hooks["experimental.chat.messages.transform"]>>[1]["messages"];

/** The hooks that see messages: as they arrive, and as they are about to be sent. */
export function messageHooks(runtime: Runtime, line: V1Line, steering: Steering): Hooks {
  const { contributions, conversations, guard, pipeline } = runtime;
  const compacting = new Set<string>();

  /** OpenCode has read an attached file by now, and put what it read in the parts before the file's own. */
  const dropRefusedFiles = async (parts: Parts, work: Work) => {
    for (const part of parts.filter((candidate) => candidate.type === "file")) {
      const refusal = await guard.refuseAttachment(part.url, work.turn);
      if (refusal === undefined) continue;
      const end = parts.indexOf(part);
      const start = parts.findLastIndex(
        (other, index) => index < end && other.type === "text" && other.text.startsWith("Called the Read tool"),
      );
      const { id, sessionID, messageID } = part;
      const from = start < 0 ? end : start;
      parts.splice(from, end - from + 1, { id, sessionID, messageID, type: "text", synthetic: true, text: refusal });
    }
  };

  /** The title request takes the first message as it is stored, and a signed one cannot be changed on the wire. */
  const redactForSignedTitle = async (parts: Parts, { turn, choice }: Work) => {
    const { provider, name } = splitModelId(choice.model);
    if (!line.providers.find(({ id }) => id === provider)?.models[name]?.api.npm?.includes("bedrock")) return;
    await guard.redactMessages(parts, turn.session, provider);
  };

  /** An agent that can be primary or a subagent has one set of permissions, so the message must narrow them. */
  const withholdTools = (message: Message) => {
    const session = conversations.peek(message.sessionID)?.session;
    for (const tool of contributions.tools) {
      if (!session || contributions.isOffered(tool, { session, agent: message.agent })) continue;
      message.tools = { ...message.tools, [tool.name]: false };
    }
  };

  return {
    async "chat.message"({ sessionID }, { message, parts }) {
      const synthetic = parts.every((part) => part.type === "text" && part.synthetic);
      if (synthetic && steering.claim(message)) return;
      runtime.tui.release();
      const conversation = await conversations.get(sessionID);
      withholdTools(message);
      const selected = toChoice(message.model);
      const { id, agent } = message;
      if (synthetic) {
        const work = await conversations.current(conversation, { id, agent, selected });
        work.placed = undefined;
        return;
      }

      const text = parts.flatMap((part) => (part.type === "text" && !part.synthetic ? [part.text] : [])).join("\n");
      conversation.images ||= parts.some(isImage);
      const work = await conversations.receive(conversation, { id, agent, selected, text });
      await dropRefusedFiles(parts, work);
      for (const { append } of await pipeline.all("messageReceived", work.turn)) {
        // Parts are ordered by their ids.
        const partId = `${parts.at(-1)?.id}0`;
        parts.push({ id: partId, sessionID, messageID: id, type: "text", synthetic: true, text: append });
      }
      // This saves a step. But the TUI's picker copies this message's model, so there the move waits for the wire.
      if (conversation.work === work && (HEADLESS || conversation.session.depth > 0)) {
        message.model = toRef(await firstChoice(runtime, work));
      }
      await redactForSignedTitle(parts, work);
    },

    async "experimental.chat.messages.transform"(_input, { messages }) {
      const newest = messages.findLast(({ info }) => info.role === "user")?.info;
      if (newest?.role !== "user") return;
      const conversation = await conversations.get(newest.sessionID);
      const { providerID } = newest.model;
      conversation.images = messages.some(({ parts }) => parts.some(isImage));
      if (pipeline.has("chooseModel")) dropForeignReasoning(messages, providerID);
      if (isRunning(conversation.work)) restateAfterSummary(messages, conversation.work.turn.text);
      // A compaction may go to another provider than the newest message names.
      await guard.redactMessages(
        messages,
        conversation.session,
        compacting.delete(newest.sessionID) ? undefined : providerID,
      );
    },

    async "experimental.session.compacting"({ sessionID }) {
      compacting.add(sessionID);
    },

    async "experimental.chat.system.transform"({ sessionID, model }, { system }) {
      const conversation = sessionID === undefined ? undefined : await conversations.get(sessionID);
      if (!conversation) return;
      const standIn = conversation.asked?.standIn;
      if (standIn?.system) system.splice(0, system.length, standIn.system);
      // Added to the last part, since some providers refuse a second system message. Only a turn's has an <env>.
      else if (isRunning(conversation.work) && system.some((part) => part.includes("<env>"))) {
        system.push([system.pop(), ...(await conversations.instructions(conversation.work))].join("\n\n"));
      }
      await guard.redactMessages(system, conversation.session, model.providerID);
    },
  };
}

function isImage(part: Parts[number]): boolean {
  if (part.type === "tool") return part.state.status === "completed" && (part.state.attachments ?? []).some(isImage);
  return part.type === "file" && part.mime.startsWith("image/");
}

/** One vendor's reasoning means nothing to another, and some refuse it. */
function dropForeignReasoning(messages: History, provider: string): void {
  for (const [index, { info, parts }] of messages.entries()) {
    if (info.role !== "assistant" || info.providerID === provider) continue;
    messages[index] = { info, parts: parts.filter(({ type }) => type !== "reasoning") };
  }
}

/** After an overflow, OpenCode repeats the newest user message below the summary. That may be a blank one of ours. */
function restateAfterSummary(messages: History, text: string): void {
  const summary = messages.findLastIndex(({ info }) => info.role === "assistant" && info.summary);
  const repeated = summary < 0 ? undefined : messages[summary + 1];
  const [part, ...others] = repeated?.parts ?? [];
  if (repeated && others.length === 0 && part?.type === "text" && part.text === "")
    repeated.parts = [{ ...part, text }];
}
