import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished, vi } from "vitest";

/** A throw-away project with these files, and a home of its own beside it. Objects are written as JSON. */
export function project(files: Record<string, string | Uint8Array | object> = {}): string {
  const home = realpathSync(mkdtempSync(join(tmpdir(), "gimbal-workflow-")));
  const root = join(home, "project");
  for (const [name, content] of Object.entries({ ".git/HEAD": "", ...files })) {
    const isRaw = typeof content === "string" || content instanceof Uint8Array;
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), isRaw ? content : JSON.stringify(content, null, 2));
  }
  vi.stubEnv("HOME", home);
  for (const name of ["XDG_DATA_HOME", "XDG_CONFIG_HOME", "OPENCODE_CONFIG_DIR"]) vi.stubEnv(name, "");
  onTestFinished(() => {
    vi.unstubAllEnvs();
    rmSync(home, { recursive: true });
  });
  return root;
}

/** The files of a feature `f`, whose tasks are numbered from 01. */
export function featureFiles(...tasks: object[]): Record<string, object> {
  const files = tasks.map((fields, index) => {
    const seq = String(index + 1).padStart(2, "0");
    const usual = { id: `f-${seq}`, seq, title: `Task ${seq}`, status: "pending" };
    return [
      `.tmp/tasks/f/subtask_${seq}.json`,
      { ...usual, acceptance_criteria: ["Works"], deliverables: [`part ${seq}`], ...fields },
    ];
  });
  return { ".tmp/tasks/f/task.json": { id: "f", name: "F", status: "active" }, ...Object.fromEntries(files) };
}
