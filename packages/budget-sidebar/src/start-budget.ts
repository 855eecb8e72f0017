import { bestEffort, type FeatureStart, type Hooks } from "@opencode-gimbal/core";
import { watchAllowances } from "./allowances/allowances";
import { capCommand } from "./caps/cap-command";
import { capMenu } from "./caps/cap-menu";
import { hasCaps } from "./caps/cap-names";
import { offerCaps } from "./caps/cap-service";
import { enforceCaps } from "./caps/enforce-caps";
import { capsSetByCommand } from "./caps/read-caps";
import { settleSettings } from "./caps/recover-settings";
import { migrate } from "./migrations";
import { overriddenPrice } from "./prices";
import type { BudgetSettings } from "./schema";
import { watchBudget } from "./sidebar/watch-budget";
import { keepTitle } from "./titles";

export function startBudget(start: FeatureStart<BudgetSettings>): Hooks {
  const { host } = start;
  // A store that cannot be written is migrated once it can, and caps stop paid work until then.
  bestEffort(() => migrate(host.store));
  const recovered = settleSettings(host, start);
  const { settings, unreadableCap } = recovered;
  const isEnforcing = () =>
    hasCaps(settings) || unreadableCap !== undefined || Boolean(bestEffort(() => capsSetByCommand(host.store).length));
  const caps = enforceCaps(host, recovered);
  const allowances = watchAllowances(host);
  return {
    ...watchBudget(host, settings),
    price: (model) => overriddenPrice(settings.prices, model),
    activity: settings.keepTitles ? (activity) => keepTitle(host, activity) : undefined,
    commands: [capCommand(host, settings)],
    menu: (session) => [
      {
        title: "Usage",
        detail: "what was spent, and on what",
        pick: async () => (await import("./usage/usage-menu")).usageMenu(host.store),
      },
      { title: "Caps", detail: "set or raise one", pick: () => capMenu(host, settings, session) },
    ],
    ...allowances,
    provides: [...caps.provides, ...allowances.provides, offerCaps(host, settings)],
    isEnforcing,
    // With no cap, nothing may stop a request.
    beforeRequest: (step) => (isEnforcing() ? caps.beforeRequest(step) : undefined),
    stepFinished: (row, step) => (isEnforcing() ? caps.stepFinished(row, step) : undefined),
  };
}
