import { type BrokenSettings, defineSection, enabledSetting, projectMay, type Section } from "@opencode-gimbal/core";
import * as z from "zod";

const paths = z.array(z.string().trim().min(1).max(300)).max(200).default([]);

const schema = z.strictObject({
  enabled: enabledSetting.meta(projectMay.only(true)),
  maxGb: z
    .number()
    .positive()
    .default(10)
    .describe(
      "The most space that copies take, for all projects. The oldest go first. One project's present files may take half.",
    )
    .meta(projectMay.keep),
  maxDays: z.number().positive().default(14).describe("How long a turn can be undone.").meta(projectMay.keep),
  exclude: paths
    .describe(
      "Files and folders that need no copy, and that the agent may destroy. A glob is relative to the project unless it starts with / or ~/, and one with no slash matches at any depth.",
    )
    .meta(projectMay.keep),
  fence: z
    .boolean()
    .optional()
    .describe(
      "Make everything outside the project read-only to the agent's shell, apart from temporary folders and caches. Unset, it is on under `gimbal run` where the system has a fence.",
    )
    .meta(projectMay.only(true)),
  writable: paths.describe("More folders that the shell may write to under the fence.").meta(projectMay.keep),
});

export type UndoSettings = z.infer<typeof schema>;

export const section: Section<UndoSettings> = defineSection({ key: "undo", schema, mustHold: ["fence"] });

/** A mistake in the settings never lowers the fence. */
export function asksForFence({ settings, broken }: { settings: UndoSettings; broken?: BrokenSettings }): boolean {
  return settings.fence ?? broken?.meant?.some(({ value }) => value !== false && value !== "false") ?? false;
}
