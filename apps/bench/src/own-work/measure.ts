import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { binaryOf, median, percentile } from "@opencode-gimbal/testkit";

/** Runs `conversation.ts` on OpenCode's own Bun, and words its step times as a table. */
export function measureOwnWork(bundleFolder: string): string {
  const home = mkdtempSync(join(tmpdir(), "gimbal-own-work-"));
  const project = join(home, "project");
  mkdirSync(project);
  try {
    const script = fileURLToPath(new URL("conversation.ts", import.meta.url));
    const env = { PATH: process.env.PATH, HOME: home, BUN_BE_BUN: "1" };
    const conversations: number[][] = JSON.parse(
      execFileSync(binaryOf("v1"), [script, bundleFolder], { cwd: project, env, encoding: "utf8" }),
    );
    const row = (from: number, to: number) => {
      const times = conversations.flatMap((steps) => steps.slice(from - 1, to));
      return `| ${from} to ${to} | ${median(times).toFixed(2)} ms | ${percentile(times, 0.99).toFixed(2)} ms |`;
    };
    return ["| Steps | Median | p99 |", "| --- | --- | --- |", row(1, 50), row(451, 500), row(1, 500)].join("\n");
  } finally {
    rmSync(home, { recursive: true, force: true });
  }
}
