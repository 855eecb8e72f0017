import { existsSync } from "node:fs";
import { basename, dirname, join, relative, sep } from "node:path";
import { cacheHome, dataFolder, homeFolder, openCodeDataFolder, realPath } from "@opencode-gimbal/files";
import picomatch from "picomatch";
import type { Repository } from "./repository";

const ALWAYS_MADE =
  /^\.(?:venv|tox|nox|next|nuxt|svelte-kit|turbo|gradle|parcel-cache|angular|dart_tool|(?:mypy|ruff|pytest)_cache)$/;
/** People keep their own work under these names too, so git must ignore the folder as well. */
const MADE_IF_IGNORED = /^(?:dist|build|_build|target|coverage|obj|Pods|bower_components)$/;

/** Says which paths need no copy: what a build or an install makes again, and what the user has excluded. */
export class LeftOut {
  readonly #folders = new Map<string, boolean>();
  readonly #globs: ((path: string) => boolean)[];

  constructor(
    private readonly repository: Repository,
    exclude: readonly string[],
    env: NodeJS.ProcessEnv,
  ) {
    const { root } = repository;
    this.#folders.set(root, false);
    // A project can be the home folder.
    for (const folder of [dataFolder(env), openCodeDataFolder(env), cacheHome(env)].map(realPath))
      if (folder.startsWith(root + sep)) this.#folders.set(folder, true);
    this.#globs = exclude.map((written) => {
      const glob = written.replaceAll("\\", "/").replace(/^\.\/|(?<=.)\/+$/g, "");
      const [, start, rest = glob] = /^(~\/|\/)(.*)$/.exec(glob) ?? [];
      const base = start === "~/" ? realPath(homeFolder(env)) : (start ?? root);
      const pattern = glob.includes("/") ? rest : `**/${rest}`;
      const matches = picomatch([pattern, `${pattern}/**`], { dot: true });
      return (path) => matches(relative(base, path).replaceAll(sep, "/"));
    });
  }

  isExcluded(path: string): boolean {
    return this.#globs.some((matches) => matches(path));
  }

  /** Those of the paths in the checkout that are to be kept. */
  async filter(paths: readonly string[]): Promise<string[]> {
    const folders = new Set(paths.map(dirname));
    const named = paths.filter((path) => MADE_IF_IGNORED.test(basename(path)) && !this.#folders.has(path));
    const ignored = await this.repository.ignored(named.map((path) => `${path}/`));
    for (const folder of named) if (ignored.has(`${folder}/`)) this.#folders.set(folder, true);
    for (const path of paths)
      if (basename(path) === "pyvenv.cfg" && isEnvironment(dirname(path)) && dirname(path) !== this.repository.root)
        this.#folders.set(dirname(path), true);
    const made = new Set([...folders].filter((folder) => this.#isMade(folder)));
    return paths.filter((path) => !made.has(dirname(path)) && !this.#folders.get(path) && !this.isExcluded(path));
  }

  #isMade(folder: string): boolean {
    const known = this.#folders.get(folder);
    return (
      known ?? (folder !== dirname(folder) && (ALWAYS_MADE.test(basename(folder)) || this.#isMade(dirname(folder))))
    );
  }
}

const isEnvironment = (folder: string) =>
  ["bin/activate", "Scripts/activate"].some((file) => existsSync(join(folder, file)));
