import { pollUntil } from "@opencode-gimbal/files";
import { storePath } from "../paths";
import { bestEffort } from "./best-effort";
import { loadDriver } from "./driver";
import { bookAbandoned } from "./in-flight";
import { dropExpiredLeases } from "./leases";
import { BUSY_TIMEOUT_MS, MEMORY, openFile } from "./open-file";
import { isLocked, SharedStore } from "./shared-store";
import type { Store } from "./store";

/**
 * Opens the shared store, or `:memory:`. A damaged file is repaired and an unusable one is replaced by memory,
 * so this does not fail; `fault` says when either happened.
 */
export async function openStore(path: string = storePath()): Promise<Store> {
  const driver = await loadDriver();
  if (path === MEMORY) return openFile(driver, MEMORY);
  const startedAtMs = Date.now();
  const store = new SharedStore(driver, path);
  // Switching a new file to WAL ignores the busy timeout, so processes that start together must try again.
  const isSettled = () => {
    if (isLocked(store.fault?.message) && Date.now() < startedAtMs + BUSY_TIMEOUT_MS) store.reconnect();
    return !isLocked(store.fault?.message);
  };
  await pollUntil(isSettled, { timeoutMs: startedAtMs + BUSY_TIMEOUT_MS - Date.now() });
  bestEffort(() => {
    bookAbandoned(store);
    dropExpiredLeases(store, Date.now());
  });
  return store;
}
