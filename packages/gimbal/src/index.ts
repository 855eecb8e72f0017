import budgetSidebar from "@opencode-gimbal/budget-sidebar";
import depthTracker from "@opencode-gimbal/depth-tracker";
import fallback from "@opencode-gimbal/fallback";
import { createPlugin } from "@opencode-gimbal/host";
import router from "@opencode-gimbal/router";

const plugins = [router, budgetSidebar, depthTracker, fallback];

export default createPlugin({ id: "gimbal", features: plugins.flatMap(({ features }) => features) });
