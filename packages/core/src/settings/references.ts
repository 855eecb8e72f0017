import { readFileSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { isRecord } from "../is-record";
import { homeFolder } from "../paths";
import { decodeText } from "../text";
import type { KeyPath } from "./jsonc-file";

const REFERENCE = /\{(env|file):([^{}]+)\}/g;
const MAX_FILE_BYTES = 1024 * 1024;

export function hasReference(value: unknown): boolean {
  return JSON.stringify(value ?? null).search(/\{(env|file):/) >= 0;
}

export interface ReferenceScope {
  /** Relative `{file:}` paths start here. */
  folder: string;
  env: NodeJS.ProcessEnv;
  onUnreadable(path: KeyPath, file: string): void;
}

/** Fills in `{env:NAME}` and `{file:path}`. As in OpenCode, an unset variable is empty and a file is trimmed. */
export function fillReferences(value: unknown, scope: ReferenceScope, path: KeyPath = []): unknown {
  if (Array.isArray(value)) return value.map((item, index) => fillReferences(item, scope, [...path, index]));
  if (isRecord(value)) {
    return Object.fromEntries(
      Object.entries(value).map(([key, item]) => [key, fillReferences(item, scope, [...path, key])]),
    );
  }
  if (typeof value !== "string") return value;
  return value.replace(REFERENCE, (_whole, kind: string, name: string) => {
    if (kind === "env") return Object.hasOwn(scope.env, name) ? (scope.env[name] ?? "") : "";
    const file = name.startsWith("~/") ? join(homeFolder(scope.env), name.slice(2)) : resolve(scope.folder, name);
    const text = readSmallFile(file);
    if (text === undefined) scope.onUnreadable(path, file);
    return text?.trim() ?? "";
  });
}

function readSmallFile(file: string): string | undefined {
  try {
    const stats = statSync(file);
    return stats.isFile() && stats.size <= MAX_FILE_BYTES ? decodeText(readFileSync(file)) : undefined;
  } catch {
    return undefined;
  }
}
