import { statSync } from "node:fs";
import {
  describeProblem,
  type Feature,
  type Hooks,
  messageOf,
  type Problem,
  readLayers,
  resolveSection,
  settingsFiles,
} from "@opencode-gimbal/core";
import type { Duty } from "../registry";
import { within } from "./deadline";
import { createHost } from "./host";
import { failedClosed, type Stage } from "./pipeline";
import type { Runtime } from "./runtime";
import { standInHooks } from "./stand-in";

export const CLOSE_LIMIT_MS = 2000;

/** Starts the features, and restarts one whenever its settings change. */
export class Features {
  #filesStamp: string | undefined;
  #loading = Promise.resolve();
  readonly #started = new Map<string, { settingsStamp: string; stage?: Stage }>();

  constructor(
    private readonly runtime: Runtime,
    private readonly duty: Duty,
  ) {}

  /** Costs a few `stat` calls when no settings file has changed. */
  refresh(): Promise<void> {
    const stamp = settingsFiles(this.runtime.line.directory).map(stampOf).join();
    if (stamp !== this.#filesStamp) {
      this.#filesStamp = stamp;
      this.#loading = this.#loading.then(() => this.#load());
    }
    return this.#loading;
  }

  async #load(): Promise<void> {
    const layers = readLayers({ directory: this.runtime.line.directory, entries: this.duty.entries });
    this.#report("gimbal", layers.unreadable, " Until then the file is skipped.");
    this.#report("gimbal", layers.misspelt, "");

    for (const feature of this.duty.features) {
      const resolved = resolveSection(feature.section, layers);
      const settingsStamp = JSON.stringify(resolved);
      const earlier = this.#started.get(feature.name);
      if (earlier?.settingsStamp === settingsStamp) continue;
      await within(CLOSE_LIMIT_MS, async () => earlier?.stage?.hooks.close?.());

      if (feature.name === "router") this.runtime.routerSettings = resolved.broken?.raw ?? resolved.settings;
      const off = resolved.invalid && !feature.failsClosed;
      this.#report(feature.name, resolved.problems, off ? ` Until then ${feature.name} is off.` : "");
      const hooks = off
        ? standInHooks(feature)
        : resolved.enabled
          ? await this.#start(feature, resolved.settings, feature.failsClosed ? resolved.broken : undefined)
          : undefined;
      this.#started.set(feature.name, { settingsStamp, stage: hooks && { feature, hooks } });
    }
    this.runtime.pipeline.stages = [...this.#started.values()].flatMap(({ stage }) => stage ?? []);
  }

  async #start(
    feature: Feature,
    settings: unknown,
    broken: Parameters<Feature["start"]>[0]["broken"],
  ): Promise<Hooks | undefined> {
    try {
      return await feature.start({ host: createHost(this.runtime, feature), settings, broken });
    } catch (error) {
      this.runtime.journal.fault(feature, "start", messageOf(error));
      if (feature.failsClosed) return { beforeRequest: () => ({ stop: failedClosed(feature) }) };
      return standInHooks(feature);
    }
  }

  #report(feature: string, problems: readonly Problem[], outcome: string): void {
    if (problems.length === 0) return;
    const summary = problems.map(describeProblem).join(" ") + outcome;
    this.runtime.journal.record(feature, { kind: "settings", summary, notice: "error", onceKey: summary });
  }
}

function stampOf(file: string): string {
  try {
    const stats = statSync(file, { throwIfNoEntry: false });
    return stats ? `${stats.ino}:${stats.size}:${stats.ctimeMs}` : "";
  } catch {
    return "unreadable";
  }
}
