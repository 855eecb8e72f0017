import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import type { CliContext, CliInput, CliResult } from "@opencode-gimbal/core";
import { counted } from "@opencode-gimbal/files";
import { FORMATS, readerOf } from "../formats";
import { FORMAT_NAMES, type Source } from "../model";
import { findInProject } from "../read/find";
import { load } from "../read/load";
import { describeChange, describeLosses } from "../report";
import { applyPlan } from "../sync/apply";
import type { Change } from "../sync/plan";
import { readRecord } from "../sync/record";
import { surroundingsOf } from "../sync/surroundings";
import { planTransfer, type Transfer } from "../sync/transfer";
import { finish } from "./finish";
import { formatNamed, formatsNamed, type Options, settingsOf, usage } from "./input";
import { screenSources } from "./screen";
import { select } from "./select";

export async function convert(input: CliInput, context: CliContext): Promise<CliResult> {
  const targets = formatsNamed(input.options.to) ?? [];
  const loaded = select(input, context, targets);
  if (loaded.sources.length + loaded.problems.length === 0)
    throw usage("There is nothing to convert.", "Name a file or a folder that holds agents.");
  return run({ ...loaded, sources: withoutCopies(loaded.sources, context.checkout), targets }, input.options, context);
}

export async function sync({ options }: CliInput, context: CliContext): Promise<CliResult> {
  const settings = await settingsOf(context);
  const named = formatNamed(options.from) ?? settings.from;
  if (!named)
    throw usage(
      "No source was named.",
      'Pass --from, or set "agents": { "from": "claude", "to": ["opencode"] } in gimbal.jsonc.',
    );
  const from = readerOf(named);
  const targets = formatsNamed(options.to) ?? settings.to;
  if (targets.some((to) => readerOf(to) === from))
    throw usage(`${FORMATS[from].title} is both the source and a target.`, "Take it out of the targets.");
  const found = findInProject(context.checkout, from);
  if (found.length === 0 && !existsSync(join(context.checkout, FORMATS[from].agent.paths[0].split("/")[0] ?? "")))
    throw usage(
      `This project has no files for ${FORMATS[from].title}.`,
      'Run "gimbal agents list" to see whose it has.',
    );
  return run({ ...load(found), targets, syncFrom: from }, options, context);
}

async function run(job: Omit<Transfer, "root" | "options">, options: Options, context: CliContext) {
  const { sources, targets, syncFrom } = job;
  if (targets.length === 0)
    throw usage("No tool was named to write for.", `Pass --to with any of ${FORMAT_NAMES.join(", ")}.`);
  if (targets.includes("opencode") && targets.includes("opencode2"))
    throw usage("opencode and opencode2 write the same files.", "Use opencode, which both lines read.");
  const root = typeof options.output === "string" ? resolve(context.directory, options.output) : context.checkout;
  const settings = await settingsOf(context);
  const conversion = {
    ...settings,
    ...surroundingsOf(root, context.env),
    scrub: await screenSources(sources, context),
    tiers: settings.tiers || options.tiers === true,
    widen: options.widen === true,
  };
  const { plan, losses } = planTransfer({ ...job, root, options: conversion });

  const dryRun = options.check === true || options.dryRun === true;
  const refused = options.strict === true && losses.length > 0;
  const written = !dryRun && !refused;
  const { changes, problems: unwritten } = written ? applyPlan(root, plan) : { ...plan, problems: [] };
  const problems = [...job.problems, ...plan.problems, ...unwritten];

  const hasDiff = ({ action }: Change) => !context.json && (dryRun || (syncFrom !== undefined && action === "update"));
  const counts = [
    counted(sources.length, "definition"),
    `${counted(changes.length, "change")}${written || changes.length === 0 ? "" : " not made"}`,
    `${plan.unchanged} up to date`,
    counted(losses.length, "loss", "losses"),
    counted(problems.length, "error"),
  ];
  const lines = [
    ...changes.map((change) => describeChange(change, { diff: hasDiff(change), color: context.color })),
    ...describeLosses(losses),
    `${counts.join(", ")}.${refused ? " With --strict, a loss stops all writing." : ""}`,
  ];
  const listed = changes.map(({ action, path, part }) => ({ action, path, part }));
  const data = { definitions: sources.length, written, unchanged: plan.unchanged, changes: listed, losses };
  const failed = refused || (options.check === true && changes.length > 0);
  return finish(context, problems, { data, text: lines.join("\n"), failed });
}

/** Where a definition is there with copies that were made of it, only the original counts. */
function withoutCopies(sources: Source[], root: string): Source[] {
  const written = new Set(
    readRecord(root).map(({ path, name, key }) => `${join(root, path)} ${name ?? key?.at(-1) ?? ""}`),
  );
  const isCopy = ({ file, definition }: Source) => written.has(`${file} `) || written.has(`${file} ${definition.name}`);
  const idOf = ({ definition }: Source) => `${definition.kind} ${definition.name}`;
  const originals = new Set(sources.filter((source) => !isCopy(source)).map(idOf));
  return sources.filter((source) => !isCopy(source) || !originals.has(idOf(source)));
}
