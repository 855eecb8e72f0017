import { statSync } from "node:fs";
import { basename, dirname, join, resolve, sep } from "node:path";
import { bestEffort, type ToolCall } from "@opencode-gimbal/core";
import { homeFolder, isInside, realPath } from "@opencode-gimbal/files";
import {
  type Action,
  commandsIn,
  effectsOf,
  gitCall,
  onlyReads,
  type SimpleCommand,
} from "@opencode-gimbal/processes/script";

const LONGEST_PATH = 1024;
const SYSTEM = /^\/(?:dev|proc|sys)(?:\/|$)/;

export interface Named {
  /** With the links above it followed. */
  path: string;
  action: Action;
  /** It is moved, not destroyed. */
  isMoved?: boolean;
}

/** What can be told of a call before it runs. */
export interface Reach {
  onlyReads: boolean;
  named: Named[];
  commands: SimpleCommand[];
}

export function reachOf(call: ToolCall, env: NodeJS.ProcessEnv): Reach {
  const absolute = (written: string, directory: string) =>
    resolve(
      directory,
      written.replace(/^~(?=$|[/\\])/, () => homeFolder(env)),
    );
  const name = (action: Action, written: string, directory: string, isMoved?: boolean): Named[] => {
    if (written === "" || written.length > LONGEST_PATH || /[\n\0]/.test(written)) return [];
    const path = absolute(written, directory);
    // A removal takes the link, and a write goes through it.
    const isLinkItself = action === "remove" && !written.endsWith("/");
    const real = isLinkItself ? join(realPath(dirname(path)), basename(path)) : realPath(path);
    return SYSTEM.test(path) || SYSTEM.test(real) ? [] : [{ path: real, action, isMoved }];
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
    const effects = effectsOf(command).flatMap(({ action, path, to }) =>
      name(action, path, directory, to !== undefined),
    );
    if (effects.every(({ action }) => action === "inspect") && verb === undefined) return effects;
    const worktrees =
      verb === "worktree" && rest[0] === "remove" ? rest.slice(1).filter((word) => !word.startsWith("-")) : [];
    return [
      ...effects,
      ...name("use", directory, directory),
      ...worktrees.flatMap((path) => name("remove", path, directory)),
    ];
  });
  return { onlyReads: onlyReads(call.command, call.directory), commands: commands ?? [], named };
}

export const isFolder = (path: string): boolean => bestEffort(() => statSync(path).isDirectory()) ?? false;

/** Whether the call plainly removes or replaces the file. */
export const destroys = ({ path, action, isMoved }: Named, file: string): boolean =>
  action === "remove" ? !isMoved && isInside({ path: file, folder: path }) : action === "overwrite" && path === file;

/** How a folder is named to the keeper. */
export const withContents = (path: string): string => (path.endsWith(sep) ? path : path + sep);
