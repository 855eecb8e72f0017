import { statSync } from "node:fs";
import { isAbsolute, join, resolve } from "node:path";
import { EDITING_KINDS, type ToolCall, type ToolKind } from "@opencode-gimbal/core";
import { isInside, realPath } from "@opencode-gimbal/files";
import { changesStash, NO_STASH } from "./git/stash";
import type { Member } from "./record";

const READING: readonly ToolKind[] = ["read", "search", "list"];
const HARMLESS_TOOLS = ["team", "todowrite", "todoread"];

type Call = Pick<ToolCall, "kind" | "name" | "paths" | "directory" | "asked" | "command">;

/** Why a member, or a subagent of its own, may not make this call. `checkout` is where the lead works. */
export function confinementRefusal(
  call: Call,
  { access, state, worktree }: Member,
  checkout: string,
): string | undefined {
  if (state === "stopped") return "You have been stopped. End your turn.";
  if (call.asked || READING.includes(call.kind) || HARMLESS_TOOLS.includes(call.name)) return undefined;
  if (access === "read") return "You can only read and search.";
  if (access === "plan") return "You can only read until your plan is approved. End your turn with the plan.";

  if (worktree && changesStash(call.command ?? "")) return NO_STASH;

  const folder = realPath(worktree?.path ?? checkout);
  const places = call.kind === "shell" ? ["."] : EDITING_KINDS.includes(call.kind) ? call.paths : [];
  const isOwn = (path: string) => isInside({ path, folder }) && !isInside({ path, folder: join(folder, ".git") });
  const outside = places.find((place) => {
    // The system follows a link before the `..` after it, where a tool may tidy the path first.
    const readings = [resolve(call.directory, place), isAbsolute(place) ? place : `${call.directory}/${place}`];
    return place.startsWith("~") || !readings.map(realPath).every(isOwn);
  });
  if (outside)
    return `You can work only on the files in ${folder}, and ${resolve(call.directory, outside)} is not one of them.`;
  const isLinked = (place: string) =>
    (statSync(resolve(call.directory, place), { throwIfNoEntry: false })?.nlink ?? 0) > 1;
  const linked = worktree && EDITING_KINDS.includes(call.kind) ? places.find(isLinked) : undefined;
  return (
    linked &&
    `${linked} belongs to an installed package that you share with the user's checkout, so you cannot change it.`
  );
}
