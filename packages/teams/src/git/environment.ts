import { existsSync, readdirSync } from "node:fs";
import { delimiter, dirname, join, relative } from "node:path";
import { type GitOptions, git, isInside } from "@opencode-gimbal/files";

const PATH_VARIABLES = ["PATH", "PYTHONPATH", "NODE_PATH", "VIRTUAL_ENV", "CONDA_PREFIX"];
const PYTHON_PROJECTS = ["pyproject.toml", "setup.py"].map((name) => `:(glob)**/${name}`);
const MOST_PYTHON_PROJECTS = 50;

/** Lists what was copied into the tree and must never be committed. Git has no such file for a single worktree. */
export const excludesFileOf = (tree: string): string => `${tree}.exclude`;

function gitVariables(tree: string): Record<string, string> {
  if (!existsSync(excludesFileOf(tree))) return {};
  const index = Number(process.env.GIT_CONFIG_COUNT ?? 0);
  return {
    GIT_CONFIG_COUNT: `${index + 1}`,
    [`GIT_CONFIG_KEY_${index}`]: "core.excludesFile",
    [`GIT_CONFIG_VALUE_${index}`]: excludesFileOf(tree),
  };
}

export function gitIn(tree: string, variables: Record<string, string> = {}): GitOptions {
  return { directory: tree, env: { ...process.env, ...gitVariables(tree), ...variables } };
}

/** The variables with which a command in `tree` runs that tree's code, and not the checkout's. */
export async function environmentOf(tree: string, checkout: string): Promise<Record<string, string>> {
  const moved = (path: string) => {
    const own = join(tree, relative(checkout, path));
    return path !== "" && isInside({ path, folder: checkout }) && existsSync(own) ? own : path;
  };
  const variables = gitVariables(tree);
  for (const name of PATH_VARIABLES) {
    const value = process.env[name]?.split(delimiter).map(moved).join(delimiter);
    if (value && value !== process.env[name]) variables[name] = value;
  }
  // An editable install in an environment outside the project points at the checkout, and this path comes before it.
  const manifests = (await git(tree, "ls-files", "-z", "--", ...PYTHON_PROJECTS)).split("\0").filter(Boolean);
  const projects = [...new Set(manifests.map((file) => join(tree, dirname(file))))].slice(0, MOST_PYTHON_PROJECTS);
  const roots = projects.map((folder) => (hasSourceFolder(folder) ? join(folder, "src") : folder));
  const earlier = variables.PYTHONPATH ?? process.env.PYTHONPATH ?? [];
  return roots.length > 0 ? { ...variables, PYTHONPATH: [roots, earlier].flat().join(delimiter) } : variables;
}

/** A `src` that holds packages, and is not itself one, or only C or Rust. */
function hasSourceFolder(project: string): boolean {
  const folder = join(project, "src");
  if (!existsSync(folder) || existsSync(join(folder, "__init__.py"))) return false;
  return readdirSync(folder, { recursive: true }).some((file) => String(file).endsWith(".py"));
}
