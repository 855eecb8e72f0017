import { PLACEHOLDER } from "./template";

type Quoting = "bare" | "single" | "double" | "document" | "literal-document" | "arithmetic";

const HERE_DOCUMENT = /<<-?[ \t]*(['"\\]?)([\w.-]+)['"]?/y;
const ARITHMETIC =
  /\(\(|\$\[|\$\{[#!]?\w+(\[[^@*]|:[^-=+?])|\s-(eq|ne|[lg][te])\s|\]\+?=|\b(let|(declare|typeset|local) -\w*i)\s/;

/** Where bash reads a value as a number, even by way of another variable, it runs the command in `a[$(command)]`. */
export function couldRunValue(command: string, value: string): boolean {
  const subscript = value.search(/\w\[/);
  return subscript >= 0 && /`|\$[({]/.test(value.slice(subscript)) && ARITHMETIC.test(command);
}

export interface BoundCommand {
  /** Holds no value: each placeholder has become a variable. */
  command: string;
  variables: { name: string; reference: string; quoting: Quoting }[];
}

/**
 * Turns each placeholder into an environment variable, quoted to suit its place. The shell never parses a variable's
 * value, so a misjudged place can give a stray quote mark, but never runs an input.
 */
export function bindCommand(template: string): BoundCommand {
  const placeholder = new RegExp(PLACEHOLDER.source, "iy");
  const variables: BoundCommand["variables"] = [];
  const open: { quoting: Quoting; closer: string }[] = [];
  let awaited: (typeof open)[number] | undefined;
  let command = "";
  for (let at = 0; at < template.length; ) {
    const { quoting, closer } = open.at(-1) ?? { quoting: "bare", closer: "" };
    const matchHere = (pattern: RegExp) => Object.assign(pattern, { lastIndex: at }).exec(template);
    const sees = (text: string) => template.startsWith(text, at);
    const lineFrom = (start: number) => {
      const end = template.indexOf("\n", start);
      return template.slice(start, end < 0 ? undefined : end);
    };
    const [written, reference] = matchHere(placeholder) ?? [];
    if (written && reference) {
      const name = `GIMBAL_VALUE_${variables.length}`;
      variables.push({ name, reference, quoting });
      const expansion = `\${${name}}`;
      command += quoting === "bare" ? `"${expansion}"` : quoting === "single" ? `'"${expansion}"'` : expansion;
      at += written.length;
      continue;
    }

    let length = 1;
    const enter = (opener: string, inner: Quoting, end: string) => {
      open.push({ quoting: inner, closer: end });
      length = opener.length;
    };
    const inDocument = quoting.endsWith("document");
    if (inDocument && sees("\n") && lineFrom(at + 1).trimStart() === closer) {
      open.pop();
    } else if (!inDocument && closer && sees(closer)) {
      open.pop();
      length = closer.length;
    } else if (quoting !== "single" && quoting !== "literal-document") {
      const document = quoting === "bare" && template[at - 1] !== "<" ? matchHere(HERE_DOCUMENT) : null;
      if (sees("\\")) length = 2;
      else if (sees("$((")) enter("$((", "arithmetic", "))");
      else if (sees("$(")) enter("$(", "bare", ")");
      else if (sees("`")) enter("`", "bare", "`");
      else if (quoting === "arithmetic" && sees("(")) enter("(", "arithmetic", ")");
      else if (quoting === "bare") {
        if (sees("((")) enter("((", "arithmetic", "))");
        else if (sees("(")) enter("(", "bare", ")");
        else if (sees("'")) enter("'", "single", "'");
        else if (sees('"')) enter('"', "double", '"');
        else if (sees("#") && /\s/.test(template[at - 1] ?? " ")) length = lineFrom(at).length;
        else if (document) {
          awaited = { quoting: document[1] ? "literal-document" : "document", closer: document[2] ?? "" };
          length = document[0].length;
        } else if (sees("\n") && awaited) {
          open.push(awaited);
          awaited = undefined;
          continue;
        }
      }
    }
    command += template.slice(at, at + length);
    at += length;
  }
  return { command, variables };
}
