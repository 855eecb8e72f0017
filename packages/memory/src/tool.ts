import { join, resolve } from "node:path";
import { defineTool, type Host, need, type ToolCall, type ToolDefinition, type Turn } from "@opencode-gimbal/core";
import { isInside } from "@opencode-gimbal/files";
import * as z from "zod";
import type { Capture } from "./capture/capture";
import { describeResults, describeSaved, describeStaleness } from "./describe";
import { type Memory, SCOPES, type Scope } from "./memory";
import { SHARED_FOLDER } from "./places";
import { asData } from "./recall/present";
import { shorten } from "./text";

const ACTIONS = ["save", "search", "get", "forget"] as const;
const SCOPE_NAMES = Object.keys(SCOPES) as [Scope, ...Scope[]];
const MOST_RESULTS = 6;
const MOST_WARNINGS = 3;
const LONGEST_WAIT_MS = 3000;
const LONGEST_TEXT_BYTES = 24_000;
const WHICH_ID = "Give the id from a search result.";

const text = z.string().optional();
const toolArguments = z.object({
  action: z.enum(ACTIONS, `Use one of ${ACTIONS.join(", ")}.`),
  text,
  files: z
    .preprocess((files) => [files].flat(), z.array(z.string()))
    .optional()
    .describe("Paths that the note is about"),
  shared: z.boolean().optional().describe("Put it in the repository, if the user asks"),
  query: text,
  in: z.enum(SCOPE_NAMES).optional(),
  id: text,
});

export function memoryTool(host: Host, memory: Memory, capture: Capture): ToolDefinition {
  /** A shared note is a file of the repository. No question can be put from here, so "ask" is a no. */
  async function requireMayEdit(paths: readonly string[], turn: Turn): Promise<void> {
    const shared = paths.filter((path) => isInside({ path, folder: memory.places.sharedNotes }));
    if (shared.length === 0 || (await host.mayEdit(shared, turn)) === "allow") return;
    throw new Error(
      `You may not change files of the repository unasked, and shared notes are in ${SHARED_FOLDER}. Save a private note, or ask the user to type /remember --shared or /forget.`,
    );
  }

  async function requireNoRule(id: string): Promise<void> {
    if ((await memory.notebook.standing()).some((rule) => rule.id === id))
      throw new Error("That is a standing rule, which only the user can change.");
  }

  async function act(given: z.infer<typeof toolArguments>, { turn, directory }: ToolCall): Promise<string> {
    await capture.finished;
    switch (given.action) {
      case "save": {
        const text = need(given, "text", "Give the note's text.");
        const old = given.id === undefined ? undefined : await memory.note(given.id);
        if (old) await requireNoRule(old.id);
        const shared = old?.shared ?? given.shared;
        await requireMayEdit(old ? [old.path] : shared ? [join(memory.places.sharedNotes, "note.md")] : [], turn);
        // A model may start a path where it works, or at the root of the checkout.
        const files = given.files?.flatMap((file) => [resolve(directory, file), file]);
        return `${describeSaved(await capture.saveFromModel({ id: old?.id, kind: old && "", text, files, shared }, turn))}.`;
      }
      case "search": {
        const { search, warnings } = await memory.searcher(given.in ?? "all", LONGEST_WAIT_MS);
        const results = describeResults(await search(need(given, "query"), MOST_RESULTS));
        return asData([results, ...warnings.slice(0, MOST_WARNINGS)].join("\n"));
      }
      case "get": {
        const { text, stale } = await memory.get(need(given, "id", WHICH_ID));
        return asData([describeStaleness(stale), shorten(text, LONGEST_TEXT_BYTES)].filter(Boolean).join("\n"));
      }
      case "forget": {
        const id = need(given, "id", WHICH_ID);
        await memory.notebook.collection.update();
        await requireNoRule(id);
        await requireMayEdit(await memory.notebook.pathsOf(id), turn);
        await memory.forget(id);
        return "Forgotten.";
      }
    }
  }

  return defineTool({
    name: "memory",
    description:
      "This project's memory across conversations. save(text, files?, id? to replace) one lasting fact that the code does not show, such as a decision, a preference or a trap. search(query, in?) notes, documents and past conversations, or source. get(id) a whole note. forget(id) a wrong one.",
    input: toolArguments,
    offeredTo: "primary",
    run: act,
  });
}
