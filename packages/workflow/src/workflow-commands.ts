import { relative, resolve } from "node:path";
import { type CliContext, type CliInput, type CliResult, describeProblem, printable } from "@opencode-gimbal/core";
import { gatherNested, listCatalog, loadCatalog } from "./definition/catalog";
import { loadFile } from "./definition/load";
import { listProblems } from "./faults";
import { findRoot, stateFolder } from "./places";
import { describeRun, factsOf } from "./run/report";
import { RunFiles } from "./run/run-files";
import { section } from "./schema";

async function catalogOf(context: CliContext) {
  const { settings, problems } = await context.settings(section);
  for (const problem of problems) context.warn(describeProblem(problem));
  return loadCatalog(findRoot(context.directory), settings);
}

export async function status(_input: CliInput, { directory, env }: CliContext): Promise<CliResult> {
  const runs = new RunFiles(stateFolder(findRoot(directory), env)).unfinished();
  const text = runs.map((run) => `Run ${run.id}: ${describeRun(run)}`).join("\n\n");
  return { data: { runs: runs.map(factsOf) }, text: text || "No workflow is running." };
}

export async function list(_input: CliInput, context: CliContext): Promise<CliResult> {
  const catalog = await catalogOf(context);
  const workflows = catalog.map(({ name, file, workflow }) => ({ name, file, ...workflow }));
  return { data: { workflows }, text: listCatalog(catalog).map(printable).join("\n") };
}

export async function validate({ args: files }: CliInput, context: CliContext): Promise<CliResult> {
  const root = findRoot(context.directory);
  const catalog = await catalogOf(context);
  const named = files.map((file) => loadFile(root, relative(root, resolve(context.directory, file))));
  const entries = named.length > 0 ? named : catalog;
  // A broken workflow is met again by each that nests it.
  const problems = [...new Set(entries.flatMap((entry) => gatherNested(entry, [...named, ...catalog]).problems))];
  const valid = problems.length === 0;
  const text = valid ? `No faults in ${entries.map(({ name }) => name).join(", ")}.` : listProblems(problems);
  return { data: { valid, problems }, text, exitCode: valid ? 0 : 1 };
}
