import { execFileSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { crc32, deflateSync } from "node:zlib";

export function sourceText(name: number, lines: number): string {
  return Array.from(
    { length: lines },
    (_, line) => `export const item${name}x${line} = measure("part ${line}");\n`,
  ).join("");
}

/** Committed source files, 20 to a folder. */
export function growProject(project: string, files: number): void {
  for (let index = 0; index < files; index++) {
    const folder = join(project, "tree", `area${Math.floor(index / 2000)}`, `part${Math.floor(index / 20)}`);
    if (index % 20 === 0) mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, `file${index}.ts`), sourceText(index % 500, 10));
  }
  execFileSync("git", ["add", "--all"], { cwd: project });
  execFileSync("git", ["-c", "gc.auto=0", "commit", "--quiet", "--message", "Start"], { cwd: project });
}

/** Grey noise, which does not compress: 640 pixels a side make 400 kB. */
export function picture(side: number): Buffer {
  const word = (value: number) => Buffer.from(Uint32Array.of(value).buffer).reverse();
  const chunk = (type: string, data: Buffer) => {
    const body = Buffer.concat([Buffer.from(type), data]);
    return Buffer.concat([word(data.length), body, word(crc32(body))]);
  };
  const rows = Array.from({ length: side }, () => [Buffer.of(0), randomBytes(side)]);
  return Buffer.concat([
    Buffer.from("89504e470d0a1a0a", "hex"),
    chunk("IHDR", Buffer.concat([word(side), word(side), Buffer.of(8, 0, 0, 0, 0)])),
    chunk("IDAT", deflateSync(Buffer.concat(rows.flat()))),
    chunk("IEND", Buffer.alloc(0)),
  ]);
}
