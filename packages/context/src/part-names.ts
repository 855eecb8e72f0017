import { relative, resolve } from "node:path";
import type { RequestBlock } from "@opencode-gimbal/core";
import { homeFolder, isInside } from "@opencode-gimbal/files";

export const KINDS = {
  system: "System prompt",
  instructions: "Instructions",
  tools: "Tool schemas",
  mcp: "MCP schemas",
  file: "Files read",
  command: "Commands",
  tool: "Other tool calls",
  reasoning: "Reasoning",
  message: "Messages",
  image: "Images",
  earlier: "No longer there",
} as const;

export type PartKind = keyof typeof KINDS;

export interface PartName {
  kind: PartKind;
  name: string;
}

export const keyOf = ({ kind, name }: PartName): string => `${kind} ${name}`;

const MOST_WORDS = 3;
const LONGEST_NAME = 200;
/** A subcommand, a small number or a path. A flag, an address or any other word might be, or carry, a password. */
const PLAIN_WORD = /^(?:[a-z][a-z:_-]{0,19}|\d{1,5}|[\w.~/-]{0,80}(?:\/[\w.-]{0,30}|\.[a-z]{1,5}))$/;
const PREAMBLE = /^(?:\s*(?:cd\s+\S+\s*(?:&&|;)|\w+=(?:"[^"]*"|'[^']*'|\S*)\s))*/;

/** The part that a block belongs to. A tool's call and its result are one part. */
export function partOf({ kind, name = "", call }: RequestBlock, checkout: string): PartName {
  if (kind === "user" || kind === "assistant") return { kind: "message", name: kind };
  if (kind === "instructions") return { kind, name: name === "skills" ? name : shortPath(name, checkout) };
  if (kind !== "call" && kind !== "result") return { kind, name: name.slice(0, LONGEST_NAME) };
  const [path] = call?.paths ?? [];
  if (call?.kind === "read" && path) return { kind: "file", name: shortPath(path, checkout) };
  if (call?.command) return { kind: "command", name: commandName(call.command) };
  return { kind: "tool", name: (call?.name ?? "unknown").slice(0, LONGEST_NAME) };
}

/** The first few plain words, such as `npm run build`. */
export function commandName(command: string): string {
  const [program = "", ...rest] = command.slice(0, 1000).replace(PREAMBLE, "").trim().split(/\s+/, MOST_WORDS);
  const end = rest.findIndex((word) => !PLAIN_WORD.test(word));
  return /^[\w.~/+-]{1,80}$/.test(program)
    ? [program, ...rest.slice(0, end < 0 ? undefined : end)].join(" ")
    : "a script";
}

function shortPath(written: string, checkout: string): string {
  const path = resolve(checkout, written);
  if (isInside({ path, folder: checkout })) return relative(checkout, path).slice(-LONGEST_NAME) || ".";
  return (isInside({ path, folder: homeFolder() }) ? `~/${relative(homeFolder(), path)}` : path).slice(-LONGEST_NAME);
}
