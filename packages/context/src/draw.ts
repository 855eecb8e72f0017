import { formatUsd, printable } from "@opencode-gimbal/core";
import { bar, formatCount, formatExact, paint, sumBy, table, truncate } from "@opencode-gimbal/files";
import { KINDS, type PartKind } from "./part-names";
import { type Part, usdOf } from "./parts";
import type { SessionRecord } from "./records";

const BAR_CELLS = 12;
/** The figures and the bar beside a name. */
const OTHER_COLUMNS = 31;

/** The largest first, and of those with no tokens the dearest. */
export function largestFirst<Item extends Pick<Part, "tokens" | "usd">>(items: readonly Item[]): Item[] {
  return items.toSorted((a, b) => b.tokens - a.tokens || b.usd - a.usd);
}

export function byKind(parts: readonly Part[]): (Omit<Part, "name"> & { parts: Part[] })[] {
  const totals = (Object.keys(KINDS) as PartKind[]).map((kind) => {
    const own = largestFirst(parts.filter((part) => part.kind === kind));
    return { kind, ...sumOf(own), parts: own };
  });
  return largestFirst(totals.filter(({ tokens, usd }) => tokens > 0 || usd > 0));
}

export function drawContext(
  { parts, last }: SessionRecord,
  { width, mostNames, color }: { width: number; mostNames: number; color: boolean },
): string[] {
  const total = sumOf(parts);
  const kinds = byKind(parts);
  const rows = kinds.flatMap(({ kind, parts: own, ...sum }) => {
    const named = own.filter(({ name }) => name !== "");
    const shown = named.length > mostNames + 1 ? named.slice(0, mostNames) : named;
    const rest = named.slice(shown.length);
    const nameOf = ({ name }: Part) =>
      truncate(printable(name), width - OTHER_COLUMNS - 2, kind === "command" ? "start" : "end");
    return [
      { label: KINDS[kind] as string, ...sum, isKind: true },
      ...shown.map((part) => ({ ...part, label: `  ${nameOf(part)}`, isKind: false })),
      ...(rest.length > 0 ? [{ label: `  and ${formatExact(rest.length)} more`, ...sumOf(rest), isKind: false }] : []),
    ];
  });
  const cells = [...rows, { label: "Total", ...total }].map(({ label, tokens, usd }) => [
    label,
    formatCount(tokens),
    formatUsd(usd),
  ]);
  const [heading = "", ...body] = table([["", "Tokens", "So far"], ...cells], (column) => column > 0);
  const largest = kinds[0]?.tokens || 1;
  const share = last?.windowTokens ? `, ${Math.round((100 * total.tokens) / last.windowTokens)}% of its window` : "";
  return [
    `${formatExact(total.tokens)} tokens on ${printable(last?.model ?? "")}${share}`,
    "",
    paint({ color }, "dim", heading),
    ...rows.map(({ tokens, isKind }, index) =>
      isKind
        ? `${body[index]}  ${paint({ color }, "cyan", bar(tokens / largest, BAR_CELLS))}`.trimEnd()
        : paint({ color }, "dim", body[index] ?? ""),
    ),
    body.at(-1) ?? "",
  ];
}

export function sumOf(parts: readonly Pick<Part, "tokens" | "usd">[]): Pick<Part, "tokens" | "usd"> {
  return { tokens: sumBy(parts, ({ tokens }) => tokens), usd: usdOf(parts) };
}
