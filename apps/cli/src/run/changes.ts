import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { bestEffort } from "@opencode-gimbal/core";
import { decodeText } from "@opencode-gimbal/files";
import type { ChangedFile, Changes as History } from "@opencode-gimbal/undo/changes";
import type { FileChange } from "@opencode-gimbal/verify/checks";

/** What one attempt, which is one conversation, did to the checkout. */
export class Changes {
  readonly files: ChangedFile[];

  constructor(
    private readonly history: History,
    private readonly checkout: string,
    private readonly conversation: string,
  ) {
    this.files = history.filesOf(conversation);
  }

  get undoCommand(): string {
    return `gimbal undo ${this.conversation}`;
  }

  readNow(path: string): string {
    return bestEffort(() => decodeText(readFileSync(resolve(this.checkout, path)))) ?? "";
  }

  async texts(): Promise<FileChange[]> {
    const texts: FileChange[] = [];
    for (const { path, kind } of this.files)
      texts.push({
        path,
        before: kind === "added" ? undefined : ((await this.history.earlierText(this.conversation, path)) ?? ""),
        after: kind === "deleted" ? undefined : this.readNow(path),
      });
    return texts;
  }

  /** `left` are the paths that someone else has changed since. */
  async setAside(): Promise<{ left: string[]; redoCommand?: string }> {
    const { id, left } = await this.history.undo(this.conversation);
    return { left, redoCommand: id && `gimbal undo ${id}` };
  }

  /** Does `work` while `paths` are as they were before. Undefined if one of them could not be put back. */
  async withOriginals<Result>(paths: readonly string[], work: () => Promise<Result>): Promise<Result | undefined> {
    const { id, left } = await this.history.undo(this.conversation, paths);
    try {
      return left.length === 0 ? await work() : undefined;
    } finally {
      if (id) await this.history.undo(id);
    }
  }
}
