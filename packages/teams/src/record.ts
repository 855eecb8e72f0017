import { join } from "node:path";
import { GimbalError, messageOf } from "@opencode-gimbal/core";
import { dataFolder, listFolder, readText, replaceFile } from "@opencode-gimbal/files";
import * as z from "zod";

const MOST_BYTES = 16 * 1024 * 1024;

const member = z.looseObject({
  name: z.string(),
  sessionId: z.string(),
  /** `interrupted`: Esc, a failure of the lead's turn or OpenCode's exit stopped it at work. Mail wakes it. */
  state: z.enum(["working", "idle", "interrupted", "failed", "stopped"]),
  access: z.enum(["read", "plan", "write"]),
  worktree: z
    .looseObject({
      path: z.string(),
      branch: z.string(),
      /** The checkout's branch when it began, or empty for none, and its commit then. */
      base: z.string().optional(),
      start: z.string().optional(),
    })
    .optional(),
  /** When it was last looked at, its worktree held work that the checkout lacks. */
  unmerged: z.boolean().optional(),
});

const task = z.looseObject({
  seq: z.string(),
  text: z.string(),
  status: z.enum(["pending", "in_progress", "completed"]),
  depends_on: z.array(z.string()),
  owner: z.string().optional(),
  /** Holds the work, if it was done in a worktree. */
  commit: z.string().optional(),
});

const record = z.looseObject({
  /** The lead's session. */
  conversationId: z.string(),
  /** The folder that the lead works in, and that merges go to. */
  checkout: z.string(),
  project: z.string(),
  /** The process that runs the team, while one does. */
  pid: z.int().optional(),
  members: z.array(member),
  tasks: z.array(task),
  /** By recipient, the id of the newest message that OpenCode is known to have saved. */
  keptUpTo: z.record(z.string(), z.int()),
});

export type Member = z.infer<typeof member>;
export type Task = z.infer<typeof task>;
export type TeamRecord = z.infer<typeof record>;

/** Not in the store, which holds no prompts. */
export function teamFolder(conversationId: string, env?: NodeJS.ProcessEnv): string {
  return join(dataFolder(env), "teams", encodeURIComponent(conversationId));
}

export function teamFolders(env: NodeJS.ProcessEnv): string[] {
  const all = teamFolder("", env);
  return listFolder(all).map(({ name }) => join(all, name));
}

export function readRecord(folder: string): TeamRecord | undefined {
  const file = join(folder, "team.json");
  const read = readText(file, MOST_BYTES);
  if ("fault" in read && read.fault === "missing") return undefined;
  try {
    if ("fault" in read) throw new Error(`it ${read.cause}`);
    return record.parse(JSON.parse(read.text));
  } catch (error) {
    const cause = error instanceof z.ZodError ? "it is not a team's record" : messageOf(error);
    const fix = "Restore it, or delete its folder. The members' worktrees and branches are not affected.";
    throw new GimbalError({ code: "damaged-team", message: `${file} cannot be used: ${cause}.`, fix });
  }
}

export function writeRecord(folder: string, team: TeamRecord): void {
  replaceFile(join(folder, "team.json"), JSON.stringify(team, null, 1), { mode: 0o600 });
}
