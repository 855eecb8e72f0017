import type * as z from "zod";

/** Something wrong in a settings file. It never quotes a value, which may be a secret. */
export interface Problem {
  file: string;
  /** Such as `fallback.chains`. Absent when the whole file is at fault. */
  key?: string;
  line?: number;
  column?: number;
  cause: string;
  fix: string;
}

/** A feature's part of `gimbal.jsonc`. Make one with `defineSection`. */
export interface Section<Settings = unknown> {
  key: string;
  /** A strict object that accepts `{}`, with `enabled: enabledSetting` among its keys. */
  schema: z.ZodType<Settings>;
  /** Keys that a mistake must never lose in silence, such as a cap. `BrokenSettings.meant` tells of them. */
  mustHold?: readonly string[];
  /**
   * Judges one top-level key that a project wrote, given the settings so far. Returns the value to merge, or undefined
   * to refuse it. `defineSection` derives it from the schema's rules. A section written without it refuses every key.
   */
  fromProject?(entry: { key: string; value: unknown; trusted: Settings }): unknown;
}

/** Text that was meant as one of a section's `mustHold` keys, and has not taken effect. */
export interface MeantSetting {
  /** Absent when it is not clear which was meant. */
  key?: string;
  /** Not validated. Absent when it cannot be read with certainty. */
  value?: unknown;
  problem: Problem;
}

export interface BrokenSettings {
  /** A file could not be read or parsed, so what it sets is unknown. */
  unreadableFile: boolean;
  /** The section as merged from what could be read, not validated. */
  raw: Readonly<Record<string, unknown>>;
  /** The feature must make each of these hold, or stop the work. */
  meant?: readonly MeantSetting[];
  problems: readonly Problem[];
}

export interface ResolvedSection<Settings> {
  /** When the section is broken: the keys that are valid, and the defaults for the rest. */
  settings: Settings;
  /** The same without what the project sets. Absent when it sets nothing. */
  userSettings?: Settings;
  enabled: boolean;
  /** The section itself is wrong. A file that cannot be parsed is skipped instead, and shows in `broken` alone. */
  invalid: boolean;
  /** False when the user's own settings are wrong. A project's bad value is only left out. */
  usable: boolean;
  broken?: BrokenSettings;
  /** All that the person should hear about this section, refused project keys included. */
  problems: readonly Problem[];
}

export function describeProblem({ file, key, line, column, cause, fix }: Problem): string {
  const place = line === undefined ? file : `${file}:${line}:${column ?? 1}`;
  return `${place}: ${key ? `${key} ` : ""}${cause} ${fix}`;
}
