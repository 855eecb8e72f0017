import { readdirSync } from "node:fs";
import { join, relative, resolve } from "node:path";
import { LARGEST_FILE_BYTES, textOf } from "../src/learn/disk";
import { createVault } from "../src/learn/vault";
import { createPathPolicy } from "../src/paths/path-policy";

// Lists each file of the named projects that the guard closes or changes, with the first place that it changes.
let [files, touched] = [0, 0];
for (const project of process.argv.slice(2).map((folder) => resolve(folder))) {
  const env = { HOME: join(project, "no-home") };
  const vault = createVault({ policy: createPathPolicy({ project, allow: [], deny: [], env }), project, env });
  const paths = readdirSync(project, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => join(entry.parentPath, entry.name));
  // The worst case: the agent has read every file, so every value that can spread has been learnt.
  const closed = new Set(paths.filter((path) => vault.learnFile(path).closure));
  const { scrub } = vault.scrubbers();
  for (const path of paths) {
    const text = textOf(path, LARGEST_FILE_BYTES);
    if (text === undefined || text.includes("\0")) continue;
    files++;
    const scrubbed = scrub(text, undefined, { file: relative(project, path) });
    if (scrubbed === text && !closed.has(path)) continue;
    touched++;
    const [, key] = /\[gimbal:redacted:([^\]]+)/.exec(scrubbed) ?? [];
    const at = scrubbed.indexOf("[gimbal:redacted:");
    const place = key && `${text.slice(Math.max(0, at - 60), at)}»${text.slice(at, at + 50)}`.replace(/\s+/g, " ");
    console.log(`${relative(join(project, ".."), path)}\t${closed.has(path) ? "closed" : key}\t${place ?? ""}`);
  }
}
console.log(`${touched} of ${files} text files are closed or changed`);
