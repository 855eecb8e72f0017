import picomatch from "picomatch";
import type { Word, WordPart } from "unbash";

export interface Scope {
  directory: string;
  /** Every value that a variable may have: a loop gives several. */
  variables: Map<string, string[]>;
  resolve(written: string, directory: string): string;
  /** The names in a folder. */
  list(folder: string): string[];
}

const MOST_WORDS = 1000;
const LONGEST_PATH = 4096;
const LONGEST_GLOB = 200;

/** What a word may become, as far as that can be known without running anything. The unknown stays as written. */
export function expandWord(word: Word, scope: Scope): string[] {
  if (!word.parts) return [word.value];
  const words = joinParts(word.parts, scope);
  const isGlob = word.parts.some(({ type }) => type === "Glob");
  return isGlob ? words.flatMap((text) => expandGlob(text, scope)) : words;
}

function joinParts(parts: readonly WordPart[], scope: Scope): string[] {
  let words = [""];
  for (const part of parts) {
    const endings = expandPart(part, scope).slice(0, MOST_WORDS);
    const room = Math.ceil(MOST_WORDS / Math.max(1, endings.length));
    words = words.slice(0, room).flatMap((start) => endings.map((ending) => start + ending));
  }
  return words;
}

function expandPart(part: WordPart, scope: Scope): string[] {
  const variable = (name: string) => {
    const values = name === "PWD" ? [scope.directory] : scope.variables.get(name);
    const usable = values?.filter(({ length }) => length <= LONGEST_PATH);
    return usable?.length ? usable : undefined;
  };
  switch (part.type) {
    case "DoubleQuoted":
    case "LocaleString":
      return joinParts(part.parts, scope);
    case "SimpleExpansion":
      return variable(part.text.slice(1)) ?? [part.text];
    case "ParameterExpansion":
      if (part.operation?.type === "Default")
        return variable(part.parameter) ?? expandWord(part.operation.operand, scope);
      return (part.operation || part.prefix ? undefined : variable(part.parameter)) ?? [part.text];
    case "CommandExpansion":
      return [part.text === "$(pwd)" ? scope.directory : part.text];
    case "BraceExpansion":
      return part.text.slice(1, -1).split(",");
    default:
      return ["value" in part ? part.value : part.text];
  }
}

function expandGlob(glob: string, scope: Scope): string[] {
  // Matching takes time that grows with the power of the number of stars.
  if (glob.length > LONGEST_GLOB || glob.split(/\*+/).length > 6) return [glob];
  let prefixes = [""];
  for (const segment of glob.split("/")) {
    const matches = /[*?[]/.test(segment) ? picomatch(segment, { nonegate: true, noextglob: true }) : undefined;
    prefixes = prefixes.slice(0, MOST_WORDS).flatMap((prefix) => {
      const names = matches
        ? scope.list(scope.resolve(prefix, scope.directory)).filter((name) => matches(name))
        : [segment];
      return names.map((name) => `${prefix}${name}/`);
    });
  }
  return prefixes.length > 0 ? prefixes.map((prefix) => prefix.slice(0, -1)) : [glob];
}
