import type { Hooks } from "@opencode-ai/plugin";
import { type Session, splitModelId } from "@opencode-gimbal/core";
import type { TurnStopped } from "../runtime/faults";
import { UNCHECKED_ATTACHMENT } from "../runtime/guard";
import type { Uses } from "../runtime/runtime";
import type { TurnState } from "../runtime/turn-state";
import { toChoice, toRef } from "./client";
import { dropForeignReasoning, isImage, type Parts, replaceAttachment, restateAfterSummary } from "./history";
import type { V1Line } from "./line";
import type { Steering } from "./steering";

type Message = Parameters<NonNullable<Hooks["chat.message"]>>[1]["message"];

interface Dependencies extends Uses<"contributions" | "faults" | "guard" | "pipeline" | "sessions" | "steps" | "tui"> {
  line: V1Line;
  headless: boolean;
  steering: Steering;
}

/** The hooks that see messages: as they arrive, and as they are about to be sent. */
export function messageHooks(uses: Dependencies): Hooks {
  const { line, steering, contributions, faults, guard, pipeline, sessions, steps } = uses;
  const compacting = new Set<string>();

  /** OpenCode hides the words of an error in these hooks, so the request that follows raises the stop. */
  const gate = (sessionId: string, moment: string, work: () => Promise<void>): Promise<boolean> =>
    faults.gate(moment, work).then(
      () => true,
      (stop: TurnStopped) => {
        steps.refuse(sessionId, stop);
        return false;
      },
    );

  /** The title request takes the first message as it is stored, and a signed one cannot be changed on the wire. */
  const redactForSignedTitle = async (parts: Parts, { turn, now }: TurnState) => {
    const { provider, name } = splitModelId(now.wanted.model);
    if (!line.providers.find(({ id }) => id === provider)?.models[name]?.api.npm?.includes("bedrock")) return;
    await guard.redactMessages(parts, turn.session, provider);
  };

  /** An agent that can be primary or a subagent has one set of permissions, so the message must narrow them. */
  const withholdTools = (message: Message, session: Session) => {
    for (const tool of contributions.tools) {
      if (contributions.isOffered(tool, { session, agent: message.agent })) continue;
      message.tools = { ...message.tools, [tool.name]: false };
    }
  };

  const receive = async (message: Message, parts: Parts) => {
    const { id, agent, sessionID } = message;
    const texts = parts.filter((part) => part.type === "text").filter(({ ignored }) => !ignored);
    const isTyped = parts.some((part) => part.type !== "text") || texts.some(({ synthetic }) => !synthetic);
    if (!isTyped && steering.claim(message, texts[0]?.text ?? "")) return;
    uses.tui.release();
    steps.lift(sessionID);
    const state = await sessions.get(sessionID);
    withholdTools(message, state.session);
    const selected = toChoice(message.model);
    // This saves a step. But the TUI's picker copies this message's model, so there the move waits for the wire.
    const mayMove = uses.headless || state.session.depth > 0;
    if (!isTyped) {
      const turnState = await sessions.current(state, { id, agent, selected });
      if (mayMove && turnState.now.placed) message.model = toRef(turnState.now.placed);
      else turnState.placedOn(undefined);
      turnState.unseen.arrived(id);
      return;
    }

    const text = texts.flatMap((part) => (part.synthetic ? [] : [part.text])).join("\n");
    state.hasImages ||= parts.some(isImage);
    const turnState = await sessions.receive(state, { id, agent, selected, text });
    steering.follow(turnState, message);
    for (const file of parts.filter((part) => part.type === "file")) {
      const refusal = await guard.refuseAttachment(file.url, turnState.turn);
      if (refusal !== undefined) replaceAttachment(parts, file, refusal);
    }
    for (const { append } of await pipeline.all("messageReceived", turnState.turn)) {
      turnState.notes.push(append);
      // Parts are ordered by their ids.
      const partId = `${parts.at(-1)?.id}0`;
      parts.push({ id: partId, sessionID, messageID: id, type: "text", synthetic: true, text: append });
    }
    if (mayMove && sessions.runningTurn(sessionID) === turnState) {
      message.model = toRef(await steps.firstChoice(turnState));
    }
    await redactForSignedTitle(parts, turnState);
  };

  return {
    async "chat.message"({ sessionID }, { message, parts }) {
      if (await gate(sessionID, "receiving a message", () => receive(message, parts))) return;
      // The message is saved all the same, and would take its files to the model with the next one.
      for (const file of parts.filter(({ type }) => type === "file"))
        replaceAttachment(parts, file, UNCHECKED_ATTACHMENT);
    },

    async "experimental.chat.messages.transform"(_input, { messages }) {
      const newest = messages.findLast(({ info }) => info.role === "user")?.info;
      if (newest?.role !== "user") return;
      const { sessionID, model } = newest;
      await gate(sessionID, "preparing the history", async () => {
        const state = await sessions.get(sessionID);
        state.hasImages = messages.some(({ parts }) => parts.some(isImage));
        if (pipeline.has("chooseModel")) dropForeignReasoning(messages, model.providerID);
        const running = sessions.runningTurn(sessionID);
        if (running) restateAfterSummary(messages, running.turn.text);
        // A compaction may go to another provider than the newest message names.
        await guard.redactMessages(
          messages,
          state.session,
          compacting.delete(sessionID) ? undefined : model.providerID,
        );
      });
    },

    async "experimental.session.compacting"({ sessionID }, { context }) {
      compacting.add(sessionID);
      if (!pipeline.has("compactionContext")) return;
      await faults.observe("adding to a compaction", async () => {
        const texts = await pipeline.all("compactionContext", (await sessions.get(sessionID)).session);
        for (const text of texts.filter(Boolean)) context.push(await guard.redact(text));
      });
    },

    async "experimental.chat.system.transform"({ sessionID, model }, { system }) {
      if (sessionID === undefined) return;
      await gate(sessionID, "preparing the system prompt", async () => {
        const { session, asked } = await sessions.get(sessionID);
        const running = sessions.runningTurn(sessionID);
        if (asked?.delegated?.system) system.splice(0, system.length, asked.delegated.system);
        // Added to the last part, since some providers refuse a second system message. Only a turn's has an <env>.
        else if (running && system.some((part) => part.includes("<env>"))) {
          const instructions = await steps.instructions(running);
          system.push([system.pop(), ...instructions].join("\n\n"));
        }
        await guard.redactMessages(system, session, model.providerID);
      });
    },
  };
}
