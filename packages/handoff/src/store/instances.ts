import { hostname } from "node:os";
import { claimLease, releaseLease, type Store } from "@opencode-gimbal/core";
import { isRunning } from "@opencode-gimbal/files";
import type { Bot } from "../channels/bots";

/** An instance that has not checked in for this long is taken for dead, and its lease is over. */
export const ABSENCE_MS = 20_000;

/** One running copy of the feature: an OpenCode in a folder, or a `gimbal handoff` command. */
export interface Instance {
  id: string;
  /** Null for a command, which holds no conversation. */
  directory: string | null;
  startedAtMs: number;
}

export type LiveInstance = Instance & Pick<Bot, "account" | "stamp"> & { bot: string; machine: string; pid: number };

export const isAmong = (instances: readonly Instance[], instanceId: string | undefined): boolean =>
  instances.some(({ id }) => id === instanceId);

const leaseOf = ({ account }: Pick<Bot, "account">, holder: string) => ({ name: `listener:${account}`, holder });

export function heartbeat(store: Store, instance: Instance & { attended: boolean }, bot: Bot, nowMs: number): void {
  store.run(
    "INSERT OR REPLACE INTO desks VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
    ...[instance.id, bot.key, bot.account, bot.stamp, hostname(), process.pid, instance.directory],
    ...[Number(instance.attended), instance.startedAtMs, nowMs],
  );
}

export function removeInstance(store: Store, instanceId: string): void {
  store.run("DELETE FROM desks WHERE id = ?", instanceId);
  store.run("DELETE FROM leases WHERE holder = ?", instanceId);
}

/** One row for each instance and bot. Those with a terminal come first, then the newest. */
export function liveInstances(store: Store, nowMs: number, { evenIfAbsent = false } = {}): LiveInstance[] {
  const rows = store.all<LiveInstance>(
    `SELECT id, bot, account, stamp, machine, pid, directory, started_ms AS startedAtMs FROM desks
     WHERE seen_ms > ? ORDER BY attended DESC, started_ms DESC, id`,
    evenIfAbsent ? 0 : nowMs - ABSENCE_MS,
  );
  // A container that shares the folder has process ids of its own.
  return rows.filter(({ machine, pid }) => machine !== hostname() || isRunning(pid));
}

export function listenerOf(store: Store, bot: Pick<Bot, "account">, nowMs: number): string | undefined {
  const { name } = leaseOf(bot, "");
  return store.get<{ holder: string }>("SELECT holder FROM leases WHERE name = ? AND until_ms > ?", name, nowMs)
    ?.holder;
}

export function hasNewestSettings({ stamp }: Bot, peers: readonly LiveInstance[]): boolean {
  return peers.toSorted((a, b) => b.startedAtMs - a.startedAtMs)[0]?.stamp === stamp;
}

/** Whether this instance should listen. The newest settings win, so that a removed owner is not heard by an older process. */
export function mayListen(store: Store, instanceId: string, bot: Bot, nowMs: number): boolean {
  const peers = liveInstances(store, nowMs).filter(({ account }) => account === bot.account);
  const holder = listenerOf(store, bot, nowMs);
  return hasNewestSettings(bot, peers) && (holder === instanceId || !isAmong(peers, holder));
}

/** Takes or renews the lease. That of a killed process is not waited for. */
export function claimListening(store: Store, instanceId: string, bot: Bot, nowMs: number): boolean {
  return store.transaction(() => {
    if (!mayListen(store, instanceId, bot, nowMs)) return false;
    releaseLease(store, leaseOf(bot, listenerOf(store, bot, nowMs) ?? ""));
    return claimLease(store, { ...leaseOf(bot, instanceId), nowMs, durationMs: ABSENCE_MS });
  });
}

export function giveUpListening(store: Store, instanceId: string, bot: Bot): void {
  releaseLease(store, leaseOf(bot, instanceId));
}
