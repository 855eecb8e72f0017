import { defineSection, enabledSetting, projectMay, type Section } from "@opencode-gimbal/core";
import * as z from "zod";

const schema = z.strictObject({
  enabled: enabledSetting.meta(projectMay.keep),
  command: z
    .string()
    .trim()
    .min(1, 'Write a command, such as "npm test".')
    .max(2000)
    .optional()
    .describe("A shell command that must exit with 0 before a turn that changed files may end.")
    .meta(projectMay.when("yes, once you approve it", () => true)),
  retries: z
    .int()
    .min(0)
    .max(10)
    .default(3)
    .describe("How often the model is shown a failure and sent back to work, before the turn fails.")
    .meta(projectMay.set),
  timeoutMinutes: z
    .number()
    .positive()
    .max(1440)
    .default(15)
    .describe("A check that runs for longer is stopped, and has failed.")
    .meta(projectMay.set),
});

export type VerifySettings = z.infer<typeof schema>;

export const section: Section<VerifySettings> = defineSection({ key: "verify", schema });
