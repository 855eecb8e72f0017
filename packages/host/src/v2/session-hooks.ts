import type { SessionContext, SessionPrompt, SessionRequest } from "@opencode/plugin/promise/session";
import { TurnStopped } from "../runtime/faults";
import { UNCHECKED_ATTACHMENT } from "../runtime/guard";
import { sameChoice } from "../runtime/models";
import type { TurnState } from "../runtime/turn-state";
import { toChoice } from "./context";
import type { Creations } from "./creations";
import { addUserText, hasImage, type ReasoningFilter } from "./history";
import { attachNotes, spellOutNotes } from "./notes";
import { type HostKind, KINDS, Wire, type WireOptions } from "./wire";

const IMAGE = /^data:image\/|\.(png|jpe?g|gif|webp)$/i;
/** OpenCode puts this before a subagent's task. It would sway the router, and OpenCode 1 has none. */
const SUBAGENT_PREFACE = /^You are a subagent spawned by another session\.\s*/;

/** The hooks that see a message arrive, each request leave, and the turn end. */
export function hookSessions(uses: WireOptions & { reasoning: ReasoningFilter; creations: Creations }): void {
  const { context, registrations, steering, reasoning, contributions, faults, guard, pipeline, sessions, steps } = uses;
  const wire = new Wire(uses);

  const receive = async (event: SessionPrompt) => {
    const { sessionID, messageID, prompt } = event;
    steps.lift(sessionID);
    const [state, { agent, selected, placed }] = await Promise.all([
      sessions.get(sessionID),
      steering.selection(sessionID),
    ]);
    await faults.observe("counting a session", () => uses.creations.messageArrived(state.session));
    state.hasImages ||= prompt.files?.some(({ uri }) => IMAGE.test(uri)) ?? false;
    const text = state.session.depth > 0 ? prompt.text.replace(SUBAGENT_PREFACE, "") : prompt.text;
    const turnState = await sessions.receive(state, { id: messageID, agent, selected, text });
    for (const file of prompt.files ?? []) {
      const refusal = await guard.refuseAttachment(file.uri, turnState.turn);
      if (refusal === undefined) continue;
      prompt.files = prompt.files?.filter((other) => other !== file);
      prompt.text += `\n\n${refusal}`;
    }
    const notes = await pipeline.all("messageReceived", turnState.turn);
    turnState.notes.push(...notes.map(({ append }) => append));
    attachNotes(event, turnState.notes);
    // Moving for a queued message would move the turn that is still running.
    if (sessions.runningTurn(sessionID) !== turnState) return;
    const choice = await steps.firstChoice(turnState);
    if (!sameChoice(choice, placed)) await faults.observe("moving a turn", () => steering.move(turnState, choice));
  };

  const prepare = async (kind: HostKind, event: SessionRequest & { agent?: string }): Promise<TurnState> => {
    const { sessionID, messages, model } = event;
    spellOutNotes(messages);
    const earlier = wire.forget(sessionID, kind);
    const state = await sessions.get(sessionID);
    const isShown = (id: string) => kind === "primary" && messages.some((message) => message.id === id);
    const selected =
      sessions.runningTurn(sessionID)?.now.selected ??
      (await faults.observe("reading the selected model", () => steering.selection(sessionID)))?.selected ??
      toChoice(model);
    const message = { id: messages.at(-1)?.id ?? sessionID, agent: event.agent ?? "build", selected };
    // A title or a summary written in the background starts no turn.
    const turnState =
      (kind !== "primary" && sessions.lastTurn(sessionID)) || (await sessions.current(state, message, isShown));
    if (kind === "primary") state.hasImages = hasImage(messages);
    try {
      await wire.expect(kind, await steps.open(turnState, KINDS[kind], toChoice(model), message.agent));
    } catch (error) {
      // Only if the request is sure to come to the wire, as the turn's last one to this provider did.
      const canHold =
        kind === "primary" && earlier?.arrivedFor === model.providerID && earlier.open.turnState === turnState;
      if (!canHold || !(error instanceof TurnStopped)) throw error;
      await wire.expect(kind, earlier.open, error);
    }
    if (pipeline.has("chooseModel")) {
      await faults.observe("dropping reasoning", () => reasoning.apply(sessionID, messages, model.providerID));
    }
    return turnState;
  };

  const redact = async ({ model, messages, system, options }: SessionRequest, { turn }: TurnState) => {
    // The claude-agent provider has copied the instructions into its options by now, and sends no request that we see.
    const copies = [options];
    await guard.redactMessages(copies, turn.session, model.providerID);
    Object.assign(options, copies[0]);
    for (const parts of [messages, system]) await guard.redactMessages(parts, turn.session, model.providerID);
  };

  /** A summary is asked for with the turn's own system prompt and tools, so that it reads the prompt cache. */
  const prepareWithTools = (kind: HostKind) => (event: SessionContext) =>
    faults.gate("preparing a request", async () => {
      const turnState = await prepare(kind, event);
      for (const tool of contributions.tools)
        if (!contributions.isOffered(tool, turnState.turn)) delete event.tools[tool.name];
      const instructions = await steps.instructions(turnState);
      // Added to the last part, since some providers refuse a second system message.
      const last = instructions.length > 0 ? event.system.pop() : undefined;
      if (last) event.system.push({ ...last, text: [last.text, ...instructions].join("\n\n") });
      const [first] = event.system;
      const text = turnState.sessionState.asked?.delegated?.system;
      if (first && text) event.system.splice(0, event.system.length, { ...first, text });
      if (kind === "compaction")
        addUserText(event.messages, await pipeline.all("compactionContext", turnState.turn.session));
      await redact(event, turnState);
      if (kind === "primary") turnState.requestIs("prepared");
    });

  const finish = async (sessionID: string) => {
    const turnState = sessions.runningTurn(sessionID);
    if (!turnState || sessions.isAboutToBegin(sessionID)) return;
    if (pipeline.has("beforeFinish")) {
      const { interruption } = turnState;
      const text = await steps.beforeFinish(turnState, await lastAnswer(sessionID));
      if (text !== undefined && turnState.isRunning) await context.session.synthetic({ sessionID, text });
      // OpenCode goes on working, or the turn has ended already.
      if (text !== undefined || interruption.aborted) return;
    }
    await faults.observe("restoring the selected model", () => steering.restore(sessionID));
    await sessions.end(sessionID, { status: "succeeded" });
  };

  const lastAnswer = async (sessionID: string) => {
    const messages = await faults.observe("reading the answer", () => context.session.context({ sessionID }));
    const last = messages?.findLast((message) => message.type === "assistant");
    const stored = last?.content.flatMap((part) => (part.type === "text" ? [part.text] : [])).join("");
    return stored ?? sessions.lastTurn(sessionID)?.turn.lastText ?? "";
  };

  const on: typeof context.session.hook = (name, callback) => registrations.add(context.session.hook(name, callback));
  on("prompt", (event) =>
    faults
      .gate("receiving a message", () => receive(event))
      .catch((stop: TurnStopped) => {
        // A throw here would lose the message and hide the reason, so the request that follows raises the stop.
        steps.refuse(event.sessionID, stop);
        if (event.prompt.files?.length) event.prompt.text += `\n\n${UNCHECKED_ATTACHMENT}`;
        event.prompt.files = undefined;
      }),
  );
  on("context", prepareWithTools("primary"));
  on("compaction", prepareWithTools("compaction"));
  on("generate", prepareWithTools("generate"));
  on("title", (event) => faults.gate("preparing a title", async () => redact(event, await prepare("title", event))));
  on("experimental.idle", ({ sessionID }) => faults.observe("ending a turn", () => finish(sessionID)));
}
