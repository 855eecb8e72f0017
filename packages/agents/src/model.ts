import type { Rule } from "./permissions/rules";

export const FORMAT_NAMES = [
  "opencode",
  "opencode2",
  "claude",
  "cursor",
  "windsurf",
  "codex",
  "copilot",
  "json",
] as const;
export type FormatName = (typeof FORMAT_NAMES)[number];

export const KINDS = ["agent", "command", "skill", "rule", "mcp"] as const;
export type Kind = (typeof KINDS)[number];

/** The name of the rule that a project's main instruction file holds, whatever the tool calls that file. */
export const MAIN_RULE = "AGENTS";

export interface Agent {
  kind: "agent";
  name: string;
  /** A name for display. */
  title?: string;
  description?: string;
  prompt: string;
  mode: "primary" | "subagent" | "all";
  model?: string;
  variant?: string;
  temperature?: number;
  steps?: number;
  color?: string;
  hidden?: boolean;
  disabled?: boolean;
  permissions: readonly Rule[];
}

export interface Command {
  kind: "command";
  name: string;
  description?: string;
  /** Its first argument is `$1`, and `\$1` is a price. */
  prompt: string;
  argumentHint?: string;
  agent?: string;
  model?: string;
  subtask?: boolean;
  /** The model cannot start it. */
  personOnly?: boolean;
}

export interface Skill {
  kind: "skill";
  name: string;
  description: string;
  prompt: string;
  /** The model cannot start it. */
  personOnly?: boolean;
  /** The optional keys that all tools share, such as `license`. */
  shared: Record<string, unknown>;
  files: { path: string; bytes: Buffer; executable: boolean }[];
}

export interface Instruction {
  kind: "rule";
  name: string;
  description?: string;
  prompt: string;
  when: "always" | "glob" | "model" | "manual";
  globs: string[];
}

/** Any of its strings may refer to a variable, as `{env:NAME}`. */
export interface Server {
  kind: "mcp";
  name: string;
  command?: string;
  args: string[];
  env: Record<string, string>;
  url?: string;
  sse?: boolean;
  headers: Record<string, string>;
  disabled?: boolean;
}

export type Definition = Agent | Command | Skill | Instruction | Server;

/** A difference in meaning between a definition and what was written for it. */
export interface Loss {
  effect: "widened" | "narrowed" | "dropped" | "changed";
  key: string;
  detail: string;
}

/** A definition, with where it was read. */
export interface Source<Value extends Definition = Definition> {
  definition: Value;
  format: FormatName;
  file: string;
  /** The keys that have no place in the model. */
  extras: Record<string, unknown>;
  /** What reading alone has cost. */
  losses: Loss[];
  /** Mistakes that did not stop the reading. With `rejected`, the file's own tool refuses it. */
  remarks: { line?: number; cause: string; rejected?: boolean }[];
}

export interface Problem {
  file: string;
  line?: number;
  cause: string;
}

/** A whole file, or our part of one that is also the person's. */
export interface Place {
  path: string;
  /** The text between two comments that hold this name. */
  name?: string;
  /** One key of a JSON file. */
  key?: string[];
}

export type Output = Place & { content: string | Buffer; executable?: boolean };

export interface Conversion {
  outputs: Output[];
  losses: Loss[];
}

export const loss = (effect: Loss["effect"], key: string, detail: string): Loss => ({ effect, key, detail });
