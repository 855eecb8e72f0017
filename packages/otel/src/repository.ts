import { execFile } from "node:child_process";
import { basename } from "node:path";

const GIT_LIMIT_MS = 1000;

/** Read for each message, since the branch changes while OpenCode runs. */
export async function describeRepository(project: string): Promise<Record<string, string>> {
  const git = (...args: string[]) =>
    new Promise<string>((resolve) => {
      execFile("git", args, { cwd: project, timeout: GIT_LIMIT_MS }, (error, out) => resolve(error ? "" : out.trim()));
    }).catch(() => "");
  const [branch, revision, remote] = await Promise.all([
    git("branch", "--show-current"),
    git("rev-parse", "HEAD"),
    git("config", "--get", "remote.origin.url"),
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
