import { existsSync, readdirSync, statSync } from "node:fs";
import { basename, dirname, join, sep } from "node:path";
import { realPath } from "@opencode-gimbal/files";
import { FORMATS, readerOf } from "../formats";
import { FORMAT_NAMES, type FormatName, type Kind } from "../model";

/** A file to read. Without a format, its content has to tell. */
export interface Found {
  file: string;
  kind: Kind | "main-rule";
  name: string;
  format?: FormatName;
  /** Neither its folder nor its name says that it is a definition. */
  isGuess?: boolean;
}

export const READERS = FORMAT_NAMES.filter((name) => readerOf(name) === name);

const DEEPEST = 8;
const NOT_DEFINITIONS = /^(readme|license|changelog|contributing|code_of_conduct)(\.\w+)?\.md$/i;
/** A project has folders called `rules` and `commands` here for ends of its own. */
const NOT_FOR_AGENTS = /(^|\/)(docs?|src|lib|tests?|website)\//;
const slashed = (path: string) => path.split(sep).join("/");

/** Every file below a folder, as sorted relative paths. A link is followed unless it leads back up. */
export function filesBelow(folder: string, above: readonly string[] = []): string[] {
  const real = realPath(folder);
  if (above.length > DEEPEST || above.includes(real) || !isFolder(folder)) return [];
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => ![".git", "node_modules", ".DS_Store", "__pycache__"].includes(name))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      const descends = entry.isDirectory() || (entry.isSymbolicLink() && isFolder(path));
      return descends ? filesBelow(path, [...above, real]).map((below) => `${entry.name}/${below}`) : [entry.name];
    })
    .sort();
}

const isFolder = (path: string) => existsSync(path) && statSync(path).isDirectory();

function patternsOf(name: FormatName) {
  const { agent, command, rule, skills } = FORMATS[name];
  const paths = {
    agent: agent.paths,
    command: command?.paths,
    rule: rule?.paths,
    skill: skills.map((folder) => `${folder}/*/SKILL.md`),
  };
  return Object.entries(paths).flatMap(([kind, patterns = []]) =>
    patterns.map((pattern) => {
      const [folder = "", ending = ""] = pattern.split("*");
      return { kind: kind as Kind, folder, ending: ending.toLowerCase() };
    }),
  );
}

function nameIn(path: string, ending: string): string | undefined {
  if (!path.toLowerCase().endsWith(ending) || NOT_DEFINITIONS.test(basename(path))) return undefined;
  const name = path.slice(0, -ending.length);
  return ending.startsWith("/") ? basename(name) : name;
}

/** The Markdown beside an `agent.json` or a `SKILL.md` is part of that definition. */
function withoutParts(found: Found[]): Found[] {
  const heads = found.filter(
    ({ file }) => /^(agent\.json|(skill|agent)\.md)$/i.test(basename(file)) && basename(dirname(file)) !== "agents",
  );
  const folders = new Set(heads.map(({ file }) => dirname(file)));
  const isBelow = (folder: string): boolean =>
    folders.has(folder) || (folder !== dirname(folder) && isBelow(dirname(folder)));
  const own = new Set(heads);
  return found.filter((each) => own.has(each) || !isBelow(dirname(each.file)));
}

/** What one tool reads in a project. */
export function findInProject(root: string, format: FormatName): Found[] {
  const found = new Map<string, Found>();
  for (const { kind, folder, ending } of patternsOf(format)) {
    for (const path of filesBelow(join(root, folder))) {
      const [file, name] = [join(root, folder, path), nameIn(path, ending)];
      const isPart =
        /^(prompt|system|examples)\.md$/.test(basename(file)) && existsSync(join(dirname(file), "agent.json"));
      if (name && !isPart && !found.has(file)) found.set(file, { file, kind, name, format });
    }
  }
  const { mainRule, mcp } = FORMATS[format];
  const older = { claude: ".claude/CLAUDE.md", cursor: ".cursorrules", windsurf: ".windsurfrules" }[format as string];
  const single = (kind: Found["kind"], paths: readonly string[]) =>
    paths.map((path) => ({ file: join(root, path), kind, name: path, format })).filter(({ file }) => existsSync(file));
  return [
    ...withoutParts([...found.values()]),
    ...single("main-rule", older ? [mainRule, older] : [mainRule]),
    ...single("mcp", mcp.files),
  ];
}

/** What a file is, by the folders that it is in and by its name. */
function classify(file: string, from: FormatName | undefined, below = ""): Found | undefined {
  const path = slashed(file);
  for (const format of from ? [from, ...READERS] : READERS) {
    const { mainRule, mcp } = FORMATS[format];
    const place = { file, name: basename(file), format: from ?? format };
    if (mcp.files.some((each) => path.endsWith(`/${each}`))) return { ...place, kind: "mcp" };
    for (const { kind, folder, ending } of patternsOf(format)) {
      const at = path.lastIndexOf(`/${folder}`);
      const name = at < 0 ? undefined : nameIn(path.slice(at + folder.length + 1), ending);
      if (name) return { ...place, kind, name };
    }
    if (path.endsWith(`/${mainRule}`)) return { ...place, kind: "main-rule" };
  }
  const folder = /\/(agent|command|rule)s?\/(?!.*\/(?:agent|command|rule)s?\/)(?:[^/]+\/)?[^/]+$/.exec(path)?.[1] as
    | Kind
    | undefined;
  const loose: [string, Kind, FormatName?][] = [
    ["/skill.md", "skill", "claude"],
    ["/agent.json", "agent", "json"],
    ["/agent.md", "agent", "windsurf"],
    [".agent.md", "agent", "copilot"],
    [".chatmode.md", "agent", "copilot"],
    [".prompt.md", "command", "copilot"],
    [".instructions.md", "rule", "copilot"],
    [".mdc", "rule", "cursor"],
    [".toml", "agent", "codex"],
    [".md", folder ?? "agent"],
    [".markdown", folder ?? "agent"],
  ];
  for (const [ending, kind, format] of loose) {
    const name = nameIn(path, ending);
    const isPlainName = [".md", ".markdown", ".toml"].includes(ending);
    const isGuess = isPlainName && (!folder || ending === ".toml" || NOT_FOR_AGENTS.test(below));
    if (name) return { file, kind, name: basename(name), format: from ?? format, isGuess };
  }
  return undefined;
}

/** A file that was named, or the definitions below a folder that was. */
export function findAt(path: string, from: FormatName | undefined): Found[] {
  if (isFolder(path))
    return withoutParts(filesBelow(path).flatMap((below) => classify(join(path, below), from, below) ?? []));
  const found = classify(path, from);
  if (found) return [{ ...found, isGuess: false }];
  const name = basename(path).replace(/\.\w+$/, "");
  if (!/\.jsonc?$/i.test(path)) return [{ file: path, kind: "agent", name, format: from }];
  const isMcp = /mcp/i.test(name);
  return [{ file: path, kind: isMcp ? "mcp" : "agent", name, format: from ?? (isMcp ? "claude" : "json") }];
}
