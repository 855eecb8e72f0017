import { dirname } from "node:path";
import { isRecord } from "../is-record";
import { explainIssues } from "./explain-issues";
import type { KeyPath } from "./jsonc-file";
import { type Layer, type Layers, misspeltSections } from "./layers";
import { meantByBadKey, meantSettings } from "./meant";
import { checkValues, mergeSettings, type Values } from "./merge";
import { projectRuleSummary } from "./project-trust";
import { fillReferences, hasReference } from "./references";
import { keysOf } from "./schema-shape";
import type { MeantSetting, Problem, ResolvedSection, Section } from "./section";
import { inItsCase, tidy } from "./tidy";

const MOST_PROJECT_KEYS = 100;
const MOVE_IT = "Move it to the gimbal.jsonc in OpenCode's global config folder.";

/** Merges one section through the layers, key by key, and validates it. Never throws on what users wrote. */
export function resolveSection<Settings>(section: Section<Settings>, from: Layers): ResolvedSection<Settings> {
  const sources = sourcesOf(section, from);
  const usersOwn = sources.filter(({ origin }) => origin !== "project");
  const { settings, raw, errors, refusals, usable, meant: badKeys } = merge(section, sources, from.env);
  const meant = [...badKeys, ...meantSettings(section, from)];
  const misplaced = meant.map(({ problem }) => problem).filter((problem) => problem.key && !errors.includes(problem));
  // A save that failed leaves an empty file, which must not lift a cap.
  const unreadable = [...from.unreadable, ...(section.mustHold && usersOwn.length === 0 ? emptyFiles(from) : [])];
  const faults = [...unreadable, ...errors, ...misplaced];
  const misspelt = from.sections.includes(section.key) ? [] : misspeltSections(from.layers, [section.key]);
  return {
    settings,
    userSettings: usersOwn.length < sources.length ? merge(section, usersOwn, from.env).settings : undefined,
    enabled: !(isRecord(settings) && settings.enabled === false),
    invalid: errors.length > 0,
    usable,
    broken: faults.length > 0 ? { unreadableFile: unreadable.length > 0, raw, meant, problems: faults } : undefined,
    problems: [...errors, ...misplaced, ...refusals, ...misspelt],
  };
}

function emptyFiles({ layers }: Layers): Problem[] {
  return layers
    .filter(({ origin, isBlank }) => origin === "user" && isBlank)
    .map(({ file }) => ({
      file,
      cause: "is empty, so its last caps and guards hold.",
      fix: "Write {} in it to drop them.",
    }));
}

/** Each layer that writes the section, in any letter case, holding that section alone and tidied. */
function sourcesOf({ key, schema }: Section, { layers, models = [] }: Layers): Layer[] {
  return layers.flatMap((layer) =>
    Object.keys(layer.value)
      .filter((written) => inItsCase(written, [key]) && layer.value[written] !== undefined)
      .map((written) => ({
        ...layer,
        value: { [key]: tidy([schema], layer.value[written], models) },
        locate: (path: KeyPath) => layer.locate([written, ...path.slice(1)]),
      })),
  );
}

function merge<Settings>(section: Section<Settings>, sources: Layer[], env: NodeJS.ProcessEnv) {
  const merged = new MergedSection(section);
  for (const layer of sources) {
    const written = layer.value[section.key];
    if (!isRecord(written))
      merged.report(layer, [], "is not an object.", 'Write it in { }, such as { "enabled": false }.');
    else if (layer.origin === "project") merged.addFromProject(layer, written);
    else merged.addFromUser(layer, written, env);
  }
  merged.finish(sources.filter(({ origin }) => origin !== "project"));
  return merged;
}

/** One section, as the layers so far make it. */
class MergedSection<Settings> {
  /** Every key that is valid. */
  settings: Settings;
  usable = true;
  readonly errors: Problem[] = [];
  readonly refusals: Problem[] = [];
  readonly meant: MeantSetting[] = [];
  /** What the user wrote, valid or not, and what was accepted of the project's. */
  #values: Values = {};
  #badFromProject: Values = {};
  #badFromUser = new Set<string>();

  constructor(private readonly section: Section<Settings>) {
    this.settings = section.schema.parse({}, { jitless: true });
  }

  /** A project's bad value shows here only where it would hide nothing of the user's. */
  get raw(): Values {
    return { ...this.#badFromProject, ...this.#values };
  }

  addFromUser(layer: Layer, written: Values, env: NodeJS.ProcessEnv): void {
    const onUnreadable = (path: KeyPath, file: string) =>
      this.report(layer, path, `refers to ${file}, which cannot be read.`, "Correct the path.");
    const scope = { folder: dirname(layer.file), env, onUnreadable };
    const filled = layer.origin === "user" ? tidy([this.section.schema], fillReferences(written, scope), []) : written;
    this.#values = mergeSettings(this.#values, filled as Values);

    const checked = checkValues(this.section.schema, this.#values);
    const faulty = (checked.error?.issues ?? []).flatMap((issue) =>
      issue.code === "unrecognized_keys" && issue.path.length === 0 ? issue.keys : [String(issue.path[0])],
    );
    this.#badFromUser = new Set(faulty);
    const valid = Object.fromEntries(Object.entries(this.#values).filter(([key]) => !this.#badFromUser.has(key)));
    const salvaged = () => checkValues(this.section.schema, { ...Object(this.settings), ...valid }).data;
    this.settings = checked.data ?? salvaged() ?? this.settings;
  }

  addFromProject(layer: Layer, written: Values): void {
    const entries = Object.entries(written);
    if (entries.length > MOST_PROJECT_KEYS) {
      this.report(layer, [], `has more than ${MOST_PROJECT_KEYS} keys.`, "Remove those that are not settings.");
      return;
    }
    for (const [key, value] of entries) {
      const verdict = this.#judge(key, value);
      if ("refusal" in verdict) {
        this.refusals.push(this.#problemAt(layer, [key], `is ignored: ${verdict.refusal}.`, MOVE_IT));
        continue;
      }
      const allowed = { [key]: verdict.value };
      const checked = checkValues(this.section.schema, mergeSettings(Object(this.settings), allowed));
      if (checked.success) {
        this.settings = checked.data;
        this.#values = mergeSettings(this.#values, allowed);
        continue;
      }
      this.#badFromProject = { ...this.#badFromProject, ...allowed };
      for (const { path, cause, fix } of explainIssues(this.section.schema, checked.error.issues)) {
        this.report(layer, path, cause, fix);
      }
    }
  }

  /** The user's layers are judged together, since a later one may complete an earlier one. */
  finish(userLayers: readonly Layer[]): void {
    const { key, schema } = this.section;
    for (const { path, cause, fix } of explainIssues(schema, checkValues(schema, this.#values).error?.issues ?? [])) {
      this.report(userLayers.findLast(({ value }) => holds(value[key], path)) ?? userLayers.at(-1), path, cause, fix);
    }
  }

  report(layer: Layer | undefined, path: KeyPath, cause: string, fix: string): void {
    const problem = this.#problemAt(layer, path, cause, fix);
    this.errors.push(problem);
    const written = layer?.value[this.section.key];
    const key = String(path[0] ?? "");
    const value = isRecord(written) ? written[key] : written;
    // A project's null asks for no limit, so the user's own limit is all that has to hold.
    if (value !== null || layer?.origin !== "project")
      this.meant.push(...meantByBadKey(this.section, [key, value], problem));
    this.usable &&= layer?.origin === "project";
  }

  #judge(key: string, value: unknown): { value: unknown } | { refusal: string } {
    const { schema, fromProject } = this.section;
    if (hasReference(value)) return { refusal: "a project cannot use {env:} or {file:}" };
    // An unknown key goes on to validation, which names the nearest right one.
    if (keysOf(schema).length > 0 && !keysOf(schema).includes(key)) return { value };
    if (this.#badFromUser.has(key))
      return { refusal: "your own value for it is not valid, so they cannot be compared" };
    try {
      const allowed = fromProject?.({ key, value, trusted: this.settings });
      if (allowed !== undefined) return { value: allowed };
    } catch {
      // A rule that cannot judge a value does not let it in.
    }
    const rule = projectRuleSummary(schema, key);
    return { refusal: rule?.startsWith("only") ? `a project may set it ${rule}` : "a project may not set it" };
  }

  #problemAt(layer: Layer | undefined, inner: KeyPath, cause: string, fix: string): Problem {
    const path = [this.section.key, ...inner];
    const position = layer?.locate(path) ?? layer?.locate(path.slice(0, -1));
    return { file: layer?.file ?? "gimbal.jsonc", key: path.join("."), ...position, cause, fix };
  }
}

function holds(value: unknown, [head, ...rest]: KeyPath): boolean {
  if (head === undefined) return value !== undefined;
  return typeof value === "object" && value !== null && holds((value as Values)[head], rest);
}
