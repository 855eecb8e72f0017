import { dirname } from "node:path";
import { isRecord } from "@opencode-gimbal/core";
import { FileFault, realPathWithin } from "@opencode-gimbal/files";
import { type Document, TOOL_LIMIT } from "@opencode-gimbal/files/front-matter";
import { attempt } from "../attempt";
import { FORMATS } from "../formats";
import { OPENCODE_AGENTS } from "../formats/opencode";
import { type Definition, type FormatName, type Kind, loss, type Problem, type Source } from "../model";
import { Fields } from "../text/fields";
import { slug } from "../text/slug";
import { loadText, parseFile } from "../text/syntax";
import type { Found } from "./find";
import { guessFormat } from "./guess-format";
import { readMainRules } from "./main-rule";
import { readSkill } from "./skill";

export interface Loaded {
  sources: Source[];
  problems: Problem[];
}

export function load(files: readonly Found[]): Loaded {
  const problems: Problem[] = [];
  const sources = files.flatMap(
    (found) => attempt(found.file, problems, () => readSources(found, loadText(found.file), problems)) ?? [],
  );
  return { sources, problems };
}

export function readSources(found: Found, text: string, problems: Problem[]): Source[] {
  const { file, kind, name } = found;
  if (kind === "main-rule") {
    const format = found.format ?? "opencode";
    const ownName = /^\.(\w+rules$|claude\/)/.test(name) ? slug(name.replace(/\.md$/, "")) : undefined;
    const rules = readMainRules(text, FORMATS[format], ownName);
    return rules.map((definition) => ({ definition, format, file, extras: {}, losses: [], remarks: [] }));
  }
  if (found.isGuess && !looksLikeDefinition(file, text)) return [];
  const document = parseFile(file, text);
  const format = found.format ?? guessFormat(document.data);
  if (kind === "mcp") return readSettings(document, { file, format, text }, problems);
  if (!text.trim()) throw new FileFault("It is empty. Write its text, or delete it.");
  if (kind === "agent") {
    refuseStrayLimits(document, text);
    if (format === "codex" && !looksLikeDefinition(file, text) && !("description" in document.data))
      throw new FileFault("It has no developer_instructions, so it is not an agent.", 1);
    if (Object.keys(document.data).length === 0 && !(document.body && ["opencode", "copilot"].includes(format)))
      throw new FileFault(
        "It has no front matter, so it is not an agent. Start it with ---, a name and a description.",
        1,
      );
  }
  return [readDefinition(document, { file, kind, name, format })];
}

/** Pages of documentation have front matter too, with a title. */
function looksLikeDefinition(file: string, text: string): boolean {
  if (/\.toml$/i.test(file)) return /^developer_instructions\s*=/m.test(text);
  const head = text.split(/^---.*$/m, 2)[1] ?? "";
  const has = (keys: string) => new RegExp(`^\\s*["']?(${keys})["']?\\s*:`, "im").test(head);
  return (
    /^\s*(<!--|---)/.test(text) &&
    (has("tools|permissions?|mode") || (has("description") && !has("title|date|layout|slug|about|sidebar\\w*")))
  );
}

function readDefinition(
  document: Document,
  { file, kind, name, format }: Required<Omit<Found, "isGuess">> & { kind: Kind },
): Source {
  const fields = new Fields(document);
  const { losses, remarks } = fields;
  const sourceOf = (definition: Definition) => ({ definition, format, file, extras: fields.rest(), losses, remarks });
  if (kind === "mcp") return sourceOf(FORMATS[format].mcp.read(fields, name));
  const readBeside = (path: string) => {
    const beside = realPathWithin(dirname(file), path);
    if (!beside) throw fields.fault("prompt", "names a file outside the agent's folder. Move it in.");
    try {
      return loadText(beside);
    } catch (error) {
      throw error instanceof FileFault ? fields.fault("prompt", `names ${path}. ${error.message}`) : error;
    }
  };
  const read =
    kind === "skill"
      ? readSkill(fields, file, name)
      : (FORMATS[format][kind] ?? FORMATS.json[kind]).read(fields, { name, readBeside });
  const definition = { ...read, name: slug(read.name) };
  if (!definition.name) throw fields.fault("name", "has no letter or digit. Give it one.");
  if (definition.name !== read.name)
    losses.push(loss("changed", "name", `"${read.name}" became "${definition.name}".`));
  return sourceOf(definition);
}

/** The servers in a file of settings, and the agents and commands that OpenCode's may hold too. */
function readSettings(
  { data }: Document,
  { file, format, text }: { file: string; format: FormatName; text: string },
  problems: Problem[],
): Source[] {
  const own = FORMATS[format].mcp
    .keyIn(data)
    .reduce<unknown>((value, key) => (isRecord(value) ? value[key] : undefined), data);
  const tables: [Kind, unknown][] = [["mcp", own ?? data.mcpServers ?? data.servers]];
  if (format === "opencode")
    tables.push(["agent", data.agent ?? data.agents], ["command", data.command ?? data.commands]);

  return tables.flatMap(([kind, table = {}]) => {
    if (!isRecord(table)) throw new FileFault(`Its ${kind} entries are not in an object. Give each a name.`);
    return Object.entries(table).flatMap(([name, value]) => {
      const lineOf = () =>
        text.split("\n").findIndex((line) => line.includes(`"${name}"`) || line.includes(`.${name}]`)) + 1 || undefined;
      const source = attempt(file, problems, () => {
        if (!isRecord(value) || /[\p{Cc}<>]/u.test(name))
          throw new FileFault(`"${name}" is not an object with a plain name. Correct it.`, lineOf());
        // With no prompt, it only adjusts one of OpenCode's own agents.
        if (kind === "agent" && OPENCODE_AGENTS.includes(name) && !(value.prompt ?? value.system)) return undefined;
        return readDefinition({ data: value, body: "", lineOf }, { file, kind, name, format });
      });
      return source ?? [];
    });
  });
}

/** Limits that sit outside the front matter would be lost with no one knowing. */
function refuseStrayLimits({ data, body }: Document, text: string): void {
  // Below real front matter, only a second block is suspect: a prompt may well have a line about tools.
  const suspect = Object.keys(data).length === 0 ? body : (/^---\n(?:[\w -][^\n]*\n){1,40}?---/.exec(body)?.[0] ?? "");
  const index = suspect.split("\n", 40).findIndex((line) => TOOL_LIMIT.test(line));
  if (index < 0) return;
  const line = text.slice(0, text.lastIndexOf(body)).split("\n").length + index;
  throw new FileFault("Tool limits stand outside front matter. Put all keys in one block of --- at the top.", line);
}
