import { resolve } from "node:path";
import type { Problem } from "@opencode-gimbal/core";
import { readText } from "@opencode-gimbal/files";

/** The text of a workflow or a task, or a fault of the file as a whole, which a parser would miss or misname. */
export function readSource(root: string, file: string, mostBytes: number, fix: string): string | Problem {
  const read = readText(resolve(root, file), mostBytes);
  if ("fault" in read) return { file, cause: `${read.cause}.`, fix };
  if (read.text.trim() === "") return { file, line: 1, cause: "is empty.", fix: "Fill it in, or remove it." };
  if (!/^\s*```/.test(read.text)) return read.text;
  return { file, line: 1, cause: "starts with a Markdown fence.", fix: "Remove the ``` lines." };
}
