import { type LedgerRow, openStore, recordStep, type Store } from "@opencode-gimbal/core";
import { migrate } from "../src/migrations";

/** Local noon on 10 March 2026. */
export const NOON = new Date(2026, 2, 10, 12).getTime();

let rows = 0;

export function row(fields: Partial<LedgerRow> = {}): LedgerRow {
  const rootId = fields.rootId ?? "root";
  return {
    ...{ id: `step-${rows++}`, atMs: NOON, durationMs: 1000, project: "/code/app", rootId, parentId: null },
    ...{ sessionId: rootId, turnId: "turn", agent: "build", purpose: "turn", requestedModel: "a/mid", model: "a/mid" },
    ...{ account: null, input: 100, output: 10, reasoning: 0, cacheRead: 0, cacheWrite: 0, costUsd: 0, complete: true },
    ...fields,
  };
}

export async function storeWith(steps: Partial<LedgerRow>[] = [], path = ":memory:"): Promise<Store> {
  const store = await openStore(path);
  migrate(store);
  store.transaction(() => steps.map((step) => recordStep(store, row(step))));
  return store;
}
