import { defineSection, enabledSetting, modelChoiceSetting, modelIdSetting, projectMay } from "@opencode-gimbal/core";
import * as z from "zod";

const DAY_SECONDS = 86_400;
const MOST_COUNCILLORS = 26;

const variant = z.string().min(1).optional().describe("The model's variant, such as a level of reasoning.");
const timeLimit = (usual: number, description: string) =>
  z.number().min(0).max(DAY_SECONDS).default(usual).describe(`${description} 0 means no limit.`).meta(projectMay.set);

const councillor = z.strictObject({
  model: modelIdSetting.describe("The model of this councillor."),
  variant,
  prompt: z.string().optional().describe("This councillor's role, put before the question."),
});

const master = z.strictObject({
  model: modelIdSetting.optional().describe("The model that writes the final answer. Absent: the one you selected."),
  variant,
  prompt: z.string().optional().describe("More instructions for the master."),
  fallbacks: z.array(modelChoiceSetting).optional().describe("Masters to try next, in order."),
});

const preset = z.strictObject({
  councillors: z
    .record(z.string().min(1), councillor)
    .refine((named) => Object.keys(named).length > 0, "Name at least one councillor.")
    .refine((named) => Object.keys(named).length <= MOST_COUNCILLORS, `Name ${MOST_COUNCILLORS} councillors at most.`)
    .describe("The councillors, by name."),
  master: master.optional().describe("Overrides the shared master, key by key."),
  quorum: z.int().min(1).optional().describe("Stop waiting once this many have answered. Absent: wait for all."),
  ranking: z.boolean().default(false).describe("Adds a round in which councillors rank each other's answers."),
});

const schema = z.strictObject({
  enabled: enabledSetting.meta(projectMay.set),
  presets: z
    .record(z.string().min(1), preset)
    .default({})
    .describe("Councils by name. With none, no tool is added.")
    .meta(projectMay.set),
  defaultPreset: z
    .string()
    .min(1)
    .optional()
    .describe('The preset to use when none is named. Absent: the one called "default", else the first.')
    .meta(projectMay.set),
  master: master.default({}).describe("The master that all presets share.").meta(projectMay.set),
  councillorTimeoutSeconds: timeLimit(180, "How long each councillor may work. Time in the queue is free."),
  masterTimeoutSeconds: timeLimit(300, "How long each master may work."),
  maxConcurrent: z
    .int()
    .min(1)
    .default(8)
    .describe("How many councillors of one council work at once.")
    .meta(projectMay.set),
});

export type CouncilSettings = z.infer<typeof schema>;

export const section = defineSection({ key: "council", schema });
