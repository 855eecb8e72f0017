import { join } from "node:path";
import { type CliContext, explainIssues, type ModelInfo, type Section } from "@opencode-gimbal/core";
import { configFolders } from "@opencode-gimbal/files";
import { features } from "../features";
import { candidates, type Scope } from "../opencode/config-files";
import { pluginEntries } from "../opencode/plugin-entries";
import { copilotAccounts } from "./copilot-accounts";
import { kimchi } from "./kimchi";
import { litellmBudget, litellmModels } from "./litellm";
import { modelFallback } from "./model-fallback";
import { modelRouter } from "./model-router";
import { otel } from "./otel";
import { slimCouncil } from "./slim-council";
import { type Carried, type Importer, readFirst, type Source, type Values } from "./source";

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
  const source = { context, scope, folder, configs, entries, models };

  const imports: Import[] = [];
  for (const importer of IMPORTERS) {
    const carried = await importer(source);
    const section = carried && features[carried.into]?.section;
    if (carried && section) imports.push(validated(carried, section, source));
  }
  return imports;
}

/** Keeps the keys that Gimbal would accept there, so that one odd value does not switch a whole feature off. */
function validated(carried: Carried, { key: section, schema, fromProject }: Section, source: Source): Import {
  const { env } = source.context;
  const settings: Values = {};
  const left = [...carried.left];
  for (const [key, value] of Object.entries<unknown>(JSON.parse(JSON.stringify(carried.settings)))) {
    // A reference is filled in only when the settings are read.
    const filled =
      typeof value === "string" ? value.replace(/^\{env:(\w+)\}$/, (_whole, name: string) => env[name] ?? "") : value;
    const [issue] = explainIssues(schema, schema.safeParse({ [key]: filled }).error?.issues ?? []);
    const isRefused = () =>
      source.scope === "project" && fromProject?.({ key, value, trusted: schema.parse({}) }) === undefined;
    if (issue) left.push(`${section}.${issue.path.join(".")} ${issue.cause} ${issue.fix}`.replace(/\.$/, ""));
    else if (isRefused()) left.push(`${section}.${key}, which only the global gimbal.jsonc may set`);
    else settings[key] = value;
  }
  return { ...carried, section, settings, left };
}
