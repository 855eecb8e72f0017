import { bestEffort, isVirtual, type ModelId, type Store } from "@opencode-gimbal/core";
import { parseJson } from "@opencode-gimbal/files";
import type { Settings } from "./schema";

interface Place {
  store: Store | undefined;
  checkout: string;
  /** OpenCode's default model, where it is known. */
  defaultModel?: ModelId;
}

/** One of the changes that `gimbal init` keeps in order to take them back. */
interface Receipt {
  path: string[];
  previous?: unknown;
}

/** The model that the user would run without Gimbal. Without the setting, it is the default that `gimbal init` found. */
export function findBaseline(
  { baseline }: Pick<Settings, "baseline">,
  { store, checkout, defaultModel }: Place,
): ModelId | undefined {
  if (baseline) return baseline;
  const receipts = [`init ${checkout}`, "init global"].flatMap((owner) => receiptsOf(store, owner));
  const replaced = (key: RegExp) =>
    receipts.filter(({ path }) => key.test(path.join("."))).map(({ previous }) => previous);
  const hasProposedTiers = replaced(/^router\.tiers$/).length > 0;
  const known = [
    hasProposedTiers ? defaultModel : undefined,
    ...replaced(/^\w+\.build\.model$/),
    ...replaced(/^model$/),
  ];
  return known.find((model): model is ModelId => typeof model === "string" && !isVirtual(model));
}

function receiptsOf(store: Store | undefined, owner: string): Receipt[] {
  const row = bestEffort(() =>
    store?.get<{ receipts: string }>("SELECT receipts FROM cli_receipts WHERE owner = ?", owner),
  );
  const receipts = parseJson(row?.receipts ?? "");
  return Array.isArray(receipts) ? receipts.toReversed() : [];
}
