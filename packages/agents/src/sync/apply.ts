import { existsSync, mkdirSync, readdirSync, rmdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { FileFault, realPathWithin, replaceFile } from "@opencode-gimbal/files";
import { attempt } from "../attempt";
import type { Problem } from "../model";
import type { Plan } from "./plan";
import { printRecord, RECORD_FILE } from "./record";

/** Makes the planned changes. Returns the files that could not be written. */
export function applyPlan(root: string, { files, record }: Plan): Problem[] {
  const problems: Problem[] = [];
  const failed = new Set<string>();
  for (const [path, { content, executable }] of files) {
    const file = join(root, path);
    const done = attempt(file, problems, () => {
      if (content === undefined) remove(file, root);
      else if (existsSync(file)) replaceFile(file, content, { mode: executable ? 0o755 : undefined });
      else {
        // A new file has no old content to protect, and a flush for each would take most of the run.
        mkdirSync(dirname(file), { recursive: true });
        writeFileSync(file, content, { flag: "wx", mode: executable ? 0o777 : 0o666 });
      }
      return true;
    });
    if (!done) failed.add(path);
  }

  const text = printRecord([
    ...record.after.filter(({ path }) => !failed.has(path)),
    ...record.before.filter(({ path }) => failed.has(path)),
  ]);
  const file = join(root, RECORD_FILE);
  attempt(file, problems, () => {
    if (text === printRecord(record.before)) return;
    if (!realPathWithin(root, dirname(file)))
      throw new FileFault("Its folder leads out of the project. Replace the link.");
    replaceFile(file, text);
  });
  return problems;
}

function remove(file: string, root: string): void {
  rmSync(file, { force: true });
  for (let folder = dirname(file); folder !== root && readdirSync(folder).length === 0; folder = dirname(folder))
    rmdirSync(folder);
}
