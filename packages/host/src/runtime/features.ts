import { existsSync, statSync } from "node:fs";
import {
  bestEffort,
  describeProblem,
  type Feature,
  type Hooks,
  type Host,
  type Layers,
  messageOf,
  type Problem,
  type ResolvedSection,
  readLayers,
  resolveSection,
  settingsFiles,
} from "@opencode-gimbal/core";
import { stampOf } from "@opencode-gimbal/files";
import type { Assignment } from "../registry";
import { within } from "./deadline";
import type { Journal } from "./journal";
import { failedClosed, type Pipeline, type Stage } from "./pipeline";

const CLOSE_LIMIT_MS = 2000;

interface Dependencies {
  directory: string;
  assignment: Assignment;
  journal: Journal;
  pipeline: Pipeline;
  /** Empty until OpenCode's catalog has loaded. */
  modelNames(): readonly string[];
  hostFor(name: string, closed: AbortSignal): Host;
}

interface Started {
  /** Absent after a fault, so that the next change of any file tries again. */
  settingsStamp?: string;
  closing?: AbortController;
  stage?: Stage;
}

/** Starts the features, and restarts one whenever its settings change. */
export class Features {
  #filesStamp: string | undefined;
  #loading = Promise.resolve();
  readonly #started = new Map<string, Started>();

  constructor(private readonly uses: Dependencies) {}

  /** Costs a few `stat` calls when no settings file has changed. A load that fails is tried again next time. */
  refresh(): Promise<void> {
    const stamp = [...settingsFiles(this.uses.directory).map(stampOfFile), ...this.uses.modelNames()].join();
    if (stamp === this.#filesStamp) return this.#loading;
    this.#filesStamp = stamp;
    const loading = this.#loading.then(() => this.#load());
    this.#loading = loading.catch(() => {
      this.#filesStamp = undefined;
    });
    return loading;
  }

  async close(): Promise<void> {
    await Promise.all([...this.#started.values()].map(stop));
  }

  async #load(): Promise<void> {
    const { directory, assignment, pipeline, journal } = this.uses;
    const sections = assignment.features.map(({ section }) => section.key);
    const layers = {
      ...readLayers({ directory, entries: assignment.entries, sections }),
      models: this.uses.modelNames(),
    };
    this.#report("gimbal", layers.unreadable, " Until then the file is skipped, though caps and guards still hold.");
    this.#report("gimbal", layers.misspelt, "");

    for (const feature of assignment.features) {
      try {
        await this.#restartIfChanged(feature, layers);
      } catch (error) {
        journal.fault(feature.name, "reading its settings", messageOf(error));
        if (!this.#started.has(feature.name)) this.#started.set(feature.name, { stage: refusing(feature) });
      }
    }
    pipeline.stages = [...this.#started.values()].flatMap(({ stage }) => stage ?? []);
  }

  async #restartIfChanged(feature: Feature, layers: Layers): Promise<void> {
    const resolved = resolveSection(feature.section, layers);
    const settingsStamp = JSON.stringify(resolved);
    const earlier = this.#started.get(feature.name);
    if (earlier?.settingsStamp === settingsStamp) return;
    if (earlier) await stop(earlier);
    const closing = new AbortController();
    const stage = await this.#start(feature, resolved, this.uses.hostFor(feature.name, closing.signal));
    this.#started.set(feature.name, { settingsStamp, closing, stage });
  }

  async #start(feature: Feature, resolved: ResolvedSection<unknown>, host: Host): Promise<Stage | undefined> {
    const { settings, userSettings, broken, enabled, usable, problems } = resolved;
    const attempt = async (moment: string, start: () => Hooks | undefined | Promise<Hooks | undefined>) => {
      try {
        return { hooks: await start() };
      } catch (error) {
        this.uses.journal.fault(feature.name, moment, messageOf(error));
        return undefined;
      }
    };
    let spareHooks: Promise<Hooks | undefined> | undefined;
    const spare = () => {
      const raw = broken?.raw ?? Object(settings);
      spareHooks ??= attempt("whenBroken", () => feature.whenBroken?.({ host, raw })).then((made) => made?.hooks);
      return spareHooks;
    };

    const isOff = !usable && !feature.failsClosed;
    this.#report(feature.name, problems, isOff ? ` Until then ${feature.name} is off.` : "");
    if (!isOff) {
      if (!enabled) return undefined;
      const given = { host, settings, userSettings, broken: feature.failsClosed ? broken : undefined };
      const started = await attempt("start", () => feature.start(given));
      if (started) return started.hooks && { feature, hooks: started.hooks, spare };
    }
    const hooks = await spare();
    return refusing(feature) ?? (hooks && { feature, hooks });
  }

  #report(feature: string, problems: readonly Problem[], outcome: string): void {
    if (problems.length === 0) return;
    const summary = problems.map(describeProblem).join(" ") + outcome;
    this.uses.journal.record(feature, { kind: "settings", summary, notice: "error", onceKey: summary });
  }
}

/** What takes the place of a guard or a cap that cannot run. */
function refusing(feature: Feature): Stage | undefined {
  const hooks: Hooks = { beforeRequest: () => ({ stop: failedClosed(feature) }) };
  return feature.failsClosed ? { feature, hooks } : undefined;
}

async function stop({ closing, stage }: Started): Promise<void> {
  closing?.abort();
  await within(CLOSE_LIMIT_MS, async () => stage?.hooks.close?.());
}

function stampOfFile(file: string): string {
  return bestEffort(() => (existsSync(file) ? stampOf(statSync(file)) : "")) ?? "unreadable";
}
