import { join, resolve } from "node:path";
import type { Host, ToolCall, ToolDefinition, Turn } from "@opencode-gimbal/core";
import { parseArguments } from "@opencode-gimbal/core";
import { isInside } from "@opencode-gimbal/files";
import * as z from "zod";
import type { Capture } from "./capture/capture";
import { describeResults, describeSaved, describeStaleness } from "./describe";
import { type Memory, SCOPES, type Scope } from "./memory";
import { isStanding } from "./notes/standing-rule";
import { SHARED_FOLDER } from "./places";
import { asData } from "./recall/present";
import { shorten } from "./text";

const ACTIONS = ["save", "search", "get", "forget"] as const;
const SCOPE_NAMES = Object.keys(SCOPES) as [Scope, ...Scope[]];
const MOST_RESULTS = 6;
const MOST_WARNINGS = 3;
const LONGEST_WAIT_MS = 3000;
const LONGEST_TEXT_BYTES = 24_000;

const needed = (what: string) => z.string(`Give ${what}.`);
const id = needed("the id from a search result");
const toolArguments = z.discriminatedUnion(
  "action",
  [
    z.object({
      action: z.literal("save"),
      text: needed("the note's text"),
      files: z.union([z.array(z.string()), z.string().transform((file) => [file])]).optional(),
      shared: z.boolean().optional(),
      id: id.optional(),
    }),
    z.object({ action: z.literal("search"), query: needed("some words"), in: z.enum(SCOPE_NAMES).default("all") }),
    z.object({ action: z.literal("get"), id }),
    z.object({ action: z.literal("forget"), id }),
  ],
  `Use one of ${ACTIONS.join(", ")}.`,
);

export function memoryTool({
  host,
  memory,
  capture,
}: {
  host: Host;
  memory: Memory;
  capture: Capture;
}): ToolDefinition {
  /** A shared note is a file of the repository. No question can be put from here, so "ask" is a no. */
  async function requireMayEdit(paths: readonly string[], turn: Turn): Promise<void> {
    const shared = paths.filter((path) => isInside({ path, folder: memory.places.sharedNotes }));
    if (shared.length === 0 || (await host.mayEdit(shared, turn)) === "allow") return;
    throw new Error(
      `You may not change files of the repository unasked, and shared notes are in ${SHARED_FOLDER}. Save a private note, or ask the user to type /remember --shared or /forget.`,
    );
  }

  async function act(given: z.infer<typeof toolArguments>, { turn, directory }: ToolCall): Promise<string> {
    switch (given.action) {
      case "save": {
        const { text } = given;
        const old = given.id === undefined ? undefined : await memory.note(given.id);
        if (old && isStanding(old)) throw new Error("That is a standing rule, which only the user can change.");
        const shared = old?.shared ?? given.shared;
        await requireMayEdit(old ? [old.path] : shared ? [join(memory.places.sharedNotes, "note.md")] : [], turn);
        // A model may start a path where it works, or at the root of the checkout.
        const files = given.files?.flatMap((file) => [resolve(directory, file), file]);
        return `${describeSaved(await capture.saveFromModel({ id: old?.id, kind: old && "", text, files, shared }, turn))}.`;
      }
      case "search": {
        const { search, warnings } = await memory.searcher(given.in, LONGEST_WAIT_MS);
        const results = describeResults(await search(given.query, MOST_RESULTS));
        return asData([results, ...warnings.slice(0, MOST_WARNINGS)].join("\n"));
      }
      case "get": {
        const { text, stale } = await memory.get(given.id);
        return asData([describeStaleness(stale), shorten(text, LONGEST_TEXT_BYTES)].filter(Boolean).join("\n"));
      }
      case "forget":
        await memory.notebook.collection.update();
        await requireMayEdit(await memory.notebook.pathsOf(given.id), turn);
        await memory.forget(given.id);
        return "Forgotten.";
    }
  }

  const text = { type: "string" };
  return {
    name: "memory",
    description:
      "This project's memory across conversations. save(text, files?, id? to replace) one lasting fact that the code does not show, such as a decision, a preference or a trap. search(query, in?) notes, documents and past conversations, or source. get(id) a whole note. forget(id) a wrong one.",
    input: {
      properties: {
        action: { type: "string", enum: ACTIONS },
        text,
        files: { type: "array", items: text, description: "Paths that the note is about" },
        shared: { type: "boolean", description: "Put it in the repository, if the user asks" },
        query: text,
        in: { type: "string", enum: SCOPE_NAMES },
        id: text,
      },
      required: ["action"],
    },
    offeredTo: "primary",
    async run(call) {
      const data = parseArguments(toolArguments, call.input);
      await capture.finished;
      return act(data, call);
    },
  };
}
