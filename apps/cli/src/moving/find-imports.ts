import { join } from "node:path";
import { type CliContext, explainIssues, type ModelInfo, type Section } from "@opencode-gimbal/core";
import { configFolders } from "@opencode-gimbal/files";
import { candidates, type Scope } from "../opencode/config-files";
import { pluginEntries } from "../opencode/plugin-entries";
import { loadSections } from "../settings-schema";
import { copilotAccounts } from "./copilot-accounts";
import { kimchi } from "./kimchi";
import { litellmBudget, litellmModels } from "./litellm";
import { modelFallback } from "./model-fallback";
import { modelRouter } from "./model-router";
import { otel } from "./otel";
import { slimCouncil } from "./slim-council";
import { type Carried, type Importer, readFirst, type Values } from "./source";

const IMPORTERS: readonly Importer[] = [
  modelFallback,
  modelRouter,
  kimchi,
  copilotAccounts,
  slimCouncil,
  litellmModels,
  litellmBudget,
  otel,
];

export type Import = Carried & { section: string };

/** Reads the settings of the plugins that Gimbal replaces. It changes none of their files. */
export async function findImports(context: CliContext, scope: Scope, models: readonly ModelInfo[]): Promise<Import[]> {
  const files = [...candidates("opencode", scope, context), ...candidates("tui", scope, context)];
  const configs = files.map((file) => readFirst([file], []) ?? {});
  const entries = configs.flatMap((config, index) => pluginEntries(config, files[index]));
  const folder = scope === "project" ? join(context.checkout, ".opencode") : (configFolders(context.env).at(-1) ?? "");
  const sections = loadSections();

  const imports: Import[] = [];
  for (const importer of IMPORTERS) {
    const carried = await importer({ context, scope, folder, configs, entries, models });
    const section = carried && sections.get(carried.into);
    if (carried && section) imports.push(validated(carried, section, scope, context.env));
  }
  return imports;
}

/** Keeps the keys that Gimbal would accept there, so that one odd value does not switch a whole feature off. */
function validated(
  carried: Carried,
  { key: section, schema, fromProject }: Section,
  scope: Scope,
  env: NodeJS.ProcessEnv,
): Import {
  const settings: Values = {};
  const left = [...carried.left];
  for (const [key, value] of Object.entries<unknown>(JSON.parse(JSON.stringify(carried.settings)))) {
    // A reference is filled in only when the settings are read.
    const filled =
      typeof value === "string" ? value.replace(/^\{env:(\w+)\}$/, (_whole, name: string) => env[name] ?? "") : value;
    const [issue] = explainIssues(schema, schema.safeParse({ [key]: filled }).error?.issues ?? []);
    if (issue) left.push(`${section}.${issue.path.join(".")} ${issue.cause} ${issue.fix}`.replace(/\.$/, ""));
    else if (
      scope === "project" &&
      fromProject &&
      fromProject({ key, value, trusted: schema.parse({}) }) === undefined
    ) {
      left.push(`${section}.${key}, which only the global gimbal.jsonc may set`);
    } else settings[key] = value;
  }
  return { ...carried, section, settings, left };
}
