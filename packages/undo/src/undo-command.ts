import { basename, dirname, join, relative, resolve } from "node:path";
import { createInterface } from "node:readline/promises";
import { type CliContext, type CliInput, type CliResult, usageError } from "@opencode-gimbal/core";
import { compact, realPath } from "@opencode-gimbal/files";
import {
  changeLines,
  describeChange,
  namesOf,
  outcomeLines,
  pushesOf,
  shellWord,
  someOf,
  summaryOf,
  titleOf,
  worthListing,
} from "./describe";
import type { ChangeRecord } from "./keep/journal";
import { type Change, pathsOf } from "./keep/state";
import { openHistory } from "./open";
import type { History } from "./restore/history";
import { section } from "./schema";

const NOTHING = "No turn has changed anything in this project.";

export async function runUndo({ args, options, operands }: CliInput, context: CliContext): Promise<CliResult> {
  const { settings } = await context.settings(section);
  const { history, hasFinishedUndo, close } = await openHistory(context.directory, settings, context.env);
  try {
    const hasName = args.length > (operands?.length ?? 0);
    const name = hasName ? args[0] : undefined;
    // A link is a file of its own, so only the folder above it is followed.
    const paths = args
      .slice(hasName ? 1 : 0)
      .map((path) => resolve(context.directory, path))
      .map((path) => join(realPath(dirname(path)), basename(path)));
    if (options.list && args.length === 0) return list(history);
    // Whoever runs it again after a kill wants that undo, and not its reverse.
    if (hasFinishedUndo && args.length === 0)
      return { data: { finished: true }, text: "Finished the undo that was interrupted." };
    const records = chosen(history, name, paths);
    if (records.length === 0) return { data: { changes: [] }, text: NOTHING };
    return await undo(history, records, paths, options, context);
  } finally {
    close();
  }
}

function list(history: History): CliResult {
  const rows = history.records().map((record) => ({ record, ...summaryOf(record, history) }));
  const data = rows.map(({ record: { id, kind, atMs, session, turn }, changes }) => {
    return { id, kind, atMs, session, turn, changes: dataOf(changes, history) };
  });
  return {
    data,
    text: rows.map(({ record, names }) => `${titleOf(record).padEnd(37)} ${names}`).join("\n") || NOTHING,
  };
}

/** With paths and no turn, it is the last turn that changed one of them. */
function chosen(history: History, name: string | undefined, paths: string[]): ChangeRecord[] {
  const hasPaths = (records: ChangeRecord[]) => paths.length === 0 || history.changesOf(records, paths).length > 0;
  const isMeant = (record: ChangeRecord) => record.kind !== "between" && hasPaths([record]);
  const records = name === undefined ? compact([history.records().find(isMeant)]) : history.find(name);
  const fix = "See gimbal undo --list. Paths go after --.";
  if (name !== undefined && records.length === 0)
    throw usageError(`No turn "${name}" changed anything in this project.`, fix);
  if (!hasPaths(records))
    throw usageError(`${name ? `Turn ${name} did not change` : "No turn changed"} ${someOf(paths)}.`, fix);
  return records;
}

async function undo(
  history: History,
  records: ChangeRecord[],
  paths: string[],
  options: CliInput["options"],
  context: CliContext,
): Promise<CliResult> {
  const { repository } = history.keeper;
  const changes = history.changesOf(records, paths);
  const shown = [...records.map(titleOf), ...changeLines(changes, repository)];
  const data = { turns: records.map(({ id }) => id), changes: dataOf(worthListing(changes, repository), history) };
  if (options.list) return { data, text: shown.join("\n") };
  if (!context.json) for (const line of shown) context.print(line);

  const mayAsk = context.stdin.isTTY && !options.yes && !context.json;
  if (mayAsk && !(await agrees("Put this back?", true, context))) return { text: "Nothing was put back." };
  const contested = mayAsk || options.overwrite ? pathsOf((await history.plan(changes)).conflicts) : [];
  const names = namesOf(contested, repository);
  const overwrites =
    options.overwrite ||
    (contested.length > 0 && (await agrees(`Changed again since: ${names}. Overwrite?`, false, context)));
  const undone = await history.undo(changes, overwrites ? contested : []);

  const { record = null, conflicts, lost, failed } = undone;
  const left = pathsOf(conflicts);
  const lines = outcomeLines(undone, records, repository);
  const name = records.length > 1 ? records[0]?.session : records[0]?.id;
  // Without the paths, that command would take back the rest of the turn as well.
  const only = paths.length > 0 ? ["--", ...paths.map((path) => relative(context.directory, path) || ".")] : [];
  const command = ["gimbal undo", name, "--overwrite", ...only.map(shellWord)].join(" ");
  if (left.length > 0) lines.push(`To put those back too, run: ${command}`);
  return {
    data: { ...data, undo: record, left, lost, failed, pushes: pushesOf(records) },
    text: lines.join("\n"),
    exitCode: left.length + lost.length + failed.length > 0 ? 1 : 0,
  };
}

const dataOf = (changes: Change[], { keeper }: History) =>
  changes.map((change) => describeChange(change, keeper.repository));

async function agrees(question: string, byDefault: boolean, { stdin }: CliContext): Promise<boolean> {
  const terminal = createInterface({ input: stdin, output: process.stderr });
  const answer = await terminal.question(`${question} [${byDefault ? "Y/n" : "y/N"}] `).catch(() => "n");
  terminal.close();
  return answer.trim() === "" ? byDefault : /^\s*y/i.test(answer);
}
