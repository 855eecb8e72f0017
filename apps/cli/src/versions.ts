import { version as budgetSidebar } from "../../../packages/budget-sidebar/package.json";
import { version as council } from "../../../packages/council/package.json";
import { version as depthTracker } from "../../../packages/depth-tracker/package.json";
import { version as fallback } from "../../../packages/fallback/package.json";
import { version as gimbal } from "../../../packages/gimbal/package.json";
import { version as guardEnv } from "../../../packages/guard-env/package.json";
import { version as multiAuth } from "../../../packages/multi-auth/package.json";
import { version as otel } from "../../../packages/otel/package.json";
import { version as providers } from "../../../packages/providers/package.json";
import { version as router } from "../../../packages/router/package.json";
import { version as workflow } from "../../../packages/workflow/package.json";

/** The release of each package that this command was built with, by short name. */
export const VERSIONS: Readonly<Record<string, string>> = {
  router,
  fallback,
  "multi-auth": multiAuth,
  council,
  "depth-tracker": depthTracker,
  "budget-sidebar": budgetSidebar,
  otel,
  "guard-env": guardEnv,
  providers,
  workflow,
  gimbal,
};
