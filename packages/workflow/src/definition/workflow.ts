import { modelIdSetting } from "@opencode-gimbal/core";
import * as z from "zod";
import { fileEntry } from "../context";
import { tierField } from "../tasks/task";

export const MOST_STEPS = 500;
const UNIT_MS: Record<string, number> = { ms: 1, s: 1000, m: 60_000, h: 3_600_000 };
const TEXT_FIX = "Write text, in quotes if it looks like a number, true or false.";
const DURATION_FIX = "Write a number and a unit, such as 90s, 5m or 2h.";

const name = z.string().regex(/^[A-Za-z0-9][\w-]{0,63}$/, "Use up to 64 letters, digits, - and _.");
const text = z
  .string({ error: ({ input }) => (input === undefined ? undefined : TEXT_FIX) })
  .min(1, "Write some text.");
const scalar = z.union([z.string(), z.number(), z.boolean()], "Write text, a number, true or false.");
const oneOrMore = <Item extends z.ZodType>(item: Item) =>
  z.preprocess((value) => (typeof value === "string" ? [value] : value), z.array(item));

const duration = z
  .string(DURATION_FIX)
  .regex(/^\d+(\.\d+)? ?(ms|s|m|h)$/, DURATION_FIX)
  .transform((written) => Number.parseFloat(written) * (UNIT_MS[written.replace(/[^a-z]/g, "")] ?? 1))
  .refine((ms) => ms >= 1 && ms <= 86_400_000, "Keep it above 0 and within 24h.");

const onFailure = z.enum(["stop", "continue", "retry", "ask"]);

const common = {
  id: name,
  description: text.optional(),
  needs: oneOrMore(name).default([]),
  when: z.union([text, z.boolean().transform(String)], "Write a condition.").optional(),
};

const mayFail = {
  ...common,
  timeout: duration.optional(),
  max_retries: z.int().min(0).max(10).optional(),
  on_failure: onFailure.default("stop"),
};

const withAgent = {
  ...mayFail,
  agent: text.optional(),
  model: modelIdSetting.optional(),
  tier: tierField.optional(),
  tools: oneOrMore(z.string().regex(/^[\w.-]+$/, "Write a list, such as [read, edit].")).optional(),
  writes: oneOrMore(text).optional(),
  context: oneOrMore(fileEntry).default([]),
};

const handOff = z.union([text, z.record(z.string(), z.unknown())], 'Write a JSON Schema, its file, or "tasks".');

const step = z.discriminatedUnion(
  "type",
  [
    z.strictObject({
      ...mayFail,
      type: z.literal("script"),
      run: text,
      cwd: text.optional(),
      env: z.record(z.string().regex(/^[A-Za-z_]\w*$/, "Use letters, digits and _."), scalar).default({}),
      validation: z
        .strictObject({
          exit_code: z.union([z.int(), z.literal("any")], 'Write a whole number, or "any".').optional(),
          stdout_contains: text.optional(),
          stderr_contains: text.optional(),
          file_exists: text.optional(),
        })
        .default({}),
      repair: text.optional(),
    }),
    z.strictObject({ ...withAgent, type: z.literal("agent"), prompt: text, output: handOff.optional() }),
    z.strictObject({
      ...withAgent,
      type: z.literal("skill"),
      skill: name,
      prompt: text.optional(),
      output: handOff.optional(),
    }),
    z.strictObject({ ...withAgent, type: z.literal("tasks"), feature: text, prompt: text.optional() }),
    z.strictObject({ ...common, type: z.literal("approval"), prompt: text.optional(), revise: name.optional() }),
    z.strictObject({
      ...common,
      type: z.literal("workflow"),
      workflow: name,
      inputs: z.record(name, scalar).default({}),
      on_failure: z.enum(["stop", "continue"]).default("stop"),
    }),
  ],
  "Write one of script, agent, skill, tasks, approval, workflow.",
);

const input = z.strictObject({
  type: z.enum(["string", "number", "boolean"]).default("string"),
  description: text.optional(),
  required: z.boolean().default(false),
  default: scalar.optional(),
  enum: z.array(scalar).min(1).optional(),
  pattern: z.string().max(500).optional(),
});

export const workflowSchema = z.strictObject({
  name,
  description: text,
  inputs: z.record(name, input).default({}),
  steps: z.array(step).min(1, "Add a step.").max(MOST_STEPS, `Keep to ${MOST_STEPS} steps.`),
  settings: z
    .strictObject({
      timeout: duration.optional(),
      on_failure: onFailure.optional(),
      // Gimbal always enforces a run, takes one step at a time, and asks before a command.
      enforcement: z.enum(["strict", "normal", "loose"]).optional(),
      parallel: z.boolean().optional(),
      approval: z.enum(["plan", "checkpoint", "none"]).optional(),
    })
    .nullish(),
  // Abilities carry these, and they change nothing here.
  version: z.unknown().optional(),
  triggers: z.unknown().optional(),
});

/** Once loaded, its steps are in the order in which they run. */
export type Workflow = Omit<z.infer<typeof workflowSchema>, "steps"> & { steps: Step[] };
/** `instructions` is the text of a skill step's skill. */
export type Step = z.infer<typeof step> & { instructions?: string };
export type StepOf<Type extends Step["type"]> = Extract<Step, { type: Type }>;
export type InputSpec = z.infer<typeof input>;
export type Scalar = z.infer<typeof scalar>;
