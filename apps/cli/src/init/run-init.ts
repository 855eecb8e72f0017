import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import {
  type CliContext,
  type CliResult,
  type ModelInfo,
  messageOf,
  openStore,
  printable,
  storePath,
  VIRTUAL_PROVIDER,
} from "@opencode-gimbal/core";
import { type Edits, editsOf } from "../edit/edits";
import { deleteThroughLinks, readTextFile, writeThroughLinks } from "../edit/text-file";
import { findImports, type Import } from "../moving/find-imports";
import { candidates, configLayers, fileFor, obstacle, type Scope } from "../opencode/config-files";
import { findOpenCode, type OpenCode } from "../opencode/find-opencode";
import { listModels, listPlugins } from "../opencode/inspect";
import { pluginEntries } from "../opencode/plugin-entries";
import { BUNDLE } from "../packages";
import { withProgress } from "../progress";
import { loadSections, settingsSchema } from "../settings-schema";
import { VERSIONS } from "../versions";
import { chosenPackages, enableVirtualProvider, listPackages, specOf, unlistPackages } from "./plan";
import { propose } from "./proposal";
import { askDailyCap, askToWrite, requireTerminal } from "./questions";
import { masked, showChanges } from "./show-changes";

const SCHEMA_FILE = "gimbal.schema.json";

interface Run {
  context: CliContext;
  edits: Edits;
  scope: Scope;
  packages: readonly string[];
  settingsFile: string;
  asks: boolean;
  dryRun: boolean;
  saveReceipts(): void;
}

export async function runInit(options: Readonly<Record<string, unknown>>, context: CliContext): Promise<CliResult> {
  const packages = chosenPackages(options.only);
  const scope: Scope = options.project ? "project" : "global";
  const dryRun = options.dryRun === true;
  const asks = !options.yes && !dryRun;
  // Removing only takes out what was added, so a script need not say --yes.
  if (asks && !options.remove) requireTerminal(context);

  const store = dryRun && !existsSync(storePath(context.env)) ? await openStore(":memory:") : await context.store();
  const { edits, save } = editsOf(store, `init ${scope === "project" ? context.project : "global"}`);
  // A file that does not parse stops everything here, with its line named.
  for (const name of ["opencode", "gimbal"] as const)
    for (const file of candidates(name, scope, context)) edits.get(file, []);

  const settingsFile = fileFor("gimbal", "$schema", scope, context);
  const run = { context, edits, scope, packages, settingsFile, asks, dryRun, saveReceipts: save };
  return options.remove
    ? takeOut({ ...run, asks: false })
    : setUp(run, await findOpenCode(options.opencode, context.env));
}

async function setUp(run: Run, opencode: OpenCode): Promise<CliResult> {
  const { context, edits, scope, packages, settingsFile } = run;
  const wants = (short: string) => packages.includes(BUNDLE) || packages.includes(short);
  const specs = new Map(packages.map((short) => [short, specOf(short, (name) => VERSIONS[name] ?? "")]));
  const listed = await withProgress(context, `Asking OpenCode ${opencode.version} for its models`, () =>
    listModels(opencode, context),
  );
  const models = listed.filter(({ provider }) => provider !== VIRTUAL_PROVIDER);

  listPackages(edits, "opencode", specs, scope, context);
  // OpenCode 2 loads a plugin's TUI half by itself.
  if (opencode.line === "v1") listPackages(edits, "tui", specs, scope, context);
  if (wants("router")) enableVirtualProvider(edits, scope, context);

  edits.add(settingsFile, ["$schema"], `./${SCHEMA_FILE}`);
  const imports = (await findImports(context, scope, models)).filter(({ into }) => wants(into));
  const notes = await addSettings(run, imports, models, wants);

  const backup = await write(run);
  const providers = [...new Set(models.map(({ provider }) => provider))];
  const data = { opencode: opencode.version, providers, changes: masked(edits.changes), notes, backup };
  if (run.dryRun) return { data, text: [...notes, "Nothing was written."].map(printable).join("\n") };

  for (const { finish } of imports) notes.push(...((await finish?.()) ?? []));
  const schema = `${JSON.stringify(settingsSchema((await loadSections()).values()), null, 2)}\n`;
  if (readTextFile(schemaFileOf(run))?.text !== schema) writeThroughLinks(schemaFileOf(run), Buffer.from(schema));

  const fault = await withProgress(context, "Checking the result with OpenCode", () =>
    check(run, opencode, wants("router")),
  ).catch((error) => `The changes are made, but could not be checked. ${messageOf(error)}`);
  const outcome =
    fault ?? `Gimbal is set up.${wants("router") ? " Select the model gimbal/auto to have each message routed." : ""}`;
  const lines = [...notes, ...(backup ? [`The earlier files are in ${backup}.`] : []), outcome];
  return { data: { ...data, ok: !fault, fault }, text: lines.map(printable).join("\n"), exitCode: fault ? 1 : 0 };
}

/** What the user has set stays. Then comes what they had in other plugins, and then our proposal. */
async function addSettings(
  run: Run,
  imports: readonly Import[],
  models: readonly ModelInfo[],
  wants: (short: string) => boolean,
): Promise<string[]> {
  const { context, edits, scope, settingsFile } = run;
  const files = [...candidates("gimbal", "global", context), ...candidates("gimbal", scope, context)];
  const isSet = (...path: string[]) => files.some((file) => edits.get(file, path) !== undefined);
  const offer = (path: string[], value: unknown) => isSet(...path) || edits.add(settingsFile, path, value);
  const notes: string[] = [];

  for (const { tool, advice, section, settings, left } of imports) {
    const kept = Object.entries(settings).flatMap(([key, value]) => {
      const current = files.map((file) => edits.get(file, [section, key])).findLast((held) => held !== undefined);
      offer([section, key], value);
      return current !== undefined && JSON.stringify(current) !== JSON.stringify(value)
        ? [`${section}.${key}: gimbal.jsonc sets it already`]
        : [];
    });
    notes.push(`Found ${tool}. ${advice ?? "Take it off OpenCode's plugin list, since Gimbal does its job."}`);
    notes.push(...[...left, ...kept].map((what) => `  Not carried over: ${what}.`));
  }

  const defaultModel = configLayers(context).findLast(({ value }) => typeof value.model === "string")?.value.model;
  const proposal = propose(models, defaultModel as string | undefined);
  if (proposal && wants("router") && !isSet("router", "preset")) offer(["router", "tiers"], proposal.tiers);
  if (proposal && wants("fallback")) offer(["fallback", "chains"], proposal.chains);
  if (!proposal && (wants("router") || wants("fallback"))) {
    notes.push(
      'No connected provider has priced models, so no tiers or chains were proposed. Run "opencode auth login", then init again.',
    );
  }

  if (wants("budget-sidebar") && !isSet("budget")) {
    const dayUsd = run.asks && edits.changes.length > 0 ? await askDailyCap() : undefined;
    if (dayUsd === undefined)
      notes.push(`No spending cap is set. For one, add "budget": { "dayUsd": 20 } to ${settingsFile}.`);
    else offer(["budget", "dayUsd"], dayUsd);
  }
  return notes;
}

/** Asks OpenCode itself. Returns what is wrong, if anything. */
async function check({ context, packages }: Run, opencode: OpenCode, routes: boolean): Promise<string | undefined> {
  const plugins = await listPlugins(opencode, context);
  const layers = configLayers(context);
  if (!packages.every((short) => plugins.some((entry) => entry.short === short))) {
    const layer = layers.findLast(({ value }) => value.plugin !== undefined);
    return `OpenCode does not list Gimbal among its plugins: ${layer?.name ?? "another config"} overrides the list. Add the entry there.`;
  }
  if (!routes || (await listModels(opencode, context)).some(({ id }) => id === `${VIRTUAL_PROVIDER}/auto`))
    return undefined;
  const blocker = obstacle(layers, VIRTUAL_PROVIDER);
  if (!blocker && !(await context.settings((await import("@opencode-gimbal/router/schema")).section)).enabled)
    return undefined;
  return `OpenCode does not offer gimbal/auto${blocker ? `: ${blocker.cause} ${blocker.fix}` : '. Run "gimbal doctor".'}`;
}

async function takeOut(run: Run): Promise<CliResult> {
  const { context, edits, scope, packages, settingsFile } = run;
  unlistPackages(edits, packages, scope, context);
  const serverFiles = candidates("opencode", scope, context);
  const stillListed = serverFiles.some((file) => pluginEntries(edits.get(file, []), file).some(({ short }) => short));
  const kept = stillListed
    ? []
    : edits.undo(() => true).map(({ file, path }) => `${file}: ${path.join(".")} was left, since you have changed it.`);

  const selects = configLayers(context).findLast(({ value }) => String(value.model).startsWith(`${VIRTUAL_PROVIDER}/`));
  if (selects && !stillListed)
    kept.push(`"model" in ${selects.name} is still one of Gimbal's. Set it to a real model.`);

  const backup = await write(run);
  if (!run.dryRun && !stillListed && edits.get(settingsFile, ["$schema"]) === undefined)
    deleteThroughLinks(schemaFileOf(run));
  const outcome = run.dryRun ? "Nothing was written." : "Gimbal's store, with your costs, is kept.";
  return {
    data: { changes: masked(edits.changes), notes: kept, backup },
    text: [...kept, outcome].map(printable).join("\n"),
  };
}

/** Shows the diff, asks if it should, and writes. Returns the folder of the backup. */
async function write({ context, edits, asks, dryRun, saveReceipts }: Run): Promise<string | undefined> {
  const lines = edits.changes.length > 0 ? showChanges(edits.changes, context.color) : ["There is nothing to change."];
  if (!context.json) for (const line of lines) context.print(line);
  if (dryRun) return undefined;
  if (asks && edits.changes.length > 0) await askToWrite();
  const { backup } = edits.write(context.env);
  saveReceipts();
  return backup;
}

function schemaFileOf({ settingsFile }: Run): string {
  return join(dirname(settingsFile), SCHEMA_FILE);
}
