import { bestEffort, type FeatureStart, type Hooks } from "@opencode-gimbal/core";
import { watchAllowances } from "./allowances/allowances";
import { capControls } from "./caps/cap-controls";
import { enforceCaps } from "./caps/enforce-caps";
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
  const { settings } = recovered;
  const caps = enforceCaps(host, recovered);
  const controls = capControls(host, settings);
  const allowances = watchAllowances(host);
  return {
    ...watchBudget(host, settings),
    price: (model) => overriddenPrice(settings.prices, model),
    activity: settings.keepTitles ? (activity) => keepTitle(host, activity) : undefined,
    commands: [controls.command],
    menu: (session) => [
      {
        title: "Usage",
        detail: "what was spent, and on what",
        pick: async () => (await import("./usage/usage-menu")).usageMenu(host.store),
      },
      { title: "Caps", detail: "set or raise one", pick: () => controls.menu(session) },
    ],
    ...caps,
    ...allowances,
    provides: [...caps.provides, ...allowances.provides, controls.service],
  };
}
