import { isRecord, type ModelInfo, splitModelId, VIRTUAL_PROVIDER } from "@opencode-gimbal/core";
import type { Import } from "../moving/find-imports";
import { candidates, defaultModelLayer, fileFor } from "../opencode/config-files";
import {
  describeTiers,
  namedBackup,
  possibleBackups,
  priced,
  proposeChains,
  proposeTiers,
  type Tiers,
  tierSettings,
} from "./proposal";
import { askBackup, askDailyCap, askYesOrNo } from "./questions";
import type { Run } from "./run";

export const AUTO = `${VIRTUAL_PROVIDER}/auto`;
/** Where either line's config can give Build or Plan a model of its own, which outranks the default. */
export const AGENT_MODELS = ["agent", "agents", "mode"].flatMap((key) =>
  ["build", "plan"].map((name) => [key, name, "model"]),
);
const CHAINS = ["fallback", "chains"];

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
  return notes;
}

function settingAt({ context, edits, scope }: Run, path: readonly string[]): unknown {
  const files = [...candidates("gimbal", "global", context), ...candidates("gimbal", scope, context)];
  return files.map((file) => edits.get(file, path)).findLast((held) => held !== undefined);
}

function offer(run: Run, path: readonly string[], value: unknown): void {
  if (settingAt(run, path) === undefined) run.edits.add(run.settingsFile, path, value);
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

async function addModels(run: Run, models: readonly ModelInfo[]): Promise<string[]> {
  const defaultModel = defaultModelLayer(run.context)?.value.model;
  const main = proposeTiers(models, defaultModel, settingAt(run, ["router", "tiers"]));
  const backups = main ? possibleBackups(models, main) : [];
  let backup = run.backup === undefined ? undefined : namedBackup(run.backup, backups, main);
  if (!main) {
    if (run.auto) selectAuto(run);
    return [
      'No connected provider has priced models, so no tiers or chains were proposed. Run "opencode auth login", then init again.',
    ];
  }

  const hasPreset = settingAt(run, ["router", "preset"]) !== undefined;
  if (!hasPreset) for (const line of describeTiers(models, main, backup)) run.say(line);
  if (run.wants("router")) {
    if (!hasPreset) offer(run, ["router", "tiers"], tierSettings(main));
    const question = "Make Auto the default model, for Plan too? It picks a tier for each message.";
    if (run.auto || (run.asks && defaultModel !== AUTO && (await askYesOrNo(question)))) selectAuto(run);
  }
  if (!run.wants("fallback")) return [];

  const written = settingAt(run, CHAINS);
  const lacksBackup = !backup && !namesOtherProvider(Object.values(isRecord(written) ? written : {}), main.provider);
  if (lacksBackup && run.asks && backups.length > 0)
    backup = await askBackup(main.provider, backups, (tiers) => priced(models, tiers.medium));
  if (backup) addBackup(run, main, backup);
  else offer(run, CHAINS, proposeChains(main));
  if (!lacksBackup || backup) return [];
  const fix = backups[0]
    ? `Run "gimbal init --backup ${backups[0].provider}".`
    : "Connect a second provider, then run init again.";
  return [`An outage at ${main.provider} would stop all work. ${fix}`];
}

function selectAuto({ context, edits, scope }: Run): void {
  edits.set(fileFor("opencode", "model", scope, context), ["model"], AUTO);
  for (const file of candidates("opencode", scope, context)) {
    for (const path of AGENT_MODELS) if (edits.get(file, path) !== undefined) edits.set(file, path, AUTO);
  }
}

/** Chains that init wrote are written anew. The user's own keep their order, and gain the backup at their end. */
function addBackup(run: Run, main: Tiers, backup: Tiers): void {
  const { edits, settingsFile } = run;
  if (JSON.stringify(edits.get(settingsFile, CHAINS)) === JSON.stringify(proposeChains(main)))
    edits.undo(({ file, path }) => file === settingsFile && path.join() === CHAINS.join());
  const written = settingAt(run, CHAINS);
  const chains = proposeChains(main, backup);
  if (!isRecord(written)) {
    offer(run, CHAINS, chains);
    return;
  }
  for (const [key, chain] of Object.entries(chains).reverse()) {
    const covering = [key, `${main.provider}/*`, "*"].find((name) => Array.isArray(written[name]));
    const path = [...CHAINS, covering ?? key];
    edits.add(settingsFile, path, covering ? written[covering] : chain);
    const hasBackup = providersIn([edits.get(settingsFile, path)]).includes(backup.provider);
    if (!hasBackup && chain[0]) edits.addItem(settingsFile, path, chain[0]);
  }
}

function namesOtherProvider(chains: readonly unknown[], provider: string): boolean {
  return providersIn(chains).some((other) => other !== provider);
}

function providersIn(chains: readonly unknown[]): string[] {
  return chains.flat().map((link) => splitModelId(String(isRecord(link) ? link.model : link)).provider);
}
