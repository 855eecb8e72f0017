import { type CliContext, type CliResult, GimbalError, printable, readJsoncFile } from "@opencode-gimbal/core";
import { paint } from "@opencode-gimbal/files";
import { features } from "../features";
import { configLayers } from "../opencode/config-files";
import { findOpenCode } from "../opencode/find-opencode";
import { listModels, listPlugins } from "../opencode/inspect";
import { ourPackages } from "../opencode/plugin-entries";
import { hasFeature } from "../packages";
import { withProgress } from "../progress";
import { checkAuto, checkBackup, checkCap } from "./check-daily-use";
import { checkFileModes, checkService, checkStore } from "./check-machine";
import { checkPlugins } from "./check-plugins";
import { checkPrices } from "./check-prices";
import { checkEndpoints, checkModels, checkSettings, readSettings } from "./check-settings";
import { type Finding, faultOf, findings } from "./finding";
import { trialRun } from "./trial-run";

const COLORS = { ok: "green", warning: "yellow", error: "red" } as const;

export async function runDoctor(named: unknown, context: CliContext): Promise<CliResult> {
  const all = await withProgress(context, "Checking, with a trial run of OpenCode", () => examine(named, context));
  const lines = all.flatMap((finding) => {
    const mark = paint(context, COLORS[finding.status], finding.status.padEnd(7));
    const head = `${mark} ${finding.check}: ${printable(finding.message)}`;
    return finding.status === "ok" ? [head] : [head, `        ${printable(finding.fix)}`];
  });
  const ok = all.every(({ status }) => status !== "error");
  return { data: { ok, findings: all }, text: lines.join("\n"), exitCode: ok ? 0 : 1 };
}

async function examine(named: unknown, given: CliContext): Promise<Finding[]> {
  const all: Finding[] = [];
  /** A check that cannot be made is a finding too, and the others go on. */
  const attempt = async <Result>(check: string, work: () => Promise<Result>): Promise<Result | undefined> => {
    try {
      return await work();
    } catch (error) {
      if (!GimbalError.is(error)) throw error;
      all.push({ check, status: "error", message: error.message.replace(error.fix, "").trim(), fix: error.fix });
      return undefined;
    }
  };

  // Before OpenCode runs, since Gimbal would then set a damaged store aside.
  const machine = [...checkFileModes(given), ...(await checkStore(given)), ...checkService(given)];
  const opencode = await attempt("opencode", () => findOpenCode(named, given.env));
  const context = { ...given, line: opencode?.line };
  const configFaults = configLayers(context).flatMap(({ file }) => {
    const document = file === undefined ? undefined : readJsoncFile(file);
    return document && "problem" in document ? [faultOf(document.problem)] : [];
  });
  if (opencode || configFaults.length > 0)
    all.push(...findings("opencode", configFaults, `${opencode?.version}, at ${opencode?.binary}.`));

  const trial = opencode && attempt("trial", () => trialRun(opencode));
  const entries = opencode && (await attempt("plugins", () => listPlugins(opencode, context)));
  const models = opencode && entries && (await attempt("models", () => listModels(opencode, context)));
  all.push(...((await trial) ?? []));
  if (opencode && entries && models) all.push(...checkPlugins(opencode, entries, models, context));

  const settings = readSettings(entries ?? [], context);
  all.push(
    ...checkSettings(settings),
    ...(models ? checkModels(settings, models) : []),
    ...(await checkEndpoints(settings, context)),
  );
  if (models) all.push(...(await checkAuto(models, context)));
  const has = (short: string) => hasFeature(ourPackages(entries ?? []), short);
  if (models && has("fallback")) all.push(...(await checkBackup(models, context)));
  if (models && (has("fallback") || has("router"))) all.push(...(await checkPrices(models, context)));
  if (has("budget-sidebar")) all.push(...(await checkCap(context)));
  for (const name of settings.active) {
    const facts = { models, namedModels: [...settings.named.keys()] };
    const faults = await attempt(name, async () => features[name]?.cli?.doctor?.(context, facts));
    if (faults?.length) all.push(...findings(name, faults));
  }
  return [...all, ...machine];
}
