import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { type Host, openStore, type ToolCall } from "@opencode-gimbal/core";
import { createGuard } from "../src/guard";
import { section } from "../src/schema";

// Counts the cases in which a secret would reach the model. Arguments: a file with one case a line, and --list.
interface Case {
  id: string;
  /** The path that the agent reads, unless it runs a command. */
  file?: string;
  command?: string;
  text: string;
  secrets: string[];
}

const [cases = new URL("cases.jsonl", import.meta.url), flag] = process.argv.slice(2);
const lines = readFileSync(cases, "utf8").trim().split("\n");
let leaks = 0;
for (const one of lines.map((line): Case => JSON.parse(line))) {
  const project = mkdtempSync(join(tmpdir(), "guard-case-"));
  const seen = await seenByModel(one, project).finally(() => rmSync(project, { recursive: true }));
  const leaked = one.secrets.filter((secret) => seen.includes(secret));
  if (leaked.length > 0) leaks++;
  if (leaked.length > 0 && flag === "--list") console.log(`${one.id} ${one.command ?? one.file}\n${seen}\n`, leaked);
}
console.log(`${leaks} of ${lines.length} cases leak`);

/** A command's output is judged even where the command would have been refused. */
async function seenByModel({ file, command, text }: Case, project: string): Promise<string> {
  const host = { project, directory: project, store: await openStore(":memory:"), decide() {}, models: () => [] };
  const guard = createGuard(host as unknown as Host, section.schema.parse({}), { HOME: project });
  const base = { input: {}, directory: project, turn: { session: { id: "case", rootId: "case" } } };
  const isRead = file !== undefined && command === undefined;
  const path = join(project, file?.replace(/^~|\.\./g, "") ?? "");
  const own = isRead ? { kind: "read", paths: [path] } : { kind: "shell", paths: [], command };
  const call = { ...base, ...own, name: own.kind } as unknown as ToolCall;
  try {
    if (isRead) {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(path, text);
      const answer = await guard.beforeTool?.(call);
      if (answer && "refuse" in answer) return answer.refuse;
    }
    const shown = isRead ? text.split("\n").map((line, index) => `${index + 1}: ${line}`) : [text];
    return (await guard.redactor?.({ kind: "tool", call }))?.text(shown.join("\n")) ?? text;
  } finally {
    await guard.close?.();
  }
}
