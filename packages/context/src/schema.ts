import { defineSection, enabledSetting, projectMay, type Section } from "@opencode-gimbal/core";
import * as z from "zod";

const schema = z.strictObject({
  enabled: enabledSetting.meta(projectMay.keep),
  compact: z
    .boolean()
    .default(false)
    .describe(
      "Have OpenCode compact a conversation once its old context costs more than a summary. A summary can lose detail.",
    )
    .meta(projectMay.only(false)),
});

export type ContextSettings = z.infer<typeof schema>;

export const section: Section<ContextSettings> = defineSection({ key: "context", schema });
