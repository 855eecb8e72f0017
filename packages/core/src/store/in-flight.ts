// A request is noted before it is sent, with an estimate, so that a process which is killed leaves its cost behind.
import { hostname } from "node:os";
import { isRunning } from "@opencode-gimbal/files";
import { bookStep, type LedgerRow } from "./ledger";
import type { Store } from "./store";

/** A note is renewed every second. Age is the only sign of death for a process of another machine or container. */
const ABANDONED_MS = 600_000;

export function noteInFlight(store: Store, row: LedgerRow): void {
  const values = [row.id, hostname(), process.pid, row.atMs, JSON.stringify(row)];
  store.run("INSERT OR REPLACE INTO in_flight VALUES (?, ?, ?, ?, ?)", ...values);
}

export function dropInFlight(store: Store, id: string): void {
  store.run("DELETE FROM in_flight WHERE id = ?", id);
}

/** Moves the requests of processes that have died into the ledger. */
export function bookAbandoned(store: Store): void {
  const notes = store.all<{ machine: string; pid: number; at_ms: number; row: string }>("SELECT * FROM in_flight");
  for (const { machine, pid, at_ms, row } of notes) {
    if (Date.now() - at_ms < ABANDONED_MS && (machine !== hostname() || isRunning(pid))) continue;
    const estimate: LedgerRow = JSON.parse(row);
    store.transaction(() => {
      bookStep(store, estimate);
      dropInFlight(store, estimate.id);
    });
  }
}
