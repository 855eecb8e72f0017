import { chmodSync, mkdirSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { ToolCall } from "@opencode-gimbal/core";
import { dataFolder, digest, replaceFile, tryReadText } from "@opencode-gimbal/files";
import type { Pipeline } from "./pipeline";

const VARIABLE = "GIMBAL_SHELL_PREFIX";

const quoted = (word: string) => `'${word.replaceAll("'", "'\\''")}'`;

/**
 * A script that starts `shell` behind the words in a variable, if any. The command itself is not rewritten, so the
 * user's permissions still match it. The script has the shell's name, from which OpenCode tells how to call it.
 */
export function prefixingShell(shell: string): string {
  const folder = digest(shell, 12);
  const path = join(dataFolder(), "shells", folder, basename(shell));
  const script = `#!/bin/sh\neval "set -- $${VARIABLE}" ${quoted(quoted(shell))} '"$@"'\nunset ${VARIABLE}\nexec "$@"\n`;
  if (tryReadText(path, 4096) !== script) {
    mkdirSync(dirname(path), { recursive: true, mode: 0o700 });
    replaceFile(path, script);
  }
  chmodSync(path, 0o700);
  return path;
}

/** The variable that makes that script start the call's shell as the features ask. Undefined if none does. */
export async function prefixFor(
  call: ToolCall | undefined,
  pipeline: Pipeline,
): Promise<Record<string, string> | undefined> {
  const words = call ? (await pipeline.all("shellPrefix", call)).flat() : [];
  return words.length > 0 ? { [VARIABLE]: words.map(quoted).join(" ") } : undefined;
}
