import {
  allowanceService,
  bestEffort,
  checkService,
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
import { type Placement, pickModel, shortcoming } from "../policy/pick-model";
import type { TierTable } from "../policy/tier-table";
import { asksForStrongerModel, Trouble } from "../policy/trouble";
import { isAbove, TIERS, type Tier, tierAbove } from "../tier";
import { announceProblems, announceRoute } from "./announce";
import type { Context } from "./context";
import { rungOf } from "./job-rung";

/** The first failure is shown to the model, which can usually mend it. */
const CHECK_FAILURES_TO_RISE = 2;

/** A routed turn. */
interface Route {
  turn: Turn;
  table: TierTable;
  verdict: Verdict;
  pick: Placement;
  /** The pick has been tried. From then on the turn's model is left alone, so that a failover holds. */
  tried: boolean;
  trouble: Trouble;
  /** How often the project's check had failed at the last move. */
  failedChecks: number;
  /** Why the next request should go a tier up. */
  escalation?: string;
  /** Where the turn was before a loop moved it up. */
  beforeLoop?: Pick<Route, "pick" | "verdict">;
  /** The tier whose model last asked for a stronger one. */
  askedOn?: Tier;
  /** The model that the router chose for the session's previous step, whichever answered. */
  lastPick?: string;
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
    const { turn } = step;
    const table = context.table();
    const placed = rungOf(table, host.models()) ?? (await placeByMessage(step, table));
    if ("stop" in placed) return placed;
    const lastPick = records.route(turn.session.id)?.model;
    const route = { turn, table, ...placed, lastPick, tried: false, trouble: new Trouble(), failedChecks: 0 };
    routes.set(turn.session.id, route);
    announceProblems(host, table, turn);
    announceRoute(context, "route", route);
    return route;
  }

  async function placeByMessage(step: Step, table: TierTable): Promise<Pick<Route, "verdict" | "pick"> | Stop> {
    // The classifier is most of this package, and only Auto needs it.
    const { compilePatterns, holdToBaseline, isEconomising, wantedTier } = await import("../policy/wanted-tier");
    const { breakTie } = await import("./tie-break");
    const { turn } = step;
    const { session } = turn;
    const previous = records.route(session.id);
    const budgetUsed = bestEffort(() => host.use(spendingService)?.shareUsed(session)) ?? 0;
    const allowanceUsed = host.use(allowanceService)?.shareUsed(table.tiers.heavy[0]?.info.provider ?? "");
    const isRelay = host.use(relayService)?.isRelay(turn);
    const given = {
      previous,
      patterns: compilePatterns(settings.patterns),
      agents,
      budgetUsed,
      allowanceUsed,
      isRelay,
      baselineTier: table.baseline?.tier,
      mode: records.mode(),
      lock: records.lock(session.id),
    };
    const wanted = wantedTier(turn, given);
    const rated = wanted.basis === "unsure" && !isEconomising(given) && (await breakTie(context, turn));
    const verdict = rated ? holdToBaseline(rated, given) : wanted;
    const cache =
      verdict.basis === "forced"
        ? undefined
        : { last: records.lastStep(session), nowMs: Date.now(), isQuestion: verdict.isQuestion };
    const pick = pickModel(verdict.tier, { ...context.situation(table, step), cache });
    return pick ? { verdict, pick } : { stop: `Gimbal cannot route this message. ${table.problems[verdict.tier]}` };
  }

  function move(route: Route, step: Step, kind: string, verdict: Verdict): void {
    const pick = pickModel(verdict.tier, context.situation(route.table, step));
    // A turn steps down only when its model can no longer take the request at all.
    if (!pick || (isAbove(route.pick.tier, pick.tier) && !unmetNeed(route.pick.info, step.needs))) return;
    const changed = pick.info.id !== route.pick.info.id || pick.choice.variant !== route.pick.choice.variant;
    Object.assign(route, { verdict, pick });
    if (!changed) return;
    route.tried = false;
    announceRoute(context, kind, route);
  }

  function reconsider(route: Route, step: Step): void {
    const { pick, verdict, trouble } = route;
    const isGuess = pick.tier === "fast" && ["wording", "follow-up"].includes(verdict.basis) && canRise(route);
    const failedChecks = host.use(checkService)?.failuresIn(route.turn) ?? 0;
    if (canRise(route) && failedChecks - route.failedChecks >= CHECK_FAILURES_TO_RISE)
      route.escalation = `the project's check has failed ${failedChecks} times`;
    const escalation = route.escalation ?? (isGuess ? trouble.reasonItGrew(step.index) : undefined);
    if (escalation) {
      const { beforeLoop } = route;
      Object.assign(route, { escalation: undefined, trouble: new Trouble(), failedChecks });
      // A stronger model gets one chance to break a loop. If it loops too, its price buys nothing.
      if (trouble.isLoop && beforeLoop) {
        returnFromLoop(route, beforeLoop);
        return;
      }
      route.beforeLoop = trouble.isLoop ? { pick, verdict } : undefined;
      move(route, step, "escalate", { tier: tierAbove(pick.tier), basis: "wording", reason: escalation });
      return;
    }
    if (step.model.model === pick.info.id && shortcoming(pick.info, step.needs)) {
      move(route, step, "route", { ...route.verdict, tier: pick.tier });
    }
  }

  function returnFromLoop(route: Route, { pick, verdict }: Pick<Route, "pick" | "verdict">): void {
    if (route.pick === pick) return;
    Object.assign(route, {
      pick,
      verdict: { ...verdict, reason: "a stronger model repeated the same work" },
      tried: false,
    });
    announceRoute(context, "route", route);
  }

  /** A title is a quick job. A summary or an aside goes to the conversation's own tier, since all that follows rests on it. */
  function modelForTitleOrSummary(step: Step): ModelChoice | Stop {
    const { purpose, turn } = step;
    const situation = context.situation(context.table(), step);
    const tier = purpose === "title" ? "fast" : (records.route(turn.session.id)?.servedTier ?? "medium");
    const pick = [tier, ...TIERS].map((each) => pickModel(each, situation)).find(Boolean);
    return pick?.choice ?? { stop: `Gimbal cannot route this request. ${situation.table.problems[tier]}` };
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
      // A call that a feature makes, such as for each councillor, says nothing of how this model is doing.
      if (call.asked || !route || !(route.beforeLoop || canRise(route)) || settings.escalateAfter === null) return;
      route.trouble.observe(call, result);
      route.escalation ??= route.trouble.reasonToEscalate(settings.escalateAfter);
    },

    beforeFinish(turn, answer) {
      const route = routeOf(turn);
      if (!canRise(route) || route.escalation || !asksForStrongerModel(answer)) return undefined;
      if (route.askedOn === route.pick.tier || route.table.tiers[tierAbove(route.pick.tier)].length === 0)
        return undefined;
      route.askedOn = route.pick.tier;
      route.escalation = "the model asked for a stronger one";
      return { continueWith: "Carry on with the task from here, and finish it." };
    },

    stepFinished(row, step) {
      markTried(step);
      const route = routeOf(step.turn);
      const yardstick = route?.table.yardstick;
      if (row.purpose !== "turn" || row.costUsd === null || !route || !yardstick?.price) return;
      // Only the router's own switches count against it. A failover would have lost the baseline's cache too.
      const last = route.lastPick === route.pick.info.id ? undefined : records.lastStep(step.turn.session, row.id);
      route.lastPick = route.pick.info.id;
      const baselineUsd = costWithoutSwitch(row, row.atMs - row.durationMs, last, yardstick.price);
      records.saveCost({
        id: row.id,
        rootId: row.rootId,
        atMs: row.atMs,
        usd: row.costUsd,
        baseline: yardstick.id,
        baselineUsd,
      });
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
