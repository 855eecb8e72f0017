import {
  allowanceService,
  bestEffort,
  type Hooks,
  isVirtual,
  type ModelChoice,
  relayService,
  type Step,
  type Stop,
  spendingService,
  type Turn,
  unmetNeed,
} from "@opencode-gimbal/core";
import type { Verdict } from "../classifier/classify";
import { taggedTier } from "../classifier/tier-tag";
import { costWithoutSwitch } from "../policy/cache";
import type { Ladder } from "../policy/ladder";
import { type Placement, pickModel, shortcoming } from "../policy/pick-model";
import { asksForStrongerModel, NO_TROUBLE, observe, reasonToEscalate, type Trouble } from "../policy/trouble";
import { isAbove, TIERS, type Tier, tierAbove } from "../tier";
import { announceProblems, announceRoute } from "./announce";
import type { Context } from "./context";

/** A routed turn. */
interface Route {
  turn: Turn;
  ladder: Ladder;
  verdict: Verdict;
  pick: Placement;
  /** The pick has been tried. From then on the turn's model is left alone, so that a failover holds. */
  tried: boolean;
  trouble: Trouble;
  /** Why the next request should go a tier up. */
  escalation?: string;
  /** The tier whose model last asked for a stronger one. */
  askedOn?: Tier;
}

export function routingHooks(context: Context): Hooks {
  const { host, settings, records } = context;
  const delegates = settings.delegation.enabled ? Object.fromEntries(TIERS.map((tier) => [tier, tier])) : {};
  const agents = { ...delegates, ...settings.agents };
  /** By session. OpenCode may ask again while a tie-break is still under way, so the promise is what is kept. */
  const starts = new Map<string, { turnId: string; route: Promise<Route | Stop> }>();
  const routes = new Map<string, Route>();
  const routeOf = (turn: Turn) => {
    const route = routes.get(turn.session.id);
    return route?.turn.id === turn.id ? route : undefined;
  };

  async function startRoute(step: Step): Promise<Route | Stop> {
    // The classifier is most of this package, and only Auto needs it.
    const { compilePatterns, isEconomising, wantedTier } = await import("../policy/wanted-tier");
    const { breakTie } = await import("./tie-break");
    const { turn } = step;
    const { session } = turn;
    const ladder = context.ladder();
    const previous = records.route(session.id);
    const budgetUsed = bestEffort(() => host.use(spendingService)?.shareUsed(session)) ?? 0;
    const allowanceUsed = host.use(allowanceService)?.shareUsed(ladder.tiers.heavy[0]?.info.provider ?? "");
    const isRelay = host.use(relayService)?.isRelay(turn);
    const given = {
      previous,
      patterns: compilePatterns(settings.patterns),
      agents,
      budgetUsed,
      allowanceUsed,
      isRelay,
      mode: records.mode(),
      lock: records.lock(session.id),
    };
    const wanted = wantedTier(turn, given);
    const verdict = (wanted.basis === "unsure" && !isEconomising(given) && (await breakTie(context, turn))) || wanted;
    const cache = verdict.basis === "forced" ? undefined : { last: records.lastStep(session), nowMs: Date.now() };
    const pick = pickModel(verdict.tier, { ...context.situation(ladder, step), cache });
    if (!pick) return { stop: `Gimbal cannot route this message. ${ladder.problems[verdict.tier]}` };

    const route = { turn, ladder, verdict, pick, tried: false, trouble: NO_TROUBLE };
    routes.set(session.id, route);
    announceProblems(host, ladder, turn);
    announceRoute(context, "route", route);
    return route;
  }

  function move(route: Route, step: Step, kind: string, verdict: Verdict): void {
    const pick = pickModel(verdict.tier, context.situation(route.ladder, step));
    // A turn steps down only when its model can no longer take the request at all.
    if (!pick || (isAbove(route.pick.tier, pick.tier) && !unmetNeed(route.pick.info, step.needs))) return;
    const changed = pick.info.id !== route.pick.info.id || pick.choice.variant !== route.pick.choice.variant;
    Object.assign(route, { verdict, pick });
    if (!changed) return;
    route.tried = false;
    announceRoute(context, kind, route);
  }

  function reconsider(route: Route, step: Step): void {
    const { escalation, pick } = route;
    if (escalation) {
      Object.assign(route, { escalation: undefined, trouble: NO_TROUBLE });
      move(route, step, "escalate", { tier: tierAbove(pick.tier), basis: "wording", reason: escalation });
    } else if (step.model.model === pick.info.id && shortcoming(pick.info, step.needs)) {
      move(route, step, "route", { ...route.verdict, tier: pick.tier });
    }
  }

  /** A title is a quick job. A summary goes to the conversation's own tier, since all that follows rests on it. */
  function modelForTitleOrSummary(step: Step): ModelChoice | Stop {
    const { purpose, turn } = step;
    const situation = context.situation(context.ladder(), step);
    const tier = purpose === "title" ? "fast" : (records.route(turn.session.id)?.servedTier ?? "medium");
    const pick = [tier, ...TIERS].map((each) => pickModel(each, situation)).find(Boolean);
    return pick?.choice ?? { stop: `Gimbal cannot route this request. ${situation.ladder.problems[tier]}` };
  }

  const canRise = (route: Route | undefined): route is Route =>
    route !== undefined &&
    route.verdict.basis !== "forced" &&
    route.pick.tier !== "heavy" &&
    settings.escalateAfter !== null;

  const markTried = ({ turn, purpose }: Step) => {
    const route = routeOf(turn);
    if (route && purpose === "turn") route.tried = true;
  };

  return {
    turnStarted(turn) {
      if (isVirtual(turn.requested.model) || turn.session.depth > 0 || !taggedTier(turn.text)) return;
      const summary = `The tier tag was not followed, because you picked ${turn.requested.model}. Select gimbal/auto to use tiers.`;
      host.decide({ kind: "tag-ignored", summary, turn, notice: "info" });
    },

    async chooseModel(step) {
      const { turn } = step;
      const unresolved = isVirtual(step.model.model);
      if (step.purpose !== "turn") return unresolved ? modelForTitleOrSummary(step) : undefined;
      if (!isVirtual(turn.requested.model)) return undefined;

      const started = starts.get(turn.session.id);
      const start = started?.turnId === turn.id ? started : { turnId: turn.id, route: startRoute(step) };
      starts.set(turn.session.id, start);
      const route = await start.route;
      if ("stop" in route) return route;
      if (route.tried) reconsider(route, step);
      return unresolved || !route.tried ? route.pick.choice : undefined;
    },
    requestAnswered: ({ step }) => markTried(step),
    attemptFailed: ({ step }) => markTried(step),

    afterTool(call, result) {
      const route = routeOf(call.turn);
      if (!canRise(route) || settings.escalateAfter === null) return;
      route.trouble = observe(route.trouble, call, result);
      route.escalation ??= reasonToEscalate(route.trouble, settings.escalateAfter);
    },

    beforeFinish(turn, answer) {
      const route = routeOf(turn);
      if (!canRise(route) || route.escalation || !asksForStrongerModel(answer)) return undefined;
      if (route.askedOn === route.pick.tier || route.ladder.tiers[tierAbove(route.pick.tier)].length === 0)
        return undefined;
      route.askedOn = route.pick.tier;
      route.escalation = "the model asked for a stronger one";
      return { continueWith: "Carry on with the task from here, and finish it." };
    },

    stepFinished(row, step) {
      markTried(step);
      const heavy = routeOf(step.turn)?.ladder.tiers.heavy[0]?.info.price;
      if (row.purpose !== "turn" || row.costUsd === null || !heavy) return;
      const heavyUsd = costWithoutSwitch(
        row,
        row.atMs - row.durationMs,
        records.lastStep(step.turn.session, row.id),
        heavy,
      );
      records.saveCost({ id: row.id, atMs: row.atMs, usd: row.costUsd, heavyUsd });
    },

    sessionClosed(sessionId) {
      starts.delete(sessionId);
      routes.delete(sessionId);
    },
    activity({ name, sessionId }) {
      if (name === "session.deleted") records.forget(sessionId);
    },
  };
}
