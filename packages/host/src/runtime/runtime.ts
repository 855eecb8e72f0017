import { type ModelId, messageOf, openStore, projectRoot, type Store } from "@opencode-gimbal/core";
import type { Duty } from "../registry";
import { Contributions } from "./contributions";
import { Conversations } from "./conversations";
import { within } from "./deadline";
import { CLOSE_LIMIT_MS, Features } from "./features";
import { Guard } from "./guard";
import { Journal } from "./journal";
import { Ledger } from "./ledger";
import type { Line } from "./line";
import { Models } from "./models";
import { Pipeline, TurnStopped } from "./pipeline";
import { Tools } from "./tools";
import { TuiLink } from "./tui-link";

const DRAIN_LIMIT_MS = 500;

/** Everything that is the same on both lines, for one project. */
export class Runtime {
  readonly project: string;
  readonly pipeline = new Pipeline((feature, moment, message) => this.journal.fault(feature, moment, message));
  readonly guard = new Guard(this.pipeline);
  readonly conversations = new Conversations(this);
  readonly contributions = new Contributions(this);
  readonly ledger = new Ledger(this);
  readonly tools = new Tools(this);
  readonly tui = new TuiLink(this);
  readonly journal: Journal;
  readonly models: Models;
  /** Models whose requests have been seen to pass the wire. */
  readonly wired = new Set<ModelId>();
  /** Kept to find a stand-in model, should the router fail. */
  routerSettings: unknown;

  readonly #features: Features;
  readonly #closing = new AbortController();
  readonly #background = new Set<Promise<unknown>>();

  private constructor(
    readonly line: Line,
    readonly store: Store,
    duty: Duty,
    told: Set<string>,
  ) {
    this.project = projectRoot(line.directory);
    this.journal = new Journal(this, told);
    this.models = new Models(line, this.pipeline);
    this.#features = new Features(this, duty);
  }

  /** Asks nothing of OpenCode, which is still starting. */
  static async start(line: Line, duty: Duty, told: Set<string>): Promise<Runtime> {
    const runtime = new Runtime(line, await openStore(), duty, told);
    for (const [kind, summary] of Object.entries({ store: runtime.store.fault?.message, version: duty.warning })) {
      if (summary) runtime.journal.record("gimbal", { kind, summary, notice: "warning", onceKey: kind });
    }
    await runtime.#features.refresh();
    return runtime;
  }

  get closed(): AbortSignal {
    return this.#closing.signal;
  }

  /** Loads the catalog and, between turns, the settings that have changed. */
  async ready({ settings = false } = {}): Promise<void> {
    await this.shielded("reading the models", () => this.models.load());
    if (settings) await this.#features.refresh();
  }

  /** Lets only a deliberate stop reach OpenCode. Any other fault is reported, and the host goes on without us. */
  async shielded<Result>(moment: string, work: () => Promise<Result>): Promise<Result | undefined> {
    try {
      return await work();
    } catch (error) {
      if (error instanceof TurnStopped) throw error;
      if (!this.closed.aborted) this.journal.fault({ name: "host" }, moment, messageOf(error));
      return undefined;
    }
  }

  /** For work that nobody waits on, but that should finish before OpenCode exits. */
  inBackground(moment: string, work: () => Promise<unknown>): void {
    const running = this.shielded(moment, work)
      .catch(() => {})
      .finally(() => this.#background.delete(running));
    this.#background.add(running);
  }

  async close(): Promise<void> {
    await within(DRAIN_LIMIT_MS, () => Promise.all(this.#background));
    await within(DRAIN_LIMIT_MS, () => this.conversations.endAll());
    this.ledger.flush();
    this.#closing.abort();
    this.tui.close();
    await within(CLOSE_LIMIT_MS, () =>
      Promise.allSettled(this.pipeline.stages.map(async ({ hooks }) => hooks.close?.())),
    );
    await within(0, async () => this.store.close());
  }
}
