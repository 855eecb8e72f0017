import { resolve } from "node:path";
import type { SimpleCommand } from "./commands";

/** The git command's verb and what follows it, and the folder that `-C` leads to. */
export function gitCall({ name, args, directory }: SimpleCommand) {
  let at = 0;
  for (; name === "git" && args[at]?.startsWith("-"); at++) {
    if (args[at] === "-C") directory = resolve(directory, args[at + 1] ?? "");
    if (/^(?:-[Cc]|--git-dir|--work-tree)$/.test(args[at] ?? "")) at++;
  }
  return { verb: name === "git" ? args[at] : undefined, rest: args.slice(at + 1), directory };
}
