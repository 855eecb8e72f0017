// Every package of the suite, a line each. The bundle, the `gimbal` command and the settings schema all read this list.
export { default as agents } from "@opencode-gimbal/agents";
export { default as budgetSidebar } from "@opencode-gimbal/budget-sidebar";
export { default as cliBridge } from "@opencode-gimbal/cli-bridge";
export { default as context } from "@opencode-gimbal/context";
export { default as council } from "@opencode-gimbal/council";
export { default as depthTracker } from "@opencode-gimbal/depth-tracker";
export { default as fallback } from "@opencode-gimbal/fallback";
export { default as guardEnv } from "@opencode-gimbal/guard-env";
export { default as handoff } from "@opencode-gimbal/handoff";
export { default as memory } from "@opencode-gimbal/memory";
export { default as multiAuth } from "@opencode-gimbal/multi-auth";
export { default as otel } from "@opencode-gimbal/otel";
export { default as providers } from "@opencode-gimbal/providers";
export { default as router } from "@opencode-gimbal/router";
export { default as teams } from "@opencode-gimbal/teams";
export { default as undo } from "@opencode-gimbal/undo";
export { default as workflow } from "@opencode-gimbal/workflow";
