import { basename, join } from "node:path";
import { homeFolder, isRecord, type ToolCall } from "@opencode-gimbal/core";
import { listFolder, readSmallFile, statOf } from "./learn/disk";
import type { Vault } from "./learn/vault";
import type { PathPolicy } from "./paths/path-policy";
import { placeholdersIn } from "./placeholder";
import type { Block } from "./refusals";
import { commandsOf, type SimpleCommand, TooNested } from "./shell/commands";
import { type Action, type Effect, effectsOf } from "./shell/effects";

export type Call = Pick<ToolCall, "name" | "kind" | "input" | "paths" | "directory" | "command">;

export interface Verdict {
  block?: Block;
  /** The absolute paths that the call names or may read, to learn from before its result passes. */
  named: string[];
}

export interface Checker {
  policy: PathPolicy;
  vault: Pick<Vault, "isClosed">;
  env: NodeJS.ProcessEnv;
}

const LONGEST_COMMAND = 1_000_000;
const LONGEST_PATH = 1024;
const WRITING_TOOL = /(?<!todo)write|edit|create|update|patch|replace|save|move|delete|^execute$/i;
const INTERPRETER = /^(?:node|bun|deno|tsx|python[\d.]*|ruby|perl|php)$/;
const OPENCODE_CONFIG = /^opencode\.jsonc?$/i;
const MENTIONS_GIMBAL = /gimbal|guard-?env/i;

/** Decides whether a tool call may run. */
export function checkCall(call: Call, checker: Checker): Verdict {
  const text = stringsIn(call.input).join("\n");
  const effects = callEffects(call, checker);
  if (!effects) return { block: { rule: "limit", limit: "is over 1 MB long or too deeply nested" }, named: [] };
  const named = effects.map(({ path }) => path);
  for (const effect of effects) {
    const block = judge(effect, text, checker);
    if (block) return { block, named };
  }
  const placeholder = mayWrite(call) ? strayPlaceholder(text, call.kind === "shell" ? [] : named) : undefined;
  return { block: placeholder === undefined ? undefined : { rule: "placeholder", placeholder }, named };
}

/** The same as a verdict's `named`. After the call, its globs and links may lead to more. */
export function pathsNamed(call: Call, checker: Checker): string[] {
  return callEffects(call, checker)?.map(({ path }) => path) ?? [];
}

/** Undefined for a command that is past the limits. */
function callEffects(call: Call, checker: Checker): Effect[] | undefined {
  try {
    return call.command === undefined ? toolEffects(call, checker) : shellEffects(call.command, call, checker);
  } catch (error) {
    if (error instanceof TooNested) return undefined;
    throw error;
  }
}

const mayWrite = ({ kind, name }: Call) =>
  ["write", "edit", "patch", "shell"].includes(kind) || (kind === "other" && WRITING_TOOL.test(name));

function stringsIn(value: unknown): string[] {
  if (typeof value === "string") return [value];
  return Array.isArray(value) || isRecord(value) ? Object.values(value).flatMap(stringsIn) : [];
}

/** A placeholder that a file already holds as text, as documentation may, stands for nothing. */
function strayPlaceholder(text: string, files: string[]): string | undefined {
  const used = placeholdersIn(text);
  const held = used.length > 0 ? files.map((file) => readSmallFile(file)?.text ?? "") : [];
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
    .map((path) => ({ action, path: policy.resolve(path, call.directory) }));
}

const mayBePath = (word: string) => word !== "" && word.length <= LONGEST_PATH && !word.includes("\n");

function shellEffects(source: string, { directory }: Call, { policy, env }: Checker): Effect[] {
  if (source.length > LONGEST_COMMAND) throw new TooNested();
  const variables = new Map(
    Object.entries({ ...env, HOME: homeFolder(env) }).map(([name, value = ""]) => [name, [value]]),
  );
  const list = (folder: string) => listFolder(folder).map(({ name }) => name);
  const commands = commandsOf(source, { directory, variables, resolve: policy.resolve, list });
  const tested = new Set<string>();

  return commands.flatMap((command) => {
    const absolute = (path: string) => policy.resolve(path, command.directory);
    if (command.name === "test" || command.name === "[") {
      if (command.args.some((arg) => /^-[efs]$/.test(arg))) for (const arg of command.args) tested.add(absolute(arg));
    }
    return [...effectsOf(command), ...inlineCodeEffects(command)]
      .filter(({ path }) => mayBePath(path))
      .map(({ action, path, to, fromHistory }): Effect => {
        // `[ -f .env ] || cp .env.example .env` creates the file only where it is missing.
        const isGuarded = action === "overwrite" && tested.has(absolute(path)) && /\|\||!/.test(source);
        return { action: isGuarded ? "append" : action, path: absolute(path), to: to && absolute(to), fromHistory };
      });
  });
}

/** What inline code does with the paths that it quotes is unknown. */
function inlineCodeEffects({ name, args, input }: SimpleCommand): Effect[] {
  if (!INTERPRETER.test(name)) return [];
  const quoted = [...args, input].join("\n").match(/(?<=["'`])[\w~./@-]{1,300}(?=["'`])/g) ?? [];
  return [...new Set(quoted)].map((path) => ({ action: "use", path }));
}

function judge(
  { action, path, to, fromHistory }: Effect,
  callText: string,
  { policy, vault }: Checker,
): Block | undefined {
  if (action === "inspect") return undefined;
  const changes = action === "append" || action === "overwrite" || action === "remove";
  const isFolder = statOf(path)?.isDirectory() === true;
  if ((changes || action === "use") && policy.isGimbals(path)) {
    const holdsSettings = () => !isFolder || listFolder(path).some(({ name }) => /^gimbal\./i.test(name));
    if (action === "remove" ? holdsSettings() : !isFolder) return { rule: "settings", path };
  }
  if (changes && OPENCODE_CONFIG.test(basename(path))) {
    const mentioned = `${readSmallFile(path)?.text}\n${callText.replaceAll(path, "")}`;
    if (MENTIONS_GIMBAL.test(mentioned)) return { rule: "settings", path };
  }
  if (action === "use" || action === "append") return undefined;
  if (!vault.isClosed(path) && !(fromHistory && !isFolder && policy.kindOf(path) === "secret")) return undefined;
  // A copy or a move is harmless where the guard covers the new name too.
  const target = to && (statOf(to)?.isDirectory() ? join(to, basename(path)) : to);
  if (target && (target === "/dev/null" ? !changes : policy.kindOf(target) === "secret")) return undefined;
  if (changes) return statOf(path)?.size === 0 ? undefined : { rule: "overwrite", path };
  return { rule: action === "read" ? "read" : "send", path };
}
