import { answerers, type Decision, formatDuration, formatUsd, type LastTurn, printable } from "@opencode-gimbal/core";
import { counted, groupBy } from "@opencode-gimbal/files";
import { costOf } from "../log/entries";

const CHECKS = "Checks";
const OTHER = "Other decisions";
/** A decision goes under the first heading that its kind matches. */
const HEADINGS = {
  Route: /^(route|escalate|climb|skip-rung)$/,
  [CHECKS]: /check/,
  Failovers: /failover|account-|cooldown|wait|skip|backup|all-down|last-resort|pool-spent|recovered/,
  Blocks: /block|refus|redact|cap|stop|limit|loop/,
  [OTHER]: /(?:)/,
};

type Summed = Pick<LastTurn, "startedAtMs" | "steps" | "decisions"> & { outcome: string | null };

/** A job or a turn, for a CI job's summary or a comment on a pull request. */
export function toMarkdown(turn: Summed | undefined, notices: readonly string[]): string {
  const body = turn ? describe(turn) : ["No turn is recorded for this project."];
  return ["## Gimbal", ...body, ...(notices.length > 0 ? listUnder("Notices", notices) : [])].join("\n\n");
}

function describe({ startedAtMs, steps, decisions, outcome }: Summed): string[] {
  const models = answerers(steps);
  const usd = costOf(steps);
  const unpriced = steps.filter(({ costUsd }) => costUsd === null).length;
  const cost = unpriced > 0 && unpriced === steps.length ? "Unpriced" : `${formatUsd(usd)}${unpriced > 0 ? "+" : ""}`;
  const endedAtMs = steps.reduce((last, { atMs }) => Math.max(last, atMs), startedAtMs);
  const rows = models.map(({ model, account, requests, usd }) => {
    const name = asText(account ? `${model} (${account})` : model);
    return `| ${name} | ${requests} | ${usd === null ? "unpriced" : formatUsd(usd)} |`;
  });
  const headingOf = ({ kind }: Decision) => Object.entries(HEADINGS).find(([, kinds]) => kinds.test(kind))?.[0];
  return [
    `${outcome ? `Outcome: **${outcome}**. ` : ""}**${cost}** for ${counted(steps.length, "request")}, in ${formatDuration(endedAtMs - startedAtMs)}.`,
    rows.length > 0
      ? ["| Model | Requests | Cost |", "| --- | ---: | ---: |", ...rows].join("\n")
      : "No model answered.",
    ...Object.keys(HEADINGS).flatMap((heading) => {
      const summaries = decisions.filter((decision) => headingOf(decision) === heading).map(({ summary }) => summary);
      return [OTHER, CHECKS].includes(heading) && summaries.length === 0 ? [] : listUnder(heading, summaries);
    }),
  ];
}

function listUnder(heading: string, lines: readonly string[]): string[] {
  const items = [...groupBy(lines, String)].map(
    ([line, { length }]) => `- ${asText(line)}${length > 1 ? ` (${length} times)` : ""}`,
  );
  return [`### ${heading}`, items.join("\n") || "None."];
}

/** A summary can hold a file's name, which must not become a link, an image, a mention or a table cell. */
function asText(text: string): string {
  return printable(text)
    .trim()
    .replace(/[\\`*_[\]<>|~&#!]|^[-+]|:(?=\/\/)|(?<=^\d+|\bwww)[.)]/g, "\\$&")
    .replaceAll("@", "@&#8203;");
}
