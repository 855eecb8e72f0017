import { isRecord, type ToolCall } from "@opencode-gimbal/core";
import type { TextChange } from "@opencode-gimbal/processes/script";

/** What an edit or a patch replaces in the file that it names as `path`. Empty when that cannot be told. */
export function replacementsOf({ kind, input }: Pick<ToolCall, "kind" | "input">, path: string): TextChange[] {
  if (kind === "patch") return hunksOf(String(input.patchText ?? input.patch ?? input.input), path);
  const edits = kind !== "edit" ? [] : Array.isArray(input.edits) ? input.edits : [input];
  return edits.map((edit) => {
    const text = (...keys: string[]) =>
      keys.map((key) => (isRecord(edit) ? edit[key] : undefined)).find((value) => typeof value === "string") ?? "";
    return { before: text("oldString", "old_string"), after: text("newString", "new_string") };
  });
}

function hunksOf(patch: string, path: string): TextChange[] {
  const sections = patch.split(/^\*\*\* /m).filter((section) => section.split("\n", 1)[0]?.includes(path));
  const isUpdate = (section: string) => section.split("\n", 1)[0]?.trim() === `Update File: ${path}`;
  if (!sections.every(isUpdate) || /^\*\*\* Move to:/m.test(patch)) return [];
  const hunks = sections.flatMap((section) => section.replace(/^.*\n/, "").split(/^@@.*\n/m));
  return hunks.filter(Boolean).map((hunk) => {
    const lines = hunk.trimEnd().split(/\r?\n/);
    const without = (sign: string) =>
      lines.flatMap((line) => (line.startsWith(sign) ? [] : [line.slice(1)])).join("\n");
    return { before: without("+"), after: without("-") };
  });
}
