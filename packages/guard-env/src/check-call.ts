import { basename, join } from "node:path";
import { isRecord, type ToolCall } from "@opencode-gimbal/core";
import { listFolder } from "@opencode-gimbal/files";
import {
  type Action,
  commandsIn,
  type Effect,
  effectsOf,
  gitCall,
  type SimpleCommand,
} from "@opencode-gimbal/processes/script";
import { replacementsOf } from "./edits";
import type { StagingPlan } from "./git/check-staging";
import { stagingOf } from "./git/staging";
import { statOf, textOf } from "./learn/disk";
import type { Closure } from "./learn/vault";
import { isDotenv, isSecretThroughout } from "./paths/file-names";
import type { PathPolicy } from "./paths/path-policy";
import { placeholdersIn } from "./placeholder";
import { touchesOnlyPlainKeys } from "./plain-keys";
import type { Block } from "./refusals";

export type Call = Pick<ToolCall, "name" | "kind" | "input" | "paths" | "directory" | "command">;

export interface Verdict {
  block?: Block;
  /** The absolute paths that the call names or may read, to learn from before its result passes. */
  named: string[];
  /** What git must be asked about before the call may run. */
  staging?: StagingPlan;
}

export interface Checker {
  policy: PathPolicy;
  closureOf(path: string): Closure | undefined;
  /** The person has opened it with `/guard allow`. */
  isOpened(path: string): boolean;
  env: NodeJS.ProcessEnv;
}

const LONGEST_PATH = 1024;
const WRITING_TOOL = /(?<!todo)write|edit|create|update|patch|replace|save|move|delete|^execute$/i;
const INTERPRETER = /^(?:node|bun|deno|tsx|python[\d.]*|ruby|perl|php)$/;
const OPENCODE_CONFIG = /^opencode\.jsonc?$/i;
const MENTIONS_GIMBAL = /gimbal|guard-?env/i;

/** Decides whether a tool call may run. */
export function checkCall(call: Call, checker: Checker): Verdict {
  const text = textIn(call);
  const commands = commandsOf(call, checker);
  if (!commands) return { block: { rule: "limit", limit: "is over 1 MB long or too deeply nested" }, named: [] };
  const effects = callEffects(call, commands, checker);
  const named = effects.map(({ path }) => path);
  const command = commands.map(personsCommand).find(Boolean);
  if (command) return { block: { rule: "command", command }, named };
  for (const effect of effects) {
    const block = judge(effect, text, checker);
    if (block) return { block, named };
  }
  const placeholder = mayWrite(call) ? strayPlaceholder(text, call.kind === "shell" ? [] : named) : undefined;
  if (placeholder !== undefined) return { block: { rule: "placeholder", placeholder }, named };
  return { named, staging: stagingPlan(commands, effects, checker) };
}

/** The same as a verdict's `named`. After the call, its globs and links may lead to more. */
export function pathsNamed(call: Call, checker: Checker): string[] {
  return callEffects(call, commandsOf(call, checker) ?? [], checker).map(({ path }) => path);
}

/** All the text of the call's arguments. */
export const textIn = ({ input }: Call): string => stringsIn(input).join("\n");

/** Undefined for a command that is past the limits. */
function commandsOf({ command, directory }: Call, { policy, env }: Checker): SimpleCommand[] | undefined {
  return command === undefined ? [] : commandsIn(command, { directory, env, resolve: policy.resolve });
}

function callEffects(call: Call, commands: SimpleCommand[], checker: Checker): Effect[] {
  return call.command === undefined ? toolEffects(call, checker) : shellEffects(call.command, commands, checker);
}

/** `opencode run --command guard` would let the agent type what only the person may. */
function personsCommand({ name, args }: SimpleCommand): string | undefined {
  return name.startsWith("opencode") ? /--command[= ](guard|cap)\b/.exec(args.join(" "))?.[1] : undefined;
}

function stagingPlan(commands: SimpleCommand[], effects: Effect[], checker: Checker): StagingPlan | undefined {
  const stagings = commands.flatMap((command) => stagingOf(command) ?? []);
  if (stagings.length === 0) return undefined;
  const newRepositories = commands
    .map(gitCall)
    .filter(({ verb }) => verb === "init")
    .map(({ directory }) => directory);
  const copies = effects.flatMap((effect) => (checker.closureOf(effect.path) && targetOf(effect)) || []);
  return { stagings, newRepositories, copies };
}

const targetOf = ({ path, to }: Effect) => to && (statOf(to)?.isDirectory() ? join(to, basename(path)) : to);

const mayWrite = ({ kind, name }: Call) =>
  ["write", "edit", "patch", "shell"].includes(kind) || (kind === "other" && WRITING_TOOL.test(name));

function stringsIn(value: unknown): string[] {
  if (typeof value === "string") return [value];
  return Array.isArray(value) || isRecord(value) ? Object.values(value).flatMap(stringsIn) : [];
}

/** A placeholder that a file already holds as text, as documentation may, stands for nothing. */
function strayPlaceholder(text: string, files: string[]): string | undefined {
  const used = placeholdersIn(text);
  const held = used.length > 0 ? files.map((file) => textOf(file) ?? "") : [];
  return used.find((placeholder) => held.length === 0 || !held.every((content) => content.includes(placeholder)));
}

function toolEffects(call: Call, { policy }: Checker): Effect[] {
  const action: Action = mayWrite(call) ? "overwrite" : call.kind === "list" ? "inspect" : "read";
  // Tools that Gimbal does not know, such as an MCP server's, name their files in the usual ways.
  const guessed = Object.entries(call.kind === "other" || call.kind === "fetch" ? call.input : {})
    .filter(([key]) => /path|file|source|destination|^ur[il]$/i.test(key))
    .flatMap(([, value]) => stringsIn(value));
  return [...call.paths, ...guessed]
    .filter(mayBePath)
    .map((path) => ({ action, path: policy.resolve(path, call.directory), changes: replacementsOf(call, path) }));
}

const mayBePath = (word: string) => word !== "" && word.length <= LONGEST_PATH && !word.includes("\n");

function shellEffects(source: string, commands: SimpleCommand[], { policy }: Checker): Effect[] {
  const tested = new Set<string>();

  return commands.flatMap((command) => {
    const absolute = (path: string) => policy.resolve(path, command.directory);
    if (command.name === "test" || command.name === "[") {
      if (command.args.some((arg) => /^-[efs]$/.test(arg))) for (const arg of command.args) tested.add(absolute(arg));
    }
    return [...effectsOf(command), ...inlineCodeEffects(command)]
      .filter(({ path }) => mayBePath(path))
      .map(({ action, path, to, ...rest }): Effect => {
        // `[ -f .env ] || cp .env.example .env` creates the file only where it is missing.
        const isGuarded = action === "overwrite" && tested.has(absolute(path)) && /\|\||!|-not\b/i.test(source);
        return { ...rest, action: isGuarded ? "append" : action, path: absolute(path), to: to && absolute(to) };
      });
  });
}

/** What inline code does with the paths that it quotes is unknown. */
function inlineCodeEffects({ name, args, input }: SimpleCommand): Effect[] {
  if (!INTERPRETER.test(name)) return [];
  const quoted = [...args, input].join("\n").match(/(?<=["'`])[\w~./@-]{1,300}(?=["'`])/g) ?? [];
  return [...new Set(quoted)].map((path) => ({ action: "use", path }));
}

function judge(effect: Effect, callText: string, { policy, closureOf, isOpened }: Checker): Block | undefined {
  const { action, path, fromHistory } = effect;
  if (action === "inspect") return undefined;
  const changes = action === "append" || action === "overwrite" || action === "remove";
  const isFolder = statOf(path)?.isDirectory() === true;
  if ((changes || action === "use") && policy.isGimbals(path)) {
    const holdsSettings = () => !isFolder || listFolder(path).some(({ name }) => /^gimbal\./i.test(name));
    if (action === "remove" ? holdsSettings() : !isFolder) return { rule: "settings", path };
  }
  if (changes && OPENCODE_CONFIG.test(basename(path))) {
    const mentioned = `${textOf(path)}\n${callText.replaceAll(path, "")}`;
    if (MENTIONS_GIMBAL.test(mentioned)) return { rule: "settings", path };
  }
  if (action === "use" || action === "append") return undefined;
  const wasSecret = fromHistory && !isFolder && policy.kindOf(path) === "secret" && !policy.allowedBy(path);
  const closure = closureOf(path) ?? (wasSecret && !isOpened(path) ? "holds-secrets" : undefined);
  if (!closure || (closure === "holds-secrets" && action !== "send" && isPlainSetting(effect))) return undefined;
  // A copy or a move is harmless where the guard covers the new name too.
  const target = targetOf(effect);
  if (target === "/dev/null" ? !changes : target && isCovered(target, closure, policy)) return undefined;
  if (changes) return statOf(path)?.size === 0 ? undefined : { rule: "overwrite", path, closure };
  return { rule: action === "read" ? "read" : "send", path, closure };
}

/** A file that is closed for another reason than its values would be open under a name that is judged by them. */
function isCovered(target: string, closure: Closure, policy: PathPolicy): boolean {
  if (policy.isDenied(target)) return true;
  if (policy.kindOf(target) !== "secret" || policy.allowedBy(target) === "user") return false;
  return closure === "holds-secrets" || (closure === "key-file" && isSecretThroughout(target));
}

function isPlainSetting({ path, changes = [] }: Effect): boolean {
  const text = changes.length > 0 && isDotenv(path) ? textOf(path) : undefined;
  return text !== undefined && changes.every((change) => touchesOnlyPlainKeys(text, change));
}
