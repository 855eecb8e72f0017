import {
  defineSection,
  enabledSetting,
  modelChoiceSetting,
  modelIdSetting,
  patternSetting,
  projectMay,
  type Section,
} from "@opencode-gimbal/core";
import * as z from "zod";
import { MODES, TIERS } from "./tier";

export const MOST_RUNGS = 10;

const tierModels = z.union(
  [modelChoiceSetting, z.array(modelChoiceSetting).min(1)],
  'Write it as "provider/model", as { "model": "provider/model", "variant": "name" }, or as a list of those.',
);

const tiers = z.strictObject({
  fast: tierModels.optional().describe("The model for look-ups, commands and trivial edits. A list is tried in order."),
  medium: tierModels.optional().describe("The model for ordinary features, fixes, tests and reviews."),
  heavy: tierModels.optional().describe("The model for design, security, concurrency and stubborn bugs."),
});

const NESTED_REPEAT = /\([^()]*(?<!\\)[+*}]\??\)[+*{]/;
const patterns = z
  .array(
    patternSetting.refine(
      (pattern) => !NESTED_REPEAT.test(pattern),
      "Remove the repeat inside a repeat, as in (a+)+: it can take minutes to match.",
    ),
  )
  .max(100)
  .default([])
  .meta(projectMay.setPlainPatterns);

const readCap = (calls: number) => z.int().positive().nullable().default(calls).meta(projectMay.lower);

const schema = z.strictObject({
  enabled: enabledSetting.meta(projectMay.set),
  baseline: modelIdSetting
    .optional()
    .describe(
      "The model that you would run without Gimbal. A message's words never choose a dearer one, and savings are stated against it.",
    )
    .meta(projectMay.set),
  tiers: tiers
    .default({})
    .describe("The model of each tier. A tier left out is derived from OpenCode's catalog.")
    .meta(projectMay.set),
  ladder: z
    .array(modelChoiceSetting)
    .min(1)
    .max(MOST_RUNGS)
    .optional()
    .describe('The models that "gimbal run --check" tries under Auto, cheapest first. Absent: the tiers.')
    .meta(projectMay.set),
  preset: z
    .string()
    .min(1)
    .optional()
    .describe("A provider to derive tiers from, or one of `presets`. Absent: the default model's provider.")
    .meta(projectMay.set),
  presets: z
    .record(z.string(), tiers)
    .default({})
    .describe("Named sets of tiers, to switch between with /preset.")
    .meta(projectMay.set),
  mode: z
    .enum(MODES)
    .default("normal")
    .describe(
      "`budget` uses heavy only on request or after failures, `quality` goes up sooner, `deep` starts on heavy.",
    )
    .meta(projectMay.set),
  agents: z
    .record(z.string(), z.enum(TIERS))
    .default({})
    .describe('The tier that an agent starts on, by name, such as { "explore": "fast" }.')
    .meta(projectMay.set),
  patterns: z
    .strictObject({
      fast: patterns.describe("Messages that go to fast."),
      medium: patterns.describe("Messages that go to medium."),
      heavy: patterns.describe("Messages that go to heavy."),
    })
    .prefault({})
    .describe("Regular expressions that overrule the classifier. Letter case is ignored, and the highest tier wins."),
  tieBreaker: z
    .strictObject({
      model: modelIdSetting.describe("The model to ask. It is sent the request, without pasted code or logs."),
      timeoutSeconds: z.number().positive().max(60).default(3).describe("After this long the message goes to medium."),
    })
    .optional()
    .describe("Asks a model for the tier when the classifier is unsure.")
    .meta(projectMay.set),
  escalateAfter: z
    .int()
    .positive()
    .nullable()
    .default(3)
    .describe("Failed test runs, failed edits or identical calls in a row that move a turn up a tier. null: never.")
    .meta(projectMay.set),
  profileCommands: z
    .boolean()
    .default(false)
    .describe("Adds /plan, /debug, /review, /code and /refactor as short forms of /tier. OpenCode has its own /review.")
    .meta(projectMay.set),
  delegation: z
    .strictObject({
      enabled: z
        .boolean()
        .default(false)
        .describe("Adds the three subagents, and tells the main agent about them.")
        .meta(projectMay.set),
      readCaps: z
        .strictObject({
          fast: readCap(8).describe("For the fast subagent."),
          medium: readCap(5).describe("For the medium subagent."),
          heavy: readCap(3).describe("For the heavy subagent."),
        })
        .prefault({})
        .describe("How many reads, searches and listings a subagent may make for one task. null: no cap."),
    })
    .prefault({})
    .describe("Lets the main agent hand work to `fast`, `medium` and `heavy` subagents."),
});

export type Settings = z.infer<typeof schema>;
export type TierSettings = z.infer<typeof tiers>;

export const section: Section<Settings> = defineSection({ key: "router", schema });
