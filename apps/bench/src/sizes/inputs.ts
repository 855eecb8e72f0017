import { execFileSync } from "node:child_process";
import { randomBytes } from "node:crypto";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { crc32, deflateSync } from "node:zlib";
import type { Store } from "@opencode-gimbal/core";

const YEAR_MS = 365 * 86_400_000;

export function many<Value>(count: number, make: (index: number) => [string, Value]): Record<string, Value> {
  return Object.fromEntries(Array.from({ length: count }, (_, index) => make(index)));
}

/** The past year: conversations of 50 steps, in 12 projects, on 8 models, 5 agents and 3 accounts. */
export function fillLedger(store: Store, steps: number): void {
  store.run(
    `WITH RECURSIVE steps(n) AS (SELECT 0 UNION ALL SELECT n + 1 FROM steps WHERE n < ${steps - 1})
     INSERT INTO ledger (id, at_ms, duration_ms, project, root_id, session_id, turn_id, agent, purpose, requested_model,
                         model, account, input, output, reasoning, cache_read, cache_write, cost_usd, complete)
     SELECT 'seed-' || n, ${Date.now() - YEAR_MS - 600_000} + n * ${YEAR_MS / steps}, 4000, '/code/' || (n / 50 % 12),
            'ses_' || (n / 50), 'ses_' || (n / 50), 'turn' || (n / 10), 'agent' || (n % 5), 'turn', 'a/mid',
            'p' || (n % 2) || '/model' || (n % 8), 'account' || (n % 3), 900, 300, 50, 40000, 500, 0.02, 1 FROM steps`,
  );
}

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
