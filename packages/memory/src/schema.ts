import { defineSection, projectMay } from "@opencode-gimbal/core";
import * as z from "zod";

const schema = z.strictObject({
  enabled: z
    .boolean()
    .default(false)
    .describe("Set to true to recall notes with messages, and to give primary agents the memory tool.")
    .meta(projectMay.set),
  recallNotes: z
    .int()
    .min(0)
    .max(10)
    .default(3)
    .describe(
      "How many notes may go with one message, beside standing rules. With 0, notes are found only by a search.",
    )
    .meta(projectMay.lower),
  recallTokens: z
    .int()
    .min(150)
    .max(10_000)
    .default(600)
    .describe("How many tokens the notes of one message may take. A longer note is cut to the part that matches.")
    .meta(projectMay.lower),
  capture: z
    .boolean()
    .default(true)
    .describe("Saves a private note when a failed command is made to pass, and when you state a rule.")
    .meta(projectMay.only(false)),
  conversations: z
    .boolean()
    .default(true)
    .describe("Keeps a short private summary of each conversation, which a search can find.")
    .meta(projectMay.only(false)),
  askWhenVague: z
    .boolean()
    .default(false)
    .describe("Tells the agent to ask before it starts on a first request that names no target.")
    .meta(projectMay.set),
});

export type MemorySettings = z.infer<typeof schema>;

export const section = defineSection({ key: "memory", schema });
