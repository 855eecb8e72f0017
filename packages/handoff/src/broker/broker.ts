import { randomUUID } from "node:crypto";
import { bestEffort, messageOf } from "@opencode-gimbal/core";
import { pollUntil } from "@opencode-gimbal/files";
import type { Bot } from "../channels/bots";
import { forgetOld } from "../store/database";
import { finishInboundOf } from "../store/inbox";
import {
  ABSENCE_MS,
  claimListening,
  giveUpListening,
  heartbeat,
  isAmong,
  liveInstances,
  mayListen,
  removeInstance,
} from "../store/instances";
import { nextOutbound } from "../store/outbox";
import { closeRequest, openRequests } from "../store/requests";
import { hasFailedToSend } from "../store/troubles";
import { Connection } from "./connection";
import type { BrokerContext } from "./context";
import { type Delivery, InboxWorker } from "./inbox-worker";
import { Outbox } from "./outbox";
import { Requests } from "./requests";

/** How soon an instance sees what another process has stored. */
const LOOK_EVERY_MS = 200;
const WATCH_EVERY_MS = 1000;
const HEARTBEAT_EVERY_MS = 5000;
const FORGET_EVERY_MS = 3_600_000;
/** OpenCode gives a feature two seconds to close. */
const CLOSING_MS = 1500;
const CLOSED = "OpenCode has closed.";

export interface BrokerOptions extends Pick<BrokerContext, "store" | "bots" | "alerts" | "redact"> {
  warn(message: string): void;
  /** Absent in a command, which holds no conversation. */
  openCode?: {
    directory: string;
    /** Nothing is done until this is true. */
    isReady(): boolean;
    isAttended(): boolean;
    deliver(delivery: Delivery): Promise<"sent" | "done">;
  };
}

/** This process's part in the machine's traffic with the chats. The processes meet only in the chat store. */
export class Broker {
  readonly instanceId = randomUUID();
  readonly outbox: Outbox;
  readonly requests: Requests;
  readonly #startedAtMs = Date.now();
  readonly #closing = new AbortController();
  readonly #inboxWorkers = new Map<Bot, InboxWorker>();
  readonly #connections = new Map<Bot, Connection>();
  readonly #timer = setInterval(() => this.#look(), LOOK_EVERY_MS).unref();
  readonly #doneAtMs = { watch: 0, heartbeat: 0, forget: 0 };
  #nextLook: NodeJS.Immediate | undefined;

  constructor(private readonly options: BrokerOptions) {
    const { instanceId, warn } = this;
    const shared = { ...options, closed: this.#closing.signal, instanceId, warn, wake: () => this.#wake() };
    this.outbox = new Outbox(shared);
    this.requests = new Requests({ ...shared, outbox: this.outbox });
    const parts = { ...shared, outbox: this.outbox, requests: this.requests, deliver: options.openCode?.deliver };
    for (const bot of options.bots) this.#inboxWorkers.set(bot, new InboxWorker({ ...parts, bot }));
    this.#wake();
  }

  /** For work in the background, whose fault would otherwise reach nobody. */
  readonly warn = (error: unknown): void => {
    if (!this.#closing.signal.aborted) this.options.warn(`Handoff failed (${messageOf(error)}). Run "gimbal doctor".`);
  };

  /** Sends what it can in the time that there is. The rest waits in the outbox for the next listener. */
  async close(): Promise<void> {
    const { store } = this.options;
    clearInterval(this.#timer);
    this.#closing.abort();
    try {
      this.requests.withdrawAll(CLOSED);
      finishInboundOf(store, this.instanceId);
      await this.outbox.inOrder(() => {});
      this.#keepLeases(Date.now(), true);
      await pollUntil(() => !this.#sendLast(), { timeoutMs: CLOSING_MS, longestPauseMs: 20 });
    } finally {
      for (const connection of this.#connections.values()) connection.close();
      bestEffort(() => removeInstance(store, this.instanceId));
    }
  }

  /** Whether anything is left that a working service could still take. */
  #sendLast(): boolean {
    const { store } = this.options;
    const canSend = ({ key }: Bot) => nextOutbound(store, key) && !hasFailedToSend(store, key, this.#startedAtMs);
    for (const connection of this.#connections.values()) connection.send();
    return [...this.#connections.keys()].some(canSend);
  }

  #wake(): void {
    this.#nextLook ??= setImmediate(() => {
      this.#nextLook = undefined;
      this.#look();
    });
  }

  #look(): void {
    if (this.#closing.signal.aborted || this.options.openCode?.isReady() === false) return;
    try {
      const nowMs = Date.now();
      if (this.#isDue("watch", WATCH_EVERY_MS, nowMs)) this.#watch(nowMs);
      this.requests.review();
      for (const inboxWorker of this.#inboxWorkers.values()) inboxWorker.work();
      for (const connection of this.#connections.values()) connection.send();
    } catch (error) {
      this.warn(error);
    }
  }

  #watch(nowMs: number): void {
    const { store } = this.options;
    this.#keepLeases(nowMs, this.#isDue("heartbeat", HEARTBEAT_EVERY_MS, nowMs));
    if (this.#connections.size === 0) return;
    if (this.#isDue("forget", FORGET_EVERY_MS, nowMs)) forgetOld(store, nowMs);
    // After the machine has slept, every instance seems absent until it has had a moment to check in.
    const isThere = (instance: string) => isAmong(liveInstances(store, nowMs, { evenIfAbsent: true }), instance);
    for (const { code, instance, untilMs } of openRequests(store)) {
      if (!isThere(instance) || untilMs + ABSENCE_MS < nowMs) closeRequest(store, code, CLOSED);
    }
  }

  #keepLeases(nowMs: number, renews: boolean): void {
    const { store, openCode, warn } = this.options;
    const instance = {
      id: this.instanceId,
      directory: openCode?.directory ?? null,
      attended: openCode?.isAttended() ?? false,
      startedAtMs: this.#startedAtMs,
    };
    for (const [bot, inboxWorker] of this.#inboxWorkers) {
      if (renews) heartbeat(store, instance, bot, nowMs);
      const connection = this.#connections.get(bot);
      const listens =
        mayListen(store, instance.id, bot, nowMs) &&
        ((connection && !renews) || claimListening(store, instance.id, bot, nowMs));
      if (listens && !connection)
        this.#connections.set(bot, new Connection({ store, bot, warn, accept: (each) => inboxWorker.accept(each) }));
      if (listens || !connection) continue;
      connection.close();
      this.#connections.delete(bot);
      giveUpListening(store, instance.id, bot);
    }
  }

  #isDue(task: "watch" | "heartbeat" | "forget", everyMs: number, nowMs: number): boolean {
    // The clock can be set back.
    if (Math.abs(nowMs - this.#doneAtMs[task]) < everyMs) return false;
    this.#doneAtMs[task] = nowMs;
    return true;
  }
}
