import { existsSync } from "node:fs";
import { conversationsToImport } from "@opencode-gimbal/budget-sidebar/history";
import {
  type CliContext,
  type CliInput,
  type CliResult,
  messageOf,
  openStore,
  printable,
  storePath,
  usageError,
  VIRTUAL_PROVIDER,
} from "@opencode-gimbal/core";
import { counted } from "@opencode-gimbal/files";
import { section as routerSection } from "@opencode-gimbal/router/schema";
import { editsOf } from "../edit/edits";
import { readTextFile, writeThroughLinks } from "../edit/text-file";
import { runImport } from "../history/run-history";
import { findImports } from "../moving/find-imports";
import {
  AUTO,
  candidates,
  configLayers,
  defaultModelLayer,
  enableProvider,
  fileFor,
  obstacle,
  type Scope,
} from "../opencode/config-files";
import { findOpenCode, type OpenCode } from "../opencode/find-opencode";
import { listModels, listPlugins } from "../opencode/inspect";
import { BUNDLE, hasFeature } from "../packages";
import { withProgress } from "../progress";
import { settingsSchema } from "../settings-schema";
import { addSettings } from "./add-settings";
import { connectedModels } from "./connected-models";
import { chosenPackages, listPackages, specOf, wordsIn } from "./plan";
import { providersOf } from "./proposal";
import { askYesOrNo, requireTerminal } from "./questions";
import { type Run, SCHEMA_FILE, schemaFileOf, write } from "./run";
import { masked } from "./show-changes";
import { takeOut } from "./take-out";

export async function runInit(options: CliInput["options"], given: CliContext): Promise<CliResult> {
  const packages = chosenPackages(options.only);
  const wants = (short: string) => hasFeature(packages, short);
  for (const [flag, short] of Object.entries({ auto: "router", backup: "fallback" })) {
    if (options[flag] !== undefined && !wants(short))
      throw usageError(`--${flag} needs the package ${short}.`, "Add it to --only.");
  }
  const scope: Scope = options.project ? "project" : "global";
  const dryRun = options.dryRun === true;
  // Removing only takes out what was added, so a script need not say --yes.
  const asks = !options.yes && !dryRun && !options.remove;
  if (asks) requireTerminal(given);

  const opencode = options.remove ? undefined : await findOpenCode(options.opencode, given.env);
  const context = { ...given, line: opencode?.line };
  const store = dryRun && !existsSync(storePath(context.env)) ? await openStore(":memory:") : await context.store();
  const { edits, save } = editsOf(store, `init ${scope === "project" ? context.checkout : "global"}`);
  // A file that does not parse stops everything here, with its line named.
  for (const name of ["opencode", "gimbal"] as const)
    for (const file of candidates(name, scope, context)) edits.get(file, []);

  const settingsFile = fileFor("gimbal", "$schema", scope, context);
  const run: Run = {
    context,
    store,
    edits,
    scope,
    packages,
    wants,
    settingsFile,
    auto: options.auto === true,
    keepsPlan: options.keepPlan === true,
    backups: wordsIn(options.backup),
    asks,
    dryRun,
    say(line) {
      if (!context.json) context.print(printable(line));
    },
    saveReceipts: save,
  };
  return opencode ? setUp(run, opencode) : takeOut(run);
}

async function setUp(run: Run, opencode: OpenCode): Promise<CliResult> {
  const { context, edits, scope, packages, settingsFile, wants } = run;
  const discoverer = [BUNDLE, "providers"].find((short) => packages.includes(short));
  const models = await withProgress(context, `Asking OpenCode ${opencode.version} for its models`, () =>
    connectedModels(opencode, context, discoverer && specOf(discoverer)),
  );

  listPackages(run, "opencode");
  // OpenCode 2 loads a plugin's TUI half by itself.
  if (opencode.line === "v1") listPackages(run, "tui");
  if (wants("router")) enableProvider(edits, VIRTUAL_PROVIDER, scope, context);

  edits.add(settingsFile, ["$schema"], `./${SCHEMA_FILE}`);
  const imports = (await findImports(context, scope, models)).filter(({ into }) => wants(into));
  const notes = await addSettings(run, imports, models);

  const backup = await write(run);
  const providers = providersOf(models);
  const data = { opencode: opencode.version, providers, changes: masked(edits.changes), notes, backup };
  if (run.dryRun) return { data, text: [...notes, "Nothing was written."].map(printable).join("\n") };

  for (const { finish } of imports) notes.push(...((await finish?.()) ?? []));
  const schema = `${JSON.stringify(settingsSchema(), null, 2)}\n`;
  if (readTextFile(schemaFileOf(run))?.text !== schema) writeThroughLinks(schemaFileOf(run), Buffer.from(schema));

  const fault = await withProgress(context, "Checking the result with OpenCode", () => check(run, opencode)).catch(
    (error) => `The changes are made, but could not be checked. ${messageOf(error)}`,
  );
  notes.push(...(await offerHistory(run)));
  const outcome = fault ?? `Gimbal is set up.${adviceOnAuto(run)}`;
  const lines = [...notes, ...(backup ? [`The earlier files are in ${backup}.`] : []), outcome];
  return { data: { ...data, ok: !fault, fault }, text: lines.map(printable).join("\n"), exitCode: fault ? 1 : 0 };
}

/** It comes last, so that a history that cannot be read does not undo the set-up. */
async function offerHistory({ context, asks, wants }: Run): Promise<string[]> {
  const count = wants("budget-sidebar") ? await conversationsToImport(context) : 0;
  if (count === 0) return [];
  const found = `OpenCode has ${counted(count, "past conversation")}.`;
  const isWanted = asks && (await askYesOrNo(`${found} Import their usage into the reports?`).catch(() => false));
  if (!isWanted) return [`${found} "gimbal history import" brings their usage into the reports.`];
  return runImport({}, context).then(
    ({ text = "" }) => text.split("\n"),
    (error) => [messageOf(error)],
  );
}

function adviceOnAuto({ context, auto, wants }: Run): string {
  if (!wants("router")) return "";
  const layer = defaultModelLayer(context);
  if (layer?.value.model === AUTO) return " Restart OpenCode, and it is on Auto.";
  const overridden = auto && layer ? ` "model" in ${layer.name} outranks the default.` : "";
  return `${overridden} Select the model ${AUTO} to have each message routed.`;
}

/** Asks OpenCode itself. Returns what is wrong, if anything. */
async function check({ context, packages, wants }: Run, opencode: OpenCode): Promise<string | undefined> {
  const plugins = await listPlugins(opencode, context);
  const layers = configLayers(context);
  if (!packages.every((short) => plugins.some((entry) => entry.short === short))) {
    const layer = layers.findLast(({ value }) => value.plugin !== undefined);
    return `OpenCode does not list Gimbal among its plugins: ${layer?.name ?? "another config"} overrides the list. Add the entry there.`;
  }
  if (!wants("router") || (await listModels(opencode, context)).some(({ id }) => id === AUTO)) return undefined;
  const blocker = obstacle(layers, VIRTUAL_PROVIDER);
  if (!blocker && !(await context.settings(routerSection)).enabled) return undefined;
  return `OpenCode does not offer gimbal/auto${blocker ? `: ${blocker.cause} ${blocker.fix}` : '. Run "gimbal doctor".'}`;
}
