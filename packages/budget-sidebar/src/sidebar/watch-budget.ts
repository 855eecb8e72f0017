import {
  activeCooldowns,
  baselineService,
  bestEffort,
  type Hooks,
  type Host,
  lastStepOf,
  type Session,
  type Turn,
} from "@opencode-gimbal/core";
import { currentAllowances } from "../allowances/allowances";
import { dayOf, monthOf } from "../calendar";
import { readCaps } from "../caps/read-caps";
import { pollIfDue, readingOf } from "../remote/readings";
import { remoteSources } from "../remote/sources";
import type { BudgetSettings } from "../schema";
import { splitOf, totalOf } from "../totals/read-totals";
import { rollUpBatch } from "../totals/roll-up";
import { budgetPanel, type Snapshot } from "./budget-panel";

/** How often to look whether a poll is due. Longer than a poll can take, so that two never overlap. */
const LOOK_EVERY_MS = 15_000;

export function watchBudget(host: Host, settings: BudgetSettings): Hooks {
  const { store, project } = host;
  const liveSubagents = new Map<string, Turn>();
  const closing = new AbortController();
  let timer: NodeJS.Timeout | undefined;
  const sources = () => remoteSources(settings.remotes, (provider) => host.connection(provider));

  const refresh = async () => {
    const options = { nowMs: Date.now(), signal: closing.signal };
    await Promise.allSettled(sources().map((source) => pollIfDue(store, source, options)));
    if (!closing.signal.aborted) host.refreshPanels();
  };

  /** Not at start-up, when OpenCode has yet to say how it reaches its providers. */
  const keepFresh = () => {
    if (timer || closing.signal.aborted) return;
    const tick = () => void refresh().catch(() => {});
    timer = setInterval(tick, LOOK_EVERY_MS).unref();
    tick();
  };

  const describeSession = (session: Session): Snapshot["session"] => {
    const last = lastStepOf(store, session);
    const ownPrice = last && Object.hasOwn(settings.prices, last.model) ? "budget.prices" : undefined;
    const live = [...liveSubagents.values()].filter((turn) => turn.session.rootId === session.rootId);
    return {
      ...splitOf(store, session),
      isSubagent: session.depth > 0,
      pricedBy: last?.costSource === "stated" ? "the provider" : ownPrice,
      lastAnswer: last && { account: last.account, model: host.use(baselineService) ? undefined : last.model },
      liveAgents: live.map(({ agent }) => agent),
    };
  };

  return {
    panel(session) {
      keepFresh();
      if (!rollUpBatch(store)) {
        setTimeout(() => host.refreshPanels(), 100).unref();
        return { title: "Budget", lines: [[{ text: "Adding up the ledger…", tone: "muted" }]] };
      }
      const nowMs = Date.now();
      return budgetPanel({
        nowMs,
        today: totalOf(store, dayOf(nowMs)),
        month: totalOf(store, monthOf(nowMs)),
        caps: readCaps(store, settings, { project, rootId: session?.rootId, nowMs }),
        allowances: currentAllowances(store, nowMs),
        cooldowns: activeCooldowns(store, nowMs),
        remotes: sources().map((source) => ({ ...readingOf(store, source), provider: source.provider })),
        session: session && describeSession(session),
      });
    },
    turnStarted(turn) {
      keepFresh();
      if (turn.session.depth > 0) liveSubagents.set(turn.id, turn);
    },
    turnEnded(turn) {
      liveSubagents.delete(turn.id);
      // So that no backlog waits for the next reader.
      bestEffort(() => rollUpBatch(store));
    },
    close() {
      clearInterval(timer);
      closing.abort();
    },
  };
}
