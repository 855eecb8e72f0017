import { isDeepStrictEqual } from "node:util";
import {
  type Hooks,
  type Host,
  isFromPerson,
  type Refusal,
  type Session,
  type Stop,
  type ToolCall,
  type Turn,
} from "@opencode-gimbal/core";
import {
  type Breach,
  concurrencyBreach,
  idleBreach,
  pollingBreach,
  refusalMessage,
  repeatBreach,
  spawnBreach,
  stopMessage,
} from "./breaches";
import { type DepthSettings, section } from "./schema";
import { isWakeUp, Tree } from "./tree";
import { treePanel } from "./tree-panel";
import { TurnWatch } from "./turn-watch";

const LAST_STEP_NOTE =
  "Your next step is your last (depthTracker.maxSteps). Call no more tools: report what you have done and what is left.";
/** Broken replies get more room than whole ones, so that retries through an outage are not taken for a loop. */
const BROKEN_REPLIES_PER_REPEAT = 4;

export function trackDepth(host: Host, settings: DepthSettings, now = Date.now): Hooks {
  const { maxSteps, maxRepeats, maxRefusals, maxPollingMinutes, ignoreTools } = settings;
  const trees = new Map<string, Tree>();
  const watches = new Map<string, TurnWatch>();

  const treeOf = ({ rootId }: Session) => {
    const tree = trees.get(rootId) ?? new Tree(settings.maxConcurrent);
    trees.set(rootId, tree);
    return tree;
  };
  const watchOf = ({ id, signal }: Turn) => {
    const watch = watches.get(id) ?? new TurnWatch(maxPollingMinutes * 60_000);
    if (!signal.aborted) watches.set(id, watch);
    return watch;
  };

  const stop = (turn: Turn, { setting, reason }: Omit<Breach, "advice">): Stop => {
    const summary = `Stopped ${turn.session.depth > 0 ? `the subagent ${turn.agent}` : "the turn"}: ${reason} (${setting}).`;
    host.decide({ kind: "stop", summary, turn, facts: { setting }, onceKey: `stop ${turn.id}` });
    return { stop: stopMessage({ setting, reason }, turn) };
  };

  const refuse = (call: ToolCall, breach: Breach): Refusal | Stop => {
    const { turn, name } = call;
    const { setting, reason } = breach;
    const { refusedSteps, firstInStep } = watchOf(turn).refused(call);
    if (refusedSteps > maxRefusals) return stop(turn, { setting, reason: `${reason}, and the model kept trying` });
    const summary = `Refused a ${name} call of ${turn.agent}: ${reason} (${setting}).`;
    if (firstInStep) host.decide({ kind: "block", summary, turn, facts: { setting, depth: turn.session.depth } });
    return { refuse: refusalMessage(breach) };
  };

  const breachOf = (call: ToolCall): Breach | undefined => {
    if (isWakeUp(call)) return undefined;
    const repeats = ignoreTools.includes(call.name) ? 0 : watchOf(call.turn).repeatsOf(call, now());
    if (repeats >= maxRepeats) {
      const hasPolled = watchOf(call.turn).repeats.hasPolledTooLong(now());
      return hasPolled ? pollingBreach(call.name, maxPollingMinutes) : repeatBreach(call.name, repeats);
    }
    if (call.kind !== "subagent") return undefined;
    const { depth } = call.turn.session;
    const { started, slots } = treeOf(call.turn.session);
    const hostDepthLimit = call.asked ? undefined : host.subagentDepthLimit();
    const breach = spawnBreach(settings, { depth, started, hostDepthLimit });
    // A subagent that queued for a background child would hold its own place meanwhile, and so could all the others.
    const wouldBlock = call.subagent?.background && depth > 0 && slots.taken >= slots.size;
    return breach ?? (wouldBlock ? concurrencyBreach(settings) : undefined);
  };

  return {
    // Limits that the person set are caps. The defaults alone are no reason to stop a turn when the host fails.
    isEnforcing: () => !isDeepStrictEqual(settings, section.schema.parse({})),

    turnStarted(turn) {
      if (turn.session.depth === 0 && isFromPerson(turn)) trees.get(turn.session.rootId)?.startAfresh();
    },

    beforeRequest({ turn, purpose, index }) {
      if (purpose !== "turn") return undefined;
      const watch = watchOf(turn);
      watch.step = index;
      if (turn.session.depth > 0 && index >= maxSteps)
        return stop(turn, { setting: "depthTracker.maxSteps", reason: `it took ${maxSteps} steps without finishing` });
      // Only calls that are refused before they reach `beforeTool` here can be repeated this often.
      if (watch.repeats.highest > maxRepeats + maxRefusals)
        return stop(turn, repeatBreach("refused", watch.repeats.highest));
      const { all, complete } = watch.idleSteps;
      const isIdling = complete > maxRepeats + maxRefusals || all > maxRepeats * BROKEN_REPLIES_PER_REPEAT;
      return isIdling ? stop(turn, idleBreach(all)) : undefined;
    },

    stepFinished({ complete }, { turn, purpose }) {
      if (purpose === "turn") watchOf(turn).replied(complete);
    },

    async beforeTool(call) {
      const breach = breachOf(call);
      if (breach) return refuse(call, breach);
      if (!ignoreTools.includes(call.name)) watchOf(call.turn).started(call, now());
      if (call.kind !== "subagent") return undefined;
      const admitted = treeOf(call.turn.session).admit(call);
      host.refreshPanels();
      return (await admitted) ? undefined : { refuse: "The turn ended while this subagent was in the queue." };
    },

    afterTool(call, result) {
      const { turn } = call;
      const watch = watchOf(turn);
      watch.calledTool();
      trees.get(turn.session.rootId)?.callEnded(call, result);
      if (!ignoreTools.includes(call.name)) watch.ended(call, result, now());
      return turn.session.depth > 0 && watch.step === maxSteps - 2 ? { append: LAST_STEP_NOTE } : undefined;
    },

    turnEnded({ id, session }) {
      watches.delete(id);
      trees.get(session.rootId)?.sessionEnded(session.id, id);
    },

    sessionClosed(sessionId) {
      for (const tree of trees.values()) tree.sessionEnded(sessionId);
      trees.delete(sessionId);
    },

    panel(session) {
      const tree = session && trees.get(session.rootId);
      return tree && treePanel(tree, settings);
    },
  };
}
