import type { Feature } from "@opencode-gimbal/core";
import { version } from "../package.json";
import { type ContextSettings, section } from "./schema";

export const feature: Feature<ContextSettings> = {
  name: "context",
  version,
  section,
  phase: "observe",
  cli: () => import("./cli"),
  start: async ({ host, settings }) => (await import("./hooks")).watchContext(host, settings),
};
