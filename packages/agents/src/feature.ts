import type { Feature } from "@opencode-gimbal/core";
import { version } from "../package.json";
import { type AgentsSettings, section } from "./schema";

/** It is all commands, and adds nothing to a running OpenCode. */
export const feature: Feature<AgentsSettings> = {
  name: "agents",
  version,
  section,
  phase: "extend",
  cli: () => import("./cli"),
  start: () => undefined,
};
