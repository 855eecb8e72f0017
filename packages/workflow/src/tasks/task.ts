import * as z from "zod";
import { fileEntry } from "../context";

const MOST_TIMEOUT_MS = 86_400_000;

/** Task files write an unset field as null, or leave it out. */
const list = <Item extends z.ZodType>(item: Item) =>
  z
    .array(item)
    .nullish()
    .transform((items) => items ?? []);

const word = <const Words extends readonly [string, ...string[]]>(words: Words) =>
  z.preprocess(
    (value) => (typeof value === "string" ? value.trim().toLowerCase().replace(/[ -]/g, "_") : value),
    z.enum(words, `Write one of ${words.join(", ")}.`),
  );

export const tierField = word(["fast", "medium", "heavy"]);

/** 1, "1" and "01" name the same task. */
export function toSeq(written: string | number): string {
  return String(written).trim().replace(/^0+/, "").padStart(2, "0");
}

const SEQ_FIX = 'Write a task\'s number, such as "01".';
const seq = z.union([z.string().regex(/^\s*\d{1,9}\s*$/, SEQ_FIX), z.int().min(0)], SEQ_FIX).transform(toSeq);

const described = { description: z.string().nullish(), name: z.string().nullish(), id: z.string().nullish() };
const check = z.discriminatedUnion(
  "type",
  [
    z.strictObject({
      ...described,
      type: z.literal("command"),
      command: z.string().min(1),
      expect_exit: z.int().nullish(),
      expect_contains: z.string().nullish(),
      timeout_ms: z.int().positive().max(MOST_TIMEOUT_MS).nullish(),
    }),
    z.strictObject({ ...described, type: z.literal("file_exists"), path: z.string().min(1) }),
    z.strictObject({
      ...described,
      type: z.literal("file_contains"),
      path: z.string().min(1),
      expect_contains: z.string().min(1),
    }),
  ],
  "Write one of command, file_exists, file_contains.",
);

export const taskSchema = z.object({
  id: z.string(),
  seq,
  title: z.string().min(1),
  status: word(["pending", "in_progress", "completed", "blocked"]),
  depends_on: list(seq),
  parallel: z.boolean().nullish(),
  tier: tierField.nullish(),
  suggested_agent: z.string().nullish(),
  agent_id: z.string().nullish(),
  context_files: list(fileEntry),
  reference_files: list(fileEntry),
  acceptance_criteria: list(z.string()),
  deliverables: list(z.string()),
  verification: list(check),
  completion_summary: z.string().nullish(),
});

export const headSchema = z.object({
  id: z.string(),
  name: z.string(),
  status: word(["active", "completed", "blocked", "archived"]),
  objective: z.string().nullish(),
  context_files: list(fileEntry),
  reference_files: list(fileEntry),
  exit_criteria: list(z.string()),
  subtask_count: z.int().min(0).nullish(),
  completed_count: z.int().min(0).nullish(),
});

export type Check = z.infer<typeof check>;
/** `file` is relative to the project's root. */
export type Task = z.infer<typeof taskSchema> & { file: string };
export type Head = z.infer<typeof headSchema> & { file: string };

/** One feature's folder. */
export interface Plan {
  feature: string;
  head: Head;
  /** In the order of their numbers. */
  tasks: Task[];
}
