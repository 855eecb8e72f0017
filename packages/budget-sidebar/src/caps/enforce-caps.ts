import {
  bestEffort,
  type CostSource,
  type Hooks,
  type Host,
  isFree,
  isLocked,
  messageOf,
  provide,
  type Session,
  type Step,
  type Stop,
  type Store,
  spendingService,
  type Turn,
} from "@opencode-gimbal/core";
import { pollUntil } from "@opencode-gimbal/files";
import { WARN_AT } from "../format";
import { overriddenPrice } from "../prices";
import { DAY_MS, rollUp, rollUpBatch } from "../totals/roll-up";
import { stopMessage, unpricedMessage, unreadableMessage, warningMessage } from "./cap-messages";
import { CAPS } from "./cap-names";
import { type CapReading, capsSetByCommand, claimWarning, fullest, readCaps } from "./read-caps";
import type { Recovered } from "./recover-settings";

type CapHooks = Required<Pick<Hooks, "isEnforcing" | "beforeRequest" | "stepFinished" | "provides">>;

const LOCK_WAIT_MS = 10_000;

export function enforceCaps(host: Host, { settings, unreadableCap }: Recovered): CapHooks {
  const { store, project } = host;
  const read = ({ rootId }: Session) => readCaps(store, settings, { project, rootId, nowMs: Date.now() });
  const isEnforcing = () =>
    CAPS.some(({ name }) => settings[name] !== undefined) ||
    unreadableCap !== undefined ||
    Boolean(bestEffort(() => capsSetByCommand(store).length));

  const warn = (readings: readonly CapReading[], { turn }: Step) => {
    for (const reading of readings) {
      if (reading.share < WARN_AT || reading.share >= 1) continue;
      if (bestEffort(() => claimWarning(store, reading)) === false) continue;
      const onceKey = `${reading.name} ${reading.period} ${reading.limit}`;
      const summary = warningMessage(reading);
      host.decide({ kind: "cap-warning", summary, turn, facts: factsOf(reading), notice: "warning", onceKey });
    }
  };

  const stop = ({ turn }: Step, summary: string, facts = {}): Stop => {
    host.decide({ kind: "cap", summary, turn, facts, onceKey: `stop ${turn.id}` });
    return { stop: summary };
  };

  const readOrExplain = async (session: Session): Promise<{ readings: CapReading[]; fault?: string }> => {
    let fault = host.ledgerFault();
    if (!fault) await rollUp(store).catch((error) => (fault = cannotRead(error)));
    try {
      return { readings: read(session), fault: unreadableCap ?? fault };
    } catch (error) {
      return { readings: [], fault: fault ?? cannotRead(error) };
    }
  };

  /** Another program's lock passes, and an overnight job should outlast it. */
  const readPatiently = async ({ session, signal }: Turn) => {
    const unlocked = async () => {
      const result = await readOrExplain(session);
      return isLocked(result.fault) ? undefined : result;
    };
    return (await pollUntil(unlocked, { timeoutMs: LOCK_WAIT_MS, signal })) ?? readOrExplain(session);
  };

  const priceOf = (model: string) =>
    overriddenPrice(settings.prices, model) ?? host.models().find(({ id }) => id === model)?.price;

  /** A model that is listed as free is not if its provider states a cost. The user's own word settles an estimate. */
  const wasBilled = (model: string) => {
    const { usd = 0, source } = lastBill(store, model);
    return source === "stated" || (source === "estimated" && usd > 0 && !overriddenPrice(settings.prices, model));
  };

  return {
    isEnforcing,

    async beforeRequest(step) {
      // With no cap, nothing may stop a request.
      if (!isEnforcing()) return undefined;
      const { model } = step.model;
      const price = priceOf(model);
      const { readings, fault } = await readPatiently(step.turn);
      const mayStop = fault !== undefined || readings.some(({ share }) => share >= 1);
      const free = isFree(price) && !(mayStop && wasBilled(model));
      if (fault && !free) return stop(step, unreadableMessage(fault));

      const worst = fullest(readings.filter(({ unit }) => !(free && unit === "Usd")));
      if (worst && worst.share >= 1) {
        const isUnpriced = worst.unit === "Usd" && !price && lastBill(store, model).source !== "stated";
        const note = isUnpriced ? ` ${unpricedMessage(model)}` : "";
        return stop(step, stopMessage(worst, Date.now(), host.isAttended()) + note, factsOf(worst));
      }
      warn(readings, step);
      return undefined;
    },

    async stepFinished(row, step) {
      if (!isEnforcing()) return;
      const { readings } = await readOrExplain(step.turn.session);
      warn(readings, step);
      // Only the reply shows whether the provider states a cost of its own.
      if (row.costSource === "estimated" && !priceOf(row.model) && readings.some(({ unit }) => unit === "Usd")) {
        const [summary, onceKey] = [unpricedMessage(row.model), `unpriced ${row.model}`];
        host.decide({ kind: "unpriced", summary, turn: step.turn, notice: "warning", onceKey });
      }
    },

    provides: [
      provide(spendingService, {
        shareUsed(session) {
          bestEffort(() => rollUpBatch(store));
          return fullest(read(session))?.share ?? 0;
        },
      }),
    ],
  };
}

/** The model's last request of the day. It shows whether the provider states a cost, whatever the model is listed at. */
function lastBill(store: Store, model: string): { usd?: number; source?: CostSource } {
  const query = `SELECT cost_usd AS usd, cost_source AS source FROM ledger
                 WHERE at_ms > ? AND model = ? ORDER BY at_ms DESC LIMIT 1`;
  return bestEffort(() => store.get<ReturnType<typeof lastBill>>(query, Date.now() - DAY_MS, model)) ?? {};
}

function cannotRead(error: unknown): string {
  return `The ledger cannot be added up (${messageOf(error)}). Check the disk, then run "gimbal doctor".`;
}

function factsOf({ name, used, limit }: CapReading) {
  return { cap: name, used, limit };
}
