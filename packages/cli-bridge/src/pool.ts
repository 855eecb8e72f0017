import { EventEmitter, once } from "node:events";

export interface Pooled {
  readonly isOpen: boolean;
  close(): void;
}

/** A place in the pool, held for one step. */
export interface Lease<Item> {
  /** The warm item of this key, if there is one. The holder may put another in its place. */
  item?: Item;
  /** Keeps an open item warm for its key, and closes one that has no key. */
  release(): void;
}

/** Bounds the number of processes. An idle one gives way to a busy one, so a parent never blocks its own subagent. */
export class Pool<Item extends Pooled> {
  /** Oldest first. */
  private readonly idle = new Map<string, { item: Item; timer: NodeJS.Timeout }>();
  private readonly leases = new Set<Lease<Item>>();
  private readonly events = new EventEmitter().setMaxListeners(0);
  private isClosed = false;

  constructor(private readonly limits: { most: number; idleMs: number }) {}

  /** Waits while every place is busy. */
  async take(key: string | undefined, signal: AbortSignal): Promise<Lease<Item>> {
    while (this.leases.size >= this.limits.most && !signal.aborted) {
      await once(this.events, "released", { signal }).catch(() => {});
    }
    signal.throwIfAborted();
    this.throwIfClosed();
    const lease: Lease<Item> = {
      item: key === undefined ? undefined : this.remove(key),
      release: () => this.release(key, lease),
    };
    this.leases.add(lease);
    for (const [other, { item }] of this.idle) if (!item.isOpen) this.drop(other);
    for (const oldest of this.idle.keys()) if (this.idle.size + this.leases.size > this.limits.most) this.drop(oldest);
    return lease;
  }

  throwIfClosed(): void {
    if (this.isClosed) throw new Error("The bridge closed before it had answered.");
  }

  drop(key: string): void {
    this.remove(key)?.close();
  }

  close(): void {
    this.isClosed = true;
    for (const key of this.idle.keys()) this.drop(key);
    for (const { item } of this.leases) item?.close();
  }

  private release(key: string | undefined, lease: Lease<Item>): void {
    const { item } = lease;
    this.leases.delete(lease);
    if (key !== undefined && item?.isOpen && !this.isClosed) {
      this.drop(key);
      const timer = setTimeout(() => this.drop(key), this.limits.idleMs);
      timer.unref();
      this.idle.set(key, { item, timer });
    } else item?.close();
    this.events.emit("released");
  }

  private remove(key: string): Item | undefined {
    const entry = this.idle.get(key);
    this.idle.delete(key);
    clearTimeout(entry?.timer);
    return entry?.item;
  }
}
