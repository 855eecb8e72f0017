import { isAbsolute, normalize } from "node:path";
import { enabledSetting, type Section } from "@opencode-gimbal/core";
import * as z from "zod";

const schema = z.strictObject({
  enabled: enabledSetting,
  scripts: z
    .enum(["ask", "allow"])
    .default("ask")
    .describe(
      '"ask": the shell commands of a workflow wait for your approval. "allow", which a project cannot set: in a run that you started, they just run.',
    ),
  testCommand: z
    .string()
    .min(1)
    .optional()
    .describe("What the built-in workflow runs to verify the work. Absent: guessed from the project's files."),
  maxParallel: z.int().min(1).max(64).default(4).describe("How many ready tasks are dispatched at once."),
  contextFolder: z
    .string()
    .min(1)
    .optional()
    .describe("Where context files are. Absent: .opencode/context, else context in OpenCode's global config folder."),
  contextTokens: z.int().min(0).default(8000).describe("How many tokens of files one step or task is given."),
});

export type WorkflowSettings = z.infer<typeof schema>;

export const section: Section<WorkflowSettings> = {
  key: "workflow",
  schema,
  fromProject({ key, value }) {
    if (key === "scripts") return value === "ask" ? value : undefined;
    if (key !== "contextFolder" || typeof value !== "string") return value;
    return isAbsolute(value) || /^(\.\.|~)/.test(normalize(value)) ? undefined : value;
  },
};
