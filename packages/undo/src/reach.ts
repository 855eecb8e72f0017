import { statSync } from "node:fs";
import { basename, dirname, join, resolve, sep } from "node:path";
import { bestEffort, type ToolCall } from "@opencode-gimbal/core";
import { expandHome, isInside, realPath } from "@opencode-gimbal/files";
import {
  type Action,
  commandsIn,
  effectsOf,
  gitCall,
  onlyReads,
  type SimpleCommand,
} from "@opencode-gimbal/processes/script";

const LONGEST_PATH = 1024;
const DISCARDS = /^(?:clean|reset|checkout|restore|stash)$/;
const SYSTEM = /^\/(?:dev|proc|sys)(?:\/|$)/;

export interface Named {
  /** With the links above it followed. */
  path: string;
  action: Action;
  /** It is moved, or only some of what it holds is removed. */
  isPartial?: boolean;
}

/** What can be told of a call before it runs. */
export interface Reach {
  onlyReads: boolean;
  named: Named[];
  commands: SimpleCommand[];
}

export function reachOf(call: ToolCall, env: NodeJS.ProcessEnv): Reach {
  const absolute = (written: string, directory: string) => resolve(directory, expandHome(written, env));
  const name = (action: Action, written: string, directory: string, isPartial?: boolean): Named[] => {
    if (written === "" || written.length > LONGEST_PATH || /[\n\0]/.test(written)) return [];
    const path = absolute(written, directory);
    // A removal takes the link, and a write goes through it.
    const isLinkItself = action === "remove" && !written.endsWith("/");
    const real = isLinkItself ? join(realPath(dirname(path)), basename(path)) : realPath(path);
    return SYSTEM.test(path) || SYSTEM.test(real) ? [] : [{ path: real, action, isPartial }];
  };

  if (call.command === undefined) {
    const given = Object.entries(call.kind === "other" ? call.input : {}).filter(([key]) =>
      /source|destination|path/i.test(key),
    );
    const paths = [...call.paths, ...given.flatMap(([, value]) => (typeof value === "string" ? value : []))];
    const action = call.kind === "other" ? "use" : "overwrite";
    return { onlyReads: false, commands: [], named: paths.flatMap((path) => name(action, path, call.directory)) };
  }
  const commands = commandsIn(call.command, { directory: call.directory, env, resolve: absolute });
  const named = (commands ?? []).flatMap((command) => {
    const { verb, rest, directory } = gitCall(command);
    const isCopy = /^(?:cp|mv|ln|install)$/.test(command.name);
    const effects = effectsOf(command)
      .flatMap(({ action, path, to }) => name(action, path, directory, to !== undefined || command.name === "find"))
      // A copy into a folder touches only the name that it takes there.
      .filter(
        ({ action, path }, _index, all) =>
          !(
            isCopy &&
            action !== "remove" &&
            all.some((other) => other.action === action && dirname(other.path) === path) &&
            isFolder(path)
          ),
      );
    if (effects.every(({ action }) => action === "inspect") && verb === undefined) return effects;
    const worktrees =
      verb === "worktree" && rest[0] === "remove" ? rest.slice(1).filter((word) => !word.startsWith("-")) : [];
    return [
      ...effects,
      ...name(DISCARDS.test(verb ?? "") ? "remove" : "use", directory, directory, true),
      ...worktrees.flatMap((path) => name("remove", path, directory)),
    ];
  });
  return { onlyReads: onlyReads(call.command, call.directory), commands: commands ?? [], named };
}

export const isFolder = (path: string): boolean => bestEffort(() => statSync(path).isDirectory()) ?? false;

/** Whether the call plainly removes or replaces the file. */
export const destroys = ({ path, action, isPartial }: Named, file: string): boolean =>
  action === "remove" ? !isPartial && isInside({ path: file, folder: path }) : action === "overwrite" && path === file;

/** How a folder is named to the keeper. */
export const withContents = (path: string): string => (path.endsWith(sep) ? path : path + sep);
