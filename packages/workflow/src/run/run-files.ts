import { existsSync, readFileSync, renameSync, rmSync, statSync } from "node:fs";
import { join } from "node:path";
import { isRecord } from "@opencode-gimbal/core";
import { digest, replaceFile } from "@opencode-gimbal/files";
import { refusal } from "../faults";
import { entriesOf, runFile } from "../places";
import { isOver, type Run } from "./run";

const KEPT_MS = 30 * 86_400_000;

/** One project's runs, a file for each conversation that has one, and the commands that are approved for good. */
export class RunFiles {
  constructor(private readonly folder: string) {}

  /** Throws on a damaged file, which must not pass for no run. */
  read(conversationId: string): Run | undefined {
    const file = runFile(this.folder, conversationId);
    if (!existsSync(file)) return undefined;
    const run = parseRun(file);
    if (!run) throw refusal(`The run in ${file} cannot be read.`, 'Send "workflow: cancel" to set it aside.');
    return { ...run, conversationId };
  }

  /** The most recent first. */
  unfinished(): Run[] {
    return this.#files()
      .flatMap((file) => parseRun(file) ?? [])
      .filter((run) => !isOver(run))
      .sort((a, b) => b.savedAtMs - a.savedAtMs);
  }

  save(run: Run): void {
    run.savedAtMs = Date.now();
    replaceFile(runFile(this.folder, run.conversationId), JSON.stringify(run), { mode: 0o600 });
  }

  move(run: Run, conversationId: string): void {
    renameSync(runFile(this.folder, run.conversationId), runFile(this.folder, conversationId));
    run.conversationId = conversationId;
    this.save(run);
  }

  setAsideIfDamaged(conversationId: string): boolean {
    const file = runFile(this.folder, conversationId);
    const isDamaged = existsSync(file) && !parseRun(file);
    if (isDamaged) renameSync(file, `${file}.damaged`);
    return isDamaged;
  }

  removeOldFinished(): void {
    for (const file of this.#files()) {
      const run = Date.now() - statSync(file).mtimeMs > KEPT_MS && parseRun(file);
      if (run && isOver(run)) rmSync(file, { force: true });
    }
  }

  isTrusted(command: string): boolean {
    return existsSync(join(this.folder, "approved", digest(command, 32)));
  }

  trust(command: string): void {
    replaceFile(join(this.folder, "approved", digest(command, 32)), command, { mode: 0o600 });
  }

  #files(): string[] {
    return entriesOf(this.folder).flatMap(({ name }) => (name.endsWith(".run.json") ? [join(this.folder, name)] : []));
  }
}

function parseRun(file: string): Run | undefined {
  try {
    const run: Run = JSON.parse(readFileSync(file, "utf8"));
    return run.format === 1 && isRecord(run.steps) && Array.isArray(run.workflows[0].steps) ? run : undefined;
  } catch {
    return undefined;
  }
}
