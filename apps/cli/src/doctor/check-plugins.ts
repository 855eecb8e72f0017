import {
  type CliContext,
  type DoctorFault,
  type ModelInfo,
  readJsoncValues,
  VIRTUAL_PROVIDER,
} from "@opencode-gimbal/core";
import { candidates, configLayers, obstacle } from "../opencode/config-files";
import type { OpenCode } from "../opencode/find-opencode";
import { ourPackages, type PluginEntry, pluginEntries } from "../opencode/plugin-entries";
import { hasFeature, packageName, versionOf } from "../packages";
import { type Finding, findings, warning } from "./finding";

/** Other plugins that steer the same things, and the package of ours that each would fight. */
const RIVALS: readonly [name: RegExp, ours: string][] = [
  [/opencode-(model|runtime|rate-limit)-fallback$|^opencode-fallback$/, "fallback"],
  [/opencode-model-router$|opencode-kimchi$/, "router"],
  [/opencode-copilot-multi-auth$/, "multi-auth"],
  [/^oh-my-opencode-slim$/, "council"],
  [/opencode-plugins?-otel$/, "otel"],
  [/^oc-plugin-litellm-budget$/, "budget-sidebar"],
  [/^opencode-plugin-litellm$/, "providers"],
];

const INIT = 'Run "gimbal init".';

export function checkPlugins(
  opencode: OpenCode,
  entries: readonly PluginEntry[],
  models: readonly ModelInfo[],
  context: CliContext,
): Finding[] {
  const ours = ourPackages(entries);
  const loading: DoctorFault[] = [];
  if (ours.length === 0) loading.push({ message: "OpenCode's config lists no Gimbal package that exists.", fix: INIT });
  else if (hasFeature(ours, "router") && !models.some(({ provider }) => provider === VIRTUAL_PROVIDER)) {
    const blocker = obstacle(configLayers(context), VIRTUAL_PROVIDER);
    loading.push({
      message: `OpenCode does not offer gimbal/auto${blocker ? `: ${blocker.cause}` : ", so the router is off or did not load."}`,
      fix: blocker?.fix ?? `Check router.enabled, and OpenCode's log. If Gimbal was moved or updated: ${INIT}`,
      status: blocker ? undefined : "warning",
    });
  }
  if (ours.length > 0 && opencode.line === "v1" && !isInTuiConfig(context)) {
    loading.push({ message: "tui.json does not list Gimbal, so OpenCode 1 draws no sidebar.", fix: INIT });
  }

  const rivals = entries.map(({ name }) => {
    const [, short] = RIVALS.find(([pattern, own]) => pattern.test(name) && hasFeature(ours, own)) ?? [];
    const fix = `Run "gimbal init" to bring its settings over, then take it off OpenCode's plugin list.`;
    return short ? warning(`${name} does the job of Gimbal's ${short}, and the two would fight.`, fix) : undefined;
  });
  const mismatched = entries.flatMap(({ short = "", version }) => {
    if (version === versionOf(short) || !versionOf(short)) return [];
    const message = `${packageName(short)} is ${version ?? "not pinned"}, and this command was built with ${versionOf(short)}.`;
    return warning(message, `Update the older of the two. Then: ${INIT}`);
  });

  return [
    ...findings("plugins", loading, `OpenCode lists ${ours.map(packageName).join(", ")}.`),
    ...findings("conflicts", rivals, "No other plugin does the same job."),
    ...findings("versions", mismatched, "The packages match this command."),
  ];
}

function isInTuiConfig(context: CliContext): boolean {
  const files = [...candidates("tui", "global", context), ...candidates("tui", "project", context)];
  if (context.env.OPENCODE_TUI_CONFIG) files.push(context.env.OPENCODE_TUI_CONFIG);
  return files.some((file) => pluginEntries(readJsoncValues(file), file).some(({ short }) => short));
}
