import { dirname } from "node:path";
import { isRecord } from "../is-record";
import { explainIssues } from "./explain-issues";
import type { KeyPath } from "./jsonc-file";
import type { Layer, Layers } from "./layers";
import { fillReferences, hasReference } from "./references";
import type { Problem, ResolvedSection, Section } from "./section";

type Values = Record<string, unknown>;

/** Merges one section through the layers, key by key, and validates it. Never throws on what users wrote. */
export function resolveSection<Settings>(
  section: Section<Settings>,
  { layers, unreadable, env }: Layers,
): ResolvedSection<Settings> {
  const sources = layers.filter(({ value }) => value[section.key] !== undefined);
  const errors: Problem[] = [];
  const refusals: Problem[] = [];
  const problemAt = (layer: Layer | undefined, inner: KeyPath, cause: string, fix: string): Problem => {
    const path = [section.key, ...inner];
    const position = layer?.locate(path) ?? layer?.locate(path.slice(0, -1));
    return { file: layer?.file ?? "gimbal.jsonc", key: path.join("."), ...position, cause, fix };
  };

  let raw: Values = {};
  let checked = check(section, raw);
  if (!checked.success) throw checked.error;
  let settings = checked.data;

  const fromProject = (layer: Layer, written: Values): Values => {
    const accepted = Object.entries(written).flatMap(([key, value]) => {
      const refuse = (cause: string) => {
        refusals.push(
          problemAt(layer, [key], cause, "Move it to the gimbal.jsonc in OpenCode's global config folder."),
        );
        return [];
      };
      if (hasReference(value)) return refuse("is ignored: a project cannot use {env:} or {file:}.");
      if (!section.fromProject || !isKnownKey(section, key)) return [[key, value]];
      const allowed = section.fromProject({ key, value, trusted: settings });
      if (allowed !== undefined) return [[key, allowed]];
      return refuse("is ignored: a project cannot loosen a guard or a cap, or set an endpoint or an account.");
    });
    return Object.fromEntries(accepted);
  };

  const fromUser = (layer: Layer, written: Values): Values =>
    fillReferences(written, {
      folder: dirname(layer.file),
      env,
      onUnreadable: (path, file) =>
        errors.push(problemAt(layer, path, `refers to ${file}, which cannot be read.`, "Correct the path.")),
    }) as Values;

  for (const layer of sources) {
    const written = layer.value[section.key];
    if (!isRecord(written)) {
      errors.push(problemAt(layer, [], "is not an object.", 'Write it in { }, such as { "enabled": false }.'));
      continue;
    }
    const read = { project: fromProject, user: fromUser, options: () => written }[layer.origin];
    raw = mergeSettings(raw, read(layer, written));
    checked = check(section, raw);
    settings = checked.data ?? settings;
  }

  for (const { path, cause, fix } of explainIssues(section.schema, checked.error?.issues ?? [])) {
    const author = sources.findLast(({ value }) => holds(value[section.key], path)) ?? sources.at(-1);
    errors.push(problemAt(author, path, cause, fix));
  }

  const faults = [...unreadable, ...errors];
  return {
    settings,
    enabled: !(isRecord(settings) && settings.enabled === false),
    invalid: errors.length > 0,
    broken: faults.length > 0 ? { unreadableFile: unreadable.length > 0, raw, problems: faults } : undefined,
    problems: [...errors, ...refusals],
  };
}

/** Compiling a parser, as zod does by default, costs more at start-up than these few uses save. */
function check<Settings>({ schema }: Section<Settings>, values: Values) {
  return schema.safeParse(values, { jitless: true });
}

/** An unknown key goes on to validation, which names the nearest right one. */
function isKnownKey(section: Section<unknown>, key: string): boolean {
  const issues = check(section, { [key]: undefined }).error?.issues ?? [];
  return !issues.some(({ code, path }) => code === "unrecognized_keys" && path.length === 0);
}

/** Objects merge; lists and plain values replace. */
export function mergeSettings(under: Values, over: Values): Values {
  const merged = new Map(Object.entries(under));
  for (const [key, value] of Object.entries(over)) {
    const earlier = merged.get(key);
    merged.set(key, isRecord(earlier) && isRecord(value) ? mergeSettings(earlier, value) : value);
  }
  return Object.fromEntries(merged);
}

function holds(value: unknown, [head, ...rest]: KeyPath): boolean {
  if (head === undefined) return value !== undefined;
  return typeof value === "object" && value !== null && holds((value as Values)[head], rest);
}
