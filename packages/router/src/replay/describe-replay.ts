import { formatUsd, type ModelId } from "@opencode-gimbal/core";
import { counted, table } from "@opencode-gimbal/files";
import { MODES, type Mode, TIERS, type Tier } from "../tier";

export interface Replay {
  conversations: number;
  requests: number;
  unpricedRequests: number;
  /** As OpenCode recorded it. All other amounts are at today's prices. */
  recordedUsd: number;
  /** The baseline, had it answered everything. */
  usual?: { model: ModelId; usd: number };
  mode: Mode;
  modes: Record<Mode, number>;
  tiers: Record<Tier, ModelId>;
}

export function describeReplay(replay: Replay): string[] {
  const { conversations, requests, unpricedRequests, recordedUsd, usual, mode, modes, tiers } = replay;
  const baseline = usual
    ? { name: `always using ${usual.model}`, usd: usual.usd }
    : { name: "what you paid", usd: recordedUsd };
  const rows = [
    [
      "What they cost",
      formatUsd(recordedUsd),
      unpricedRequests > 0 ? `with ${counted(unpricedRequests, "request")} unpriced` : "",
    ],
    ...(usual ? [[`Always ${usual.model}`, formatUsd(usual.usd), "your baseline"]] : []),
    ...MODES.map((each) => [`Auto, ${each} mode`, formatUsd(modes[each]), difference(modes[each], baseline.usd)]),
  ];
  const gap = modes[mode] - baseline.usd;
  const verdict =
    Math.abs(gap) <= baseline.usd / 200
      ? `about the same as ${baseline.name}`
      : `${formatUsd(Math.abs(gap))} ${gap > 0 ? "more" : "less"} than ${baseline.name}`;
  return [
    `Replayed ${counted(conversations, "conversation")}, with ${counted(requests, "request")}.`,
    "",
    ...table(rows, (column) => column === 1).map((line) => `  ${line}`),
    "",
    `In ${mode} mode, Auto would have cost ${verdict}.`,
    `Tiers: ${TIERS.map((tier) => `${tier} is ${tiers[tier]}`).join(", ")}.`,
    "This prices the same tokens at today's prices, with a cold cache after each change of model.",
    "It says nothing about the quality of the answers.",
  ];
}

function difference(usd: number, baselineUsd: number): string {
  if (baselineUsd === 0) return "";
  const percent = Math.round((usd / baselineUsd - 1) * 100);
  return percent === 0 ? "the same" : `${Math.abs(percent)}% ${percent > 0 ? "more" : "less"}`;
}
