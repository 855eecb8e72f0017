import type { Feature } from "@opencode-gimbal/core";
import { version } from "../package.json";
import { section, type UndoSettings } from "./schema";

export const feature: Feature<UndoSettings> = {
  name: "undo",
  version,
  section,
  // After the guard and the limits, so that nothing is copied for a call that they refuse or hold.
  phase: "extend",
  failsClosed: true,
  cli: () => import("./cli"),
  start: async (start) => (await import("./hooks")).startUndo(start),
};
