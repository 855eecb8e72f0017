import { resolve } from "node:path";
import { expandHome, readText } from "@opencode-gimbal/files";
import { isRecord } from "../is-record";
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
    const file = resolve(scope.folder, expandHome(name, scope.env));
    const read = readText(file, MAX_FILE_BYTES);
    if ("text" in read) return read.text.trim();
    scope.onUnreadable(path, file);
    return "";
  });
}
