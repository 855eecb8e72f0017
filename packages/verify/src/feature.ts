import { currentJob, type Feature } from "@opencode-gimbal/core";
import { version } from "../package.json";
import { section, type VerifySettings } from "./schema";

export const feature: Feature<VerifySettings> = {
  name: "verify",
  version,
  section,
  // Last, so that the check sees the work of every feature that can send a turn back.
  phase: "observe",
  failsClosed: true,
  async start(start) {
    const job = currentJob();
    if (!job && start.settings.command === undefined) return undefined;
    return (await import("./hooks")).verifyHooks(start, job);
  },
};
