import type { ResolvedSection, Section } from "../settings/section";
import type { Decision } from "../store/decisions";
import type { Store } from "../store/store";
import type { ModelId, ModelInfo } from "./model";

/** What OpenCode's config says of a provider. */
export interface ProviderEntry {
  id: string;
  baseUrl: string;
  /** Its models' names within the provider. */
  models: readonly string[];
  /** The whole block, in the form that both lines read. */
  block: Record<string, unknown>;
}

/** OpenCode's global config. Edits keep every other byte, and are backed up first. */
export interface OpenCodeConfig {
  /**
   * Adds the provider, or replaces the one that Gimbal added under this id, and checks that OpenCode then offers it.
   * If not, the file is put back and this throws, naming the layer of config that is in the way.
   */
  addProvider(entry: ProviderEntry, options: { dryRun: boolean }): Promise<{ file: string; changed: boolean }>;
  /** Takes out what `addProvider` added. It throws rather than remove what the user wrote or has changed since. */
  removeProvider(id: string): Promise<{ file: string }>;
}

export interface CliContext {
  directory: string;
  /** The repository's main checkout, also in a worktree of it. The ledger names projects by it. */
  project: string;
  /** The root of the checkout that holds `directory`. */
  checkout: string;
  env: NodeJS.ProcessEnv;
  /** `--json` was given. */
  json: boolean;
  /** Standard output is a terminal, and `NO_COLOR` is unset. */
  color: boolean;
  stdin: NodeJS.ReadStream;
  /** Writes one line to standard output, for a command that streams. Control characters are spelt out. */
  print(line: string): void;
  /** Writes one line to standard error. Control characters and line breaks become spaces. */
  warn(line: string): void;
  store(): Promise<Store>;
  settings<Settings>(section: Section<Settings>): Promise<ResolvedSection<Settings>>;
  /** Sets keys below `path` in the user's own `gimbal.jsonc`, after a backup. Undefined removes one. The rest is kept. */
  saveSettings(path: readonly string[], values: Readonly<Record<string, unknown>>): Promise<{ file: string }>;
  /** `binary` names the executable, if it is not the one on PATH. */
  openCodeConfig(binary?: string): Promise<OpenCodeConfig>;
  /** What every feature adds to `gimbal usage` for this range. */
  usageNotes(range: { fromMs: number; toMs: number }): Promise<CliReport[]>;
}

export interface CliResult {
  /** Printed under `--json`. */
  data?: unknown;
  /** Printed otherwise. */
  text?: string;
  /** 1 is a failed check. For bad usage, throw a `GimbalError` with the code `usage`. */
  exitCode?: number;
}

export interface CliInput {
  args: readonly string[];
  /** Those of `args` that came after `--`. */
  operands?: readonly string[];
  options: Readonly<Record<string, string | boolean | undefined>>;
}

/** A command as data, so that `--help` loads none of its code: import that inside `run`. */
export interface CliCommand {
  /** With its arguments: `remove <provider> [name]`. */
  usage: string;
  summary: string;
  examples?: readonly string[];
  options?: readonly { flags: string; description: string; choices?: readonly string[]; default?: string }[];
  subcommands?: readonly CliCommand[];
  run?(input: CliInput, context: CliContext): Promise<CliResult>;
}

/** A feature's part of a shared report. `key` names it under `--json`. */
export interface CliReport {
  key: string;
  title: string;
  data: unknown;
  lines: readonly string[];
  /** Amounts for the usage page to draw. */
  bars?: readonly { label: string; usd: number }[];
  /** `gimbal usage` ends with it, whole. Of any other report it prints the first line. */
  isAdvice?: boolean;
}

/** Something that `gimbal doctor` found. */
export interface DoctorFault {
  message: string;
  fix: string;
  /** Absent: it is an error, and `doctor` exits with 1. */
  status?: "warning";
}

export interface DoctorFacts {
  /** The models that OpenCode offers here, if it could be asked. */
  models?: readonly ModelInfo[];
  /** The models that any feature's settings name. */
  namedModels: readonly ModelId[];
}

/** The default export of a feature's `./cli`. */
export interface CliModule {
  commands?: readonly CliCommand[];
  status?(context: CliContext): Promise<CliReport | undefined>;
  /** Runs only while the feature is switched on. */
  doctor?(context: CliContext, facts: DoctorFacts): Promise<readonly DoctorFault[]>;
  /** Adds to `gimbal why` what the store may not hold. `decisions` are the feature's own in that turn, at least one. */
  why?(context: CliContext, decisions: readonly Decision[]): Promise<CliReport | undefined>;
  usageNotes?(context: CliContext, range: { fromMs: number; toMs: number }): Promise<CliReport[]>;
}
