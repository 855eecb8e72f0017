import { defineSection, modelIdSetting, projectMay } from "@opencode-gimbal/core";
import * as z from "zod";

export const LEAD = "lead";
export const EVERYONE = "all";

/** A name becomes part of a folder and of a branch. */
export const memberName = z
  .string()
  .regex(/^[a-z\d][\w-]{0,39}$/i, "Use up to 40 letters, digits, _ and -, starting with a letter or a digit.")
  .refine(
    (name) => ![LEAD, EVERYONE].includes(name.toLowerCase()),
    `"${LEAD}" and "${EVERYONE}" are reserved. Choose another name.`,
  );

export const memberSpec = z.strictObject({
  prompt: z.string().trim().min(1).describe("The member's task."),
  agent: z.string().min(1).optional().describe("The OpenCode agent that it runs as. Absent: the lead's."),
  model: modelIdSetting.optional().describe("Its model. Absent: its tier, else its agent's model, else the lead's."),
  tier: z.enum(["fast", "medium", "heavy"]).optional().describe("A tier of the router, in place of a model."),
  readOnly: z.boolean().default(false).describe("It can only read and search, and gets no worktree."),
  planFirst: z.boolean().default(false).describe("It can only read until its plan has been approved."),
});

const limit = (usual: number, description: string) =>
  z.int().min(1).default(usual).describe(description).meta(projectMay.lower);

const schema = z.strictObject({
  enabled: z
    .boolean()
    .default(false)
    .describe("Set to true to give primary agents the team tool.")
    .meta(projectMay.set),
  presets: z
    .record(memberName, z.record(memberName, memberSpec))
    .default({})
    .describe("Teams that the lead can start by name. Each maps its members' names to their tasks.")
    .meta(projectMay.set),
  checkCommand: z
    .string()
    .min(1)
    .optional()
    .describe("A shell command that must pass on the result of a merge before the merge is made."),
  setupCommand: z
    .string()
    .min(1)
    .optional()
    .describe("A shell command that runs in each member's new worktree and before each check, such as a build."),
  checkTimeoutSeconds: limit(600, "How long the check command, the set-up command or a git hook may run."),
  planApproval: z
    .enum(["lead", "person"])
    .default("lead")
    .describe('Who may approve a plan. With "person", only you can, with /team approve.')
    .meta(projectMay.only("person")),
  maxMembers: limit(8, "How many members a team may have. Stopped ones do not count."),
  maxMailBytes: limit(32_000, "The size of one message."),
  mailPerMinute: limit(150, "How many messages one agent may send in a minute."),
  maxMail: limit(200, "How many messages one agent may send until you next write to the lead."),
});

export type MemberSpec = z.infer<typeof memberSpec>;
export type TeamsSettings = z.infer<typeof schema>;

export const section = defineSection({ key: "teams", schema });
