import { type FeatureStart, type Hooks, messageOf } from "@opencode-gimbal/core";
import { capCommand } from "./caps/cap-command";
import { hasCaps } from "./caps/cap-names";
import { enforceCaps } from "./caps/enforce-caps";
import { type Recovered, recoverSettings, settleSettings } from "./caps/recover-settings";
import { migrate } from "./migrations";
import { overriddenPrice } from "./prices";
import type { BudgetSettings } from "./schema";
import { watchBudget } from "./sidebar/watch-budget";
import { keepTitle } from "./titles";

export function startBudget(start: FeatureStart<BudgetSettings>): Hooks {
  const { host } = start;
  const recovered = prepare(start);
  const { settings, unreadableCap } = recovered;
  const capped = hasCaps(settings) || unreadableCap !== undefined;
  return {
    ...watchBudget(host, settings),
    price: (model) => overriddenPrice(settings.prices, model),
    activity: settings.keepTitles ? (activity) => keepTitle(host, activity) : undefined,
    commands: [capCommand(host, settings)],
    // With no cap there is no hook that could stop a request.
    ...(capped && enforceCaps(host, recovered)),
  };
}

/** A store that cannot be written must neither lift the caps nor stop someone who has none. */
function prepare({ host, settings, broken }: FeatureStart<BudgetSettings>): Recovered {
  try {
    migrate(host.store);
    return settleSettings(host.store, { settings, broken, project: host.project });
  } catch (error) {
    const summary = `The budget cannot write to Gimbal's store (${messageOf(error)}). Run "gimbal doctor".`;
    host.decide({ kind: "fault", summary, notice: "error" });
    return broken ? recoverSettings(broken, {}) : { settings };
  }
}
