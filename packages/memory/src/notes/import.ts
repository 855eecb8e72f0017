import { existsSync } from "node:fs";
import { basename, join } from "node:path";
import { fieldsOf, GimbalError, isRecord, readJsoncValues } from "@opencode-gimbal/core";
import { homeFolder } from "@opencode-gimbal/files";
import type { Clean } from "../filter";
import { markdownIn } from "../places";
import type { Draft } from "./notebook";
import { readNote } from "./read-note";

/** A line of Claude Code's `MEMORY.md` that only points at another note. */
const INDEX_LINE = /^[ \t]*[-*][ \t]+\[[^\]\n]*\]\([^)\n]*\.md\).*$/gm;

/** Where another tool keeps the notes that belong to this repository. */
export function folderOf(tool: string, repository: string, env: NodeJS.ProcessEnv): string {
  const home = homeFolder(env);
  if (tool === "claude") {
    const project = repository.replace(/[^a-zA-Z\d]/g, "-");
    return join(env.CLAUDE_CONFIG_DIR || join(home, ".claude"), "projects", project, "memory");
  }
  const { projects, default_project: name = "main" } = readJsoncValues(join(home, ".basic-memory", "config.json"));
  const project = fieldsOf(projects)[String(name)];
  const folder = isRecord(project) ? project.path : project;
  return typeof folder === "string" ? folder : env.BASIC_MEMORY_HOME || join(home, "basic-memory");
}

/** A draft for each note at `place`, a folder or one file. */
export function* draftsIn(
  place: string,
  uses: { clean: Clean; isClosed(path: string): boolean; onProblem(problem: string): void },
): Generator<{ path: string; draft: Draft }> {
  if (!existsSync(place)) {
    const fix = "Name the folder that holds the notes: gimbal memory import <folder>.";
    throw new GimbalError({ code: "no-notes", message: `${place} does not exist.`, fix });
  }
  for (const path of /\.(?:md|markdown)$/i.test(place) ? [place] : markdownIn(place, uses.onProblem)) {
    const note = uses.isClosed(path) ? { problem: `${path} is closed by the guard.` } : readNote(path, uses.clean);
    if ("problem" in note) {
      uses.onProblem(note.problem);
      continue;
    }
    const name = basename(path);
    const text = (name === "MEMORY.md" ? note.text.replace(INDEX_LINE, "") : note.text) || (note.description ?? "");
    if (text.replace(/^#+ .*/gm, "").trim() === "") continue;
    const title = note.title ?? name.replace(/\.\w+$/, "");
    yield { path, draft: { ...note, id: undefined, title, source: note.source ?? `imported from ${name}`, text } };
  }
}
