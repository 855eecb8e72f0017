// The one semantic-release plugin. Changesets releases the packages; a suite tag names a set that goes together.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { getPackages } from "@manypkg/get-packages";

interface Context {
  cwd: string;
  lastRelease: { gitTag?: string };
  nextRelease?: { notes: string };
}

/** As large a step as the largest that any package took. */
export function analyzeCommits(_options: unknown, context: Context): "major" | "minor" | "patch" | null {
  const versions = releasesSince(context).map(({ version }) => version);
  if (versions.length === 0) return null;
  if (versions.some((version) => version.endsWith(".0.0"))) return "major";
  return versions.some((version) => version.endsWith(".0")) ? "minor" : "patch";
}

export async function generateNotes(_options: unknown, context: Context): Promise<string> {
  const { packages } = await getPackages(context.cwd);
  const notes = releasesSince(context).map(({ name, version }) => {
    const file = join(packages.find(({ packageJson }) => packageJson.name === name)?.dir ?? "", "CHANGELOG.md");
    const entry = existsSync(file)
      ? readFileSync(file, "utf8")
          .split(/^## /m)
          .find((part) => part.startsWith(`${version}\n`))
      : "";
    return `## ${name} ${entry ?? version}`.trim();
  });
  return notes.join("\n\n");
}

/** Leaves the notes where the workflow makes a GitHub release of them. */
export function success(_options: unknown, { cwd, nextRelease }: Context): void {
  writeFileSync(join(cwd, "suite-notes.md"), `${nextRelease?.notes}\n`);
}

function releasesSince({ cwd, lastRelease: { gitTag } }: Context): { name: string; version: string }[] {
  const tags = execFileSync("git", ["tag", "--merged", "HEAD", ...(gitTag ? ["--no-merged", gitTag] : [])], {
    cwd,
    encoding: "utf8",
  });
  return Array.from(tags.matchAll(/^(.+)@(\d+\.\d+\.\d+)$/gm), ([, name = "", version = ""]) => ({ name, version }));
}
