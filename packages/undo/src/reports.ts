import { existsSync } from "node:fs";
import type { CliContext, CliReport, DoctorFault } from "@opencode-gimbal/core";
import { compact, counted, findProgram, formatBytes } from "@opencode-gimbal/files";
import { uncopiedLine } from "./describe";
import { fenceProblem } from "./fence/fence";
import { undoFolder } from "./keep/journal";
import { limitBytes, usedBytes } from "./keep/space";
import { openHistory } from "./open";
import { section } from "./schema";

export async function status({ directory, env, settings: read }: CliContext): Promise<CliReport | undefined> {
  const { settings, enabled } = await read(section);
  if (!enabled || !existsSync(undoFolder(env))) return undefined;
  const { history, close } = await openHistory(directory, settings, env);
  const { journal, repository } = history.keeper;
  const [bytes, limit] = [usedBytes(journal.store), limitBytes(settings)];
  const turns = history.records().filter(({ kind }) => kind === "turn").length;
  const room = limit / 2 - journal.copiedBytes();
  const tooLarge = journal.uncopied().filter(({ size }) => size > room);
  close();
  const lines = [
    `Copies take ${formatBytes(bytes)} of ${formatBytes(limit)}, and stay for ${counted(settings.maxDays, "day")}.`,
    `${counted(turns, "turn")} can be undone in this project.`,
    ...(tooLarge.length > 0 ? [`Too large to keep: ${uncopiedLine(tooLarge, repository)}.`] : []),
  ];
  return { key: "undo", title: "Undo", data: { bytes, limitBytes: limit, turns, tooLarge }, lines };
}

export async function doctor({ env, settings: read }: CliContext): Promise<DoctorFault[]> {
  const { settings } = await read(section);
  const problem = settings.fence ? await fenceProblem(env) : undefined;
  const noGit = { message: "Undo needs git to put files back, and git is not on PATH.", fix: "Install git." };
  return compact([
    !findProgram("git", env) && noGit,
    problem && { message: `undo.fence is on, so every command is refused: ${problem.cause}`, fix: problem.fix },
  ]);
}
