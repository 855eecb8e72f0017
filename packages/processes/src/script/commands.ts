import { basename } from "node:path";
import { homeFolder, listFolder } from "@opencode-gimbal/files";
import { type Command, forEachChild, parse, type Redirection, type SyntaxNode, type Word } from "unbash";
import { expandWord, type Scope } from "./expand";
import { asBash, asPosix, mayBeWindows } from "./windows";

/** One program that a script would run, with wrappers such as `sudo` removed. */
export interface SimpleCommand {
  name: string;
  args: string[];
  redirects: { operator: string; target: string }[];
  /** The text of its here-documents. */
  input: string;
  directory: string;
  /** The commands that its output is piped through. */
  downstream: SimpleCommand[];
  /** Its output sets variables, as in `export $(cat .env)`, and is not printed. */
  captured: boolean;
}

class TooNested extends Error {}

const LONGEST_SCRIPT = 1_000_000;
const MOST_SCRIPTS_DEEP = 8;
const SHELLS = /^(?:ba|z|da|k|a)?sh$/;
const LOADERS = /^(?:export|env|eval|declare|typeset|local|readonly|source|\.)$/;
/** Programs that run the rest of their arguments, and their options that take a value. */
const WRAPPERS = new Map(
  Object.entries({
    sudo: /^-[ugCDhp]$/,
    doas: /^-[uC]$/,
    env: /^-[uC]$/,
    timeout: /^-[sk]$/,
    nice: /^-n$/,
    xargs: /^-[InPLdEs]$/,
    watch: /^-n$/,
    ...Object.fromEntries(
      ["command", "builtin", "exec", "nohup", "time", "stdbuf", "busybox"].map((name) => [name, /^$/]),
    ),
  }),
);

/**
 * Every command in a script, also inside substitutions, `sh -c` and `eval`. What does not parse is read as far as it can
 * be. Undefined for a script that is over 1 MB long or too deeply nested.
 */
export function commandsIn(
  source: string,
  { directory, env, resolve }: Pick<Scope, "directory" | "resolve"> & { env: NodeJS.ProcessEnv },
): SimpleCommand[] | undefined {
  if (source.length > LONGEST_SCRIPT) return undefined;
  const entries = Object.entries({ ...env, HOME: homeFolder(env) });
  const variables = new Map(entries.map(([name, value = ""]) => [name, [value]]));
  const list = (folder: string) => listFolder(folder).map(({ name }) => name);
  try {
    return commandsOf(source, { directory, variables, resolve, list });
  } catch (error) {
    if (error instanceof TooNested) return undefined;
    throw error;
  }
}

function commandsOf(source: string, start: Scope): SimpleCommand[] {
  const commands: SimpleCommand[] = [];

  function script(text: string, scope: Scope, captured: boolean, depth: number): void {
    if (depth > MOST_SCRIPTS_DEEP) throw new TooNested();
    // Which shell will run it is not known, so it is read both ways.
    const rewritten = mayBeWindows(text) ? asBash(text) : text;
    if (rewritten !== text) visit(parse(rewritten), { ...scope }, captured, depth);
    visit(parse(text), scope, captured, depth);
  }

  function visit(node: SyntaxNode, scope: Scope, captured: boolean, depth: number): SimpleCommand | undefined {
    const children = (inner = scope, isCaptured = captured) =>
      forEachChild(node, (child) => void visit(child, inner, isCaptured, depth));
    switch (node.type) {
      case "Script":
        if ((node as { errors?: { message: string }[] }).errors?.some(({ message }) => /nest|depth/i.test(message))) {
          throw new TooNested();
        }
        return void children();
      case "Command":
        children(scope, LOADERS.test(node.name?.value ?? ""));
        return command(node, scope, captured, depth);
      case "Assignment":
        children(scope, true);
        if (node.value.type === "Word") scope.variables.set(node.name, expandWord(node.value, scope));
        return;
      case "For":
        scope.variables.set(
          node.name.value,
          (node.wordlist ?? []).flatMap((word) => expandWord(word, scope)),
        );
        return void children();
      case "Subshell":
      case "CommandExpansion":
      case "ProcessSubstitution":
        return void children({ ...scope });
      case "TestUnary":
        commands.push({ ...blank(scope), name: "test", args: [node.operator, ...expandWord(node.operand, scope)] });
        return void children();
      case "Redirected":
        commands.push({ ...blank(scope), redirects: redirectsOf(node.redirects, scope) });
        return void children();
      case "Pipeline": {
        const stages = node.commands.flatMap((stage) => visit(stage, scope, captured, depth) ?? []);
        for (const [index, stage] of stages.entries()) stage.downstream = stages.slice(index + 1, index + 20);
        return;
      }
      default:
        return void children();
    }
  }

  function command(node: Command, scope: Scope, captured: boolean, depth: number): SimpleCommand {
    const written = [node.name, ...node.args].filter((word): word is Word => word?.type === "Word");
    const [program = "", ...given] = unwrap(written.flatMap((word) => expandWord(word, scope)));
    const [name, ...args] = asPosix(basename(program), given);
    const input = node.redirects.map(textFed).join("");
    const found = { ...blank(scope), name, args, input, captured, redirects: redirectsOf(node.redirects, scope) };
    commands.push(found);

    if (name === "cd" || name === "pushd") {
      scope.directory = scope.resolve(args.find((arg) => !arg.startsWith("-")) ?? "~", scope.directory);
    } else if (name === "eval") script(args.join(" "), scope, captured, depth + 1);
    else if (/^(?:pwsh|powershell|cmd)$/.test(name)) {
      const flag = args.findIndex((arg) => /^[-/]c(?:ommand)?$/i.test(arg));
      script(asBash(args.slice(flag + 1).join(" ")), { ...scope }, captured, depth + 1);
    } else if (SHELLS.test(name)) {
      const flag = args.findIndex((arg) => /^-[a-z]*c[a-z]*$/.test(arg));
      script(flag < 0 ? input : (args[flag + 1] ?? ""), { ...scope }, captured, depth + 1);
    }
    return found;
  }

  script(source, start, false, 0);
  return commands;
}

function blank({ directory }: Scope): SimpleCommand {
  return { name: "", args: [], redirects: [], input: "", directory, downstream: [], captured: false };
}

function redirectsOf(redirects: readonly Redirection[], scope: Scope): SimpleCommand["redirects"] {
  return redirects.flatMap((redirect) =>
    redirect.type === "Redirect" && redirect.target
      ? expandWord(redirect.target, scope).map((target) => ({ operator: redirect.operator, target }))
      : [],
  );
}

function textFed(redirect: Redirection): string {
  if (redirect.type === "HereDoc") return redirect.body.text;
  return redirect.type === "HereString" ? (redirect.target?.value ?? "") : "";
}

function unwrap(words: string[]): string[] {
  let start = 0;
  for (;;) {
    const takesValue = WRAPPERS.get(basename(words[start] ?? ""));
    if (!takesValue) return words.slice(start);
    for (start++; /^-|^\w+=|^[\d.]+[smh]?$/.test(words[start] ?? ""); start++) {
      if (takesValue.test(words[start] ?? "")) start++;
    }
  }
}
