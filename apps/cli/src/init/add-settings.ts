import { compactionOffer } from "@opencode-gimbal/context/offer";
import type { ModelInfo } from "@opencode-gimbal/core";
import { approve, findTestCommand } from "@opencode-gimbal/verify/checks";
import type { Import } from "../moving/find-imports";
import { fileFor } from "../opencode/config-files";
import { addModels } from "./add-models";
import { askDailyCap, askYesOrNo } from "./questions";
import { offer, type Run, settingAt } from "./run";

/** What the user has set stays. Then comes what they had in other plugins, and then our proposal. Returns notes. */
export async function addSettings(
  run: Run,
  imports: readonly Import[],
  models: readonly ModelInfo[],
): Promise<string[]> {
  const notes = imports.flatMap((found) => carryOver(run, found));
  if (run.wants("router") || run.wants("fallback")) notes.push(...(await addModels(run, models)));
  if (run.wants("budget-sidebar") && settingAt(run, ["budget"]) === undefined) {
    const dayUsd = run.asks ? await askDailyCap() : undefined;
    if (dayUsd === undefined)
      notes.push(`No spending cap is set. For one, add "budget": { "dayUsd": 20 } to ${run.settingsFile}.`);
    else offer(run, ["budget", "dayUsd"], dayUsd);
  }
  if (run.wants("verify")) notes.push(...(await offerCheck(run)));
  if (run.wants("context") && settingAt(run, ["context"]) === undefined) notes.push(...(await offerCompaction(run)));
  return notes;
}

/** It is asked about only where the user's own history shows that it pays. */
async function offerCompaction(run: Run): Promise<string[]> {
  const { text, pays } = await compactionOffer(run.context.env);
  if (!run.asks || !pays)
    return [`${text} To switch it on, add "context": { "compact": true } to ${run.settingsFile}.`];
  run.say(text);
  if (await askYesOrNo("Compact long conversations?")) offer(run, ["context", "compact"], true);
  return [];
}

/** A check belongs to one project, so it goes into that project's settings. */
async function offerCheck(run: Run): Promise<string[]> {
  const { context, edits, asks, store } = run;
  const path = ["verify", "command"];
  const command = findTestCommand(context.checkout);
  if (command === undefined || settingAt({ ...run, scope: "project" }, path) !== undefined) return [];
  const file = fileFor("gimbal", "verify", "project", context);
  if (!asks || !(await askYesOrNo(`Run "${command}" in this project before a turn that changed files may end?`)))
    return [`To have each change checked here, add "verify": { "command": "${command}" } to ${file}.`];
  edits.add(file, path, command);
  approve(command, { store, project: context.project });
  return [];
}

function carryOver(run: Run, { tool, advice, section, settings, left }: Import): string[] {
  const kept = Object.entries(settings).flatMap(([key, value]) => {
    offer(run, [section, key], value);
    const isTaken = JSON.stringify(settingAt(run, [section, key])) === JSON.stringify(value);
    return isTaken ? [] : [`${section}.${key}: gimbal.jsonc sets it already`];
  });
  return [
    `Found ${tool}. ${advice ?? "Take it off OpenCode's plugin list, since Gimbal does its job."}`,
    ...[...left, ...kept].map((what) => `  Not carried over: ${what}.`),
  ];
}
