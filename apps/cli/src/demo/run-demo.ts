import {
  type CliContext,
  type CliResult,
  formatUsd,
  type LedgerRow,
  printable,
  promptTokens,
} from "@opencode-gimbal/core";
import { findOpenCode } from "../opencode/find-opencode";
import { BUNDLE, requirePackage } from "../packages";
import { withProgress } from "../progress";
import { rehearse, TASK } from "./rehearsal";

export async function runDemo(named: unknown, context: CliContext): Promise<CliResult> {
  const opencode = await findOpenCode(named, context.env);
  const { folder } = requirePackage(BUNDLE);
  const label = `Running OpenCode ${opencode.version} against two scripted providers, with no key and no network`;
  const { finished, answer, complaint, decisions, steps } = await withProgress(context, label, () =>
    rehearse(opencode, folder),
  );

  const totalUsd = steps.reduce((sum, { costUsd }) => sum + (costUsd ?? 0), 0);
  const timeline = [
    ...decisions.map(({ atMs, feature, summary }) => ({ atMs, who: feature, what: summary })),
    ...steps.map((step) => ({ atMs: step.atMs, who: "step", what: describeStep(step) })),
  ].sort((a, b) => a.atMs - b.atMs);
  const rows = [
    { who: "you", what: `${TASK} (on gimbal/auto)` },
    ...timeline,
    finished
      ? { who: "answer", what: answer }
      : { who: "failed", what: complaint || "OpenCode did not finish the task." },
    { who: "cost", what: `${formatUsd(totalUsd)} for ${steps.length} steps, read back from Gimbal's store` },
  ];
  return {
    data: { opencode: opencode.version, finished, answer, decisions, steps, totalUsd },
    text: rows.map(({ who, what }) => `${who.padStart(9)}  ${printable(what)}`).join("\n"),
    exitCode: finished ? 0 : 1,
  };
}

function describeStep(step: LedgerRow): string {
  const cached = step.cacheRead > 0 ? ` (${step.cacheRead} cached)` : "";
  const cost = step.costUsd === null ? "unpriced" : `$${step.costUsd.toFixed(4)}`;
  return `${step.model}: ${promptTokens(step)} tokens in${cached}, ${step.output} out, ${cost}`;
}
