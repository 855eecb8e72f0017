import budgetSidebar from "@opencode-gimbal/budget-sidebar";
import council from "@opencode-gimbal/council";
import depthTracker from "@opencode-gimbal/depth-tracker";
import fallback from "@opencode-gimbal/fallback";
import guardEnv from "@opencode-gimbal/guard-env";
import { createPlugin } from "@opencode-gimbal/host";
import multiAuth from "@opencode-gimbal/multi-auth";
import otel from "@opencode-gimbal/otel";
import providers from "@opencode-gimbal/providers";
import router from "@opencode-gimbal/router";
import workflow from "@opencode-gimbal/workflow";

const plugins = [
  guardEnv,
  router,
  budgetSidebar,
  depthTracker,
  multiAuth,
  fallback,
  council,
  providers,
  workflow,
  otel,
];

export default createPlugin({ id: "gimbal", features: plugins.flatMap(({ features }) => features) });
