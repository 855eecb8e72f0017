import { existsSync, mkdirSync, readdirSync, rmdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { FileFault, realPathWithin, replaceFile } from "@opencode-gimbal/files";
import { attempt } from "../attempt";
import type { Place, Problem } from "../model";
import type { Change, Plan } from "./plan";
import { printRecord, RECORD_FILE } from "./record";

/** Makes the planned changes. Returns those that were made, and the files that could not be written. */
export function applyPlan(root: string, { changes, files, record }: Plan): { changes: Change[]; problems: Problem[] } {
  const problems: Problem[] = [];
  for (const [path, { content, executable }] of files) {
    const file = join(root, path);
    attempt(file, problems, () => {
      if (content === undefined) remove(file, root);
      else if (existsSync(file)) replaceFile(file, content, { mode: executable ? 0o755 : undefined });
      else {
        // A new file has no old content to protect, and a flush for each would take most of the run.
        mkdirSync(dirname(file), { recursive: true });
        writeFileSync(file, content, { flag: "wx", mode: executable ? 0o777 : 0o666 });
      }
    });
  }

  const isWritten = ({ path }: Place) => !problems.some(({ file }) => file === join(root, path));
  const text = printRecord([...record.after.filter(isWritten), ...record.before.filter((each) => !isWritten(each))]);
  const made = changes.filter(isWritten);
  const file = join(root, RECORD_FILE);
  attempt(file, problems, () => {
    if (text === printRecord(record.before)) return;
    if (!realPathWithin(root, dirname(file)))
      throw new FileFault("Its folder leads out of the project. Replace the link.");
    replaceFile(file, text);
  });
  return { changes: made, problems };
}

function remove(file: string, root: string): void {
  rmSync(file, { force: true });
  for (let folder = dirname(file); folder !== root && readdirSync(folder).length === 0; folder = dirname(folder))
    rmdirSync(folder);
}
