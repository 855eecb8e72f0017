import { type CliContext, type ModelInfo, VIRTUAL_PROVIDER } from "@opencode-gimbal/core";
import { candidates, configLayers, obstacle, readConfig } from "../opencode/config-files";
import type { OpenCode } from "../opencode/find-opencode";
import { type PluginEntry, pluginEntries } from "../opencode/plugin-entries";
import { BUNDLE, packageName } from "../packages";
import { VERSIONS } from "../versions";
import { type Fault, type Finding, findings } from "./finding";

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
  const ours = entries.flatMap(({ short, version }) => (short ? [{ short, version }] : []));
  const has = (short: string) => ours.some((entry) => entry.short === short || entry.short === BUNDLE);
  const loading: Fault[] = [];
  if (ours.length === 0) loading.push({ message: "OpenCode's config lists no Gimbal package that exists.", fix: INIT });
  else if (has("router") && !models.some(({ provider }) => provider === VIRTUAL_PROVIDER)) {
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

  const rivals = entries.flatMap(({ name }): Fault[] => {
    const [, short] = RIVALS.find(([pattern, replacement]) => pattern.test(name) && has(replacement)) ?? [];
    const fix = `Run "gimbal init" to bring its settings over, then take it off OpenCode's plugin list.`;
    return short
      ? [{ status: "warning", message: `${name} does the job of Gimbal's ${short}, and the two would fight.`, fix }]
      : [];
  });
  const mismatched = ours.flatMap(({ short, version }): Fault[] => {
    if (version === VERSIONS[short] || !VERSIONS[short]) return [];
    const message = `${packageName(short)} is ${version ?? "not pinned"}, and this command was built with ${VERSIONS[short]}.`;
    return [{ status: "warning", message, fix: `Update the older of the two. Then: ${INIT}` }];
  });

  return [
    ...findings("plugins", loading, `OpenCode lists ${ours.map(({ short }) => packageName(short)).join(", ")}.`),
    ...findings("conflicts", rivals, "No other plugin does the same job."),
    ...findings("versions", mismatched, "The packages match this command."),
  ];
}

function isInTuiConfig(context: CliContext): boolean {
  const files = [
    ...candidates("tui", "global", context),
    ...candidates("tui", "project", context),
    context.env.OPENCODE_TUI_CONFIG ?? [],
  ].flat();
  return files.some((file) => pluginEntries(readConfig(file), file).some(({ short }) => short));
}
