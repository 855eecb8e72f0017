import { basename } from "node:path";
import { git } from "@opencode-gimbal/files";

const GIT_LIMIT_MS = 1000;

/** Read for each message, since the branch changes while OpenCode runs. */
export async function describeRepository(project: string): Promise<Record<string, string>> {
  const ask = (...args: string[]) => git({ directory: project, timeoutMs: GIT_LIMIT_MS }, ...args).catch(() => "");
  const [branch, revision, remote] = await Promise.all([
    ask("branch", "--show-current"),
    ask("rev-parse", "HEAD"),
    ask("config", "--get", "remote.origin.url"),
  ]);
  return {
    "vcs.repository.name": basename(project),
    "vcs.ref.head.name": branch,
    "vcs.ref.head.revision": revision,
    "vcs.repository.url.full": withoutCredentials(remote),
  };
}

export function withoutCredentials(remote: string): string {
  return remote.replace(/^([a-z][\w+.-]*:\/\/).*@/i, "$1").replace(/[?#].*/, "");
}
