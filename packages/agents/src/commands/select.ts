import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { type CliContext, type CliInput, nearest } from "@opencode-gimbal/core";
import { attempt } from "../attempt";
import { readerOf } from "../formats";
import type { FormatName } from "../model";
import { findAt, findInProject, READERS } from "../read/find";
import { type Loaded, load } from "../read/load";
import { slug } from "../text/slug";
import { formatNamed, usage } from "./input";

/** The files and folders that were named, the project's definitions of those names, or else all of the project's. */
export function select({ args, options }: CliInput, context: CliContext, except: readonly FormatName[] = []): Loaded {
  const named = formatNamed(options.from);
  const from = named && readerOf(named);
  const paths = args.map((arg) => resolve(context.directory, arg)).filter((path) => existsSync(path));
  const names = args.filter((arg) => !existsSync(resolve(context.directory, arg)));
  const formats = from ? [from] : READERS.filter((name) => !except.map(readerOf).includes(name));
  const all =
    args.length === 0 || names.length > 0 ? formats.flatMap((format) => findInProject(context.checkout, format)) : [];
  const project = load(
    all.filter(
      ({ file, kind }, index) => kind !== "main-rule" || all.findIndex((other) => other.file === file) === index,
    ),
  );

  const problems = args.length === 0 ? project.problems : [];
  const knownNames = project.sources.map(({ definition }) => definition.name);
  const byName = names.flatMap((name) => {
    const sources = project.sources.filter(({ definition }) => slug(definition.name) === slug(name));
    const files = new Set(all.filter((found) => slug(found.name) === slug(name)).map(({ file }) => file));
    const faults = project.problems.filter(({ file }) => files.has(file));
    problems.push(...faults);
    if (sources.length + faults.length > 0) return sources;
    const [near] = nearest(name, knownNames);
    const fix = near ? `Did you mean ${near}?` : 'Run "gimbal agents list".';
    throw usage(`"${name}" is neither a file nor a name in this project.`, fix);
  });
  const files = load(paths.flatMap((path) => attempt(path, problems, () => findAt(path, from)) ?? []));
  const sources = [...(args.length === 0 ? project.sources : byName), ...files.sources];
  return {
    sources: sources.filter(({ definition }) => !options.kind || definition.kind === options.kind),
    problems: [...problems, ...files.problems],
  };
}
