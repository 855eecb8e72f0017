import { defineService, type Hooks, type Host, provide } from "@opencode-gimbal/core";
import { Broker } from "../broker/broker";
import { botsOf } from "../channels/bots";
import type { HandoffSettings } from "../schema";
import { changeConversation, forgetConversation } from "../store/conversations";
import { openChatStore } from "../store/database";
import { Alerts } from "./alerts";
import { Approvals } from "./approvals";
import { Conversations } from "./conversations";
import { Guests } from "./guests";
import { MessageDelivery } from "./message-delivery";
import { describeCall, Progress } from "./progress";
import { Prompts } from "./prompts";
import { runCommand } from "./run-command";
import { terminalParts } from "./terminal";

/** The host lists a feature's services only once every feature has started, the guard among them. */
const startedService = defineService<Broker>("handoff-started");

export async function startHandoff(host: Host, settings: HandoffSettings): Promise<Hooks> {
  const store = await openChatStore(process.env);
  // Without a shared file, every process would listen and take the others' messages.
  if (store.fault?.kind === "memory") throw new Error(store.fault.message);
  const bots = botsOf(settings);
  const broker: Broker = new Broker({
    store,
    bots,
    alerts: settings.alerts,
    redact: (text) => host.redact(text),
    warn: (summary) => host.decide({ kind: "chat-trouble", summary, notice: "warning", onceKey: summary }),
    openCode: {
      directory: host.directory,
      isReady: () => host.use(startedService) === broker,
      isAttended: () => host.isAttended(),
      deliver: (delivery) => runCommand(delivery, { ...parts, messages, guests, prompts }),
    },
  });
  const conversations = new Conversations({ host, store, settings, broker });
  const parts = { host, store, settings, broker, conversations };
  const messages = new MessageDelivery(parts);
  const guests = new Guests(parts);
  const approvals = new Approvals(parts);
  const progress = new Progress(parts);
  const prompts = new Prompts(parts);
  const alerts = new Alerts({ ...parts, approvals, progress });

  return {
    ...terminalParts({ ...parts, bots }),
    provides: [provide(startedService, broker)],
    turnStarted(turn) {
      if (turn.session.depth === 0) conversations.turnStarted(turn);
    },
    stepFinished(_row, { turn, purpose }) {
      if (purpose !== "turn") return;
      messages.confirm(turn);
      alerts.stepFinished(turn);
    },
    afterTool(call, result) {
      const { rootId } = call.turn.session;
      const line = conversations.isAway(rootId) && describeCall(call, result, conversations.detail(rootId));
      if (line) progress.add(rootId, line);
    },
    promptOpened(prompt, context) {
      progress.flush(prompt.session.rootId);
      return prompts.answer(prompt, context);
    },
    decided(decision) {
      if (decision.kind === "cap-changed") approvals.capChanged();
      alerts.decided(decision);
    },
    turnEnded(turn, outcome) {
      const { id, depth } = turn.session;
      if (depth > 0) return;
      messages.confirm(turn);
      if (outcome.status !== "succeeded") messages.giveUp(id);
      changeConversation(store, id, { busy: 0 });
      alerts.turnEnded(turn, outcome);
    },
    activity({ name, sessionId, text = "" }) {
      if (name === "session.renamed") conversations.rename(sessionId, text).catch(broker.warn);
      if (name === "session.deleted") forgetConversation(store, sessionId);
    },
    sessionClosed(id) {
      messages.giveUp(id);
      alerts.forget(id);
      conversations.forget(id);
    },
    async close() {
      await alerts.settled();
      await broker.close();
      store.close();
    },
  };
}
