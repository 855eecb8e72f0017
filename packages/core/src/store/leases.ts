import type { Store } from "./store";

export interface LeaseClaim {
  name: string;
  holder: string;
  nowMs: number;
  durationMs: number;
}

/** Takes or renews a lease, unless another holder has it. It expires, so a killed process blocks nobody for long. */
export function claimLease(store: Store, { name, holder, nowMs, durationMs }: LeaseClaim): boolean {
  const changed = store.run(
    `INSERT INTO leases (name, holder, until_ms) VALUES (?, ?, ?)
     ON CONFLICT (name) DO UPDATE SET holder = excluded.holder, until_ms = excluded.until_ms
     WHERE leases.holder = excluded.holder OR leases.until_ms <= ?`,
    ...[name, holder, nowMs + durationMs, nowMs],
  );
  return changed > 0;
}

export function releaseLease(store: Store, { name, holder }: Pick<LeaseClaim, "name" | "holder">): void {
  store.run("DELETE FROM leases WHERE name = ? AND holder = ?", name, holder);
}

/** It looks first, so that a start with nothing to drop takes no write lock. */
export function dropExpiredLeases(store: Store, nowMs: number): void {
  if (store.get("SELECT 1 FROM leases WHERE until_ms < ?", nowMs))
    store.run("DELETE FROM leases WHERE until_ms < ?", nowMs);
}
