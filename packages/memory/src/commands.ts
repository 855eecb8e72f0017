import { existsSync } from "node:fs";
import { resolve } from "node:path";
import {
  type CliContext,
  type CliInput,
  type CliReport,
  type CliResult,
  type Decision,
  type DoctorFault,
  messageOf,
  printable,
  usageError,
} from "@opencode-gimbal/core";
import { counted, decodeText, readBody, realPathWithin } from "@opencode-gimbal/files";
import * as z from "zod";
import { describeResults, describeSaved, describeStaleness } from "./describe";
import { answerLines } from "./json-lines";
import { Memory, SCOPES, type Scope } from "./memory";
import { draftsIn, folderOf } from "./notes/import";
import { LARGEST_NOTE_BYTES } from "./notes/note-file";
import { isStanding } from "./notes/standing-rule";
import { section } from "./schema";
import { oneLine } from "./text";

type Action = (input: CliInput, memory: Memory, context: CliContext) => Promise<CliResult>;

const MOST_RESULTS = 100;

const noteLine = z.object({
  id: z.union([z.string().trim().min(1).max(200), z.number().transform(String)]).nullish(),
  text: z.string(),
  tags: z.array(z.string()).optional(),
  files: z.array(z.string()).optional(),
});
const queryLine = z.object({ query: z.string() });

const warnAll = (context: CliContext, warnings: readonly string[]) => {
  for (const warning of warnings) context.warn(warning);
};

async function withMemory<Result>(
  { directory, env, store }: Pick<CliContext, "directory" | "env" | "store">,
  use: (memory: Memory) => Promise<Result>,
): Promise<Result> {
  const memory = await Memory.open({ directory, env, store: await store() });
  return use(memory).finally(() => memory.close());
}

const action = (act: Action) => (input: CliInput, context: CliContext) =>
  withMemory(context, (memory) => act(input, memory, context));

async function warnIfOff(context: CliContext): Promise<void> {
  if (context.json || (await context.settings(section)).enabled) return;
  context.warn('Memory is off, so OpenCode recalls nothing. Put "memory": { "enabled": true } in gimbal.jsonc.');
}

export const actions = {
  add: action(async ({ args, options }, memory, context) => {
    if (args.length === 0 && context.stdin.isTTY)
      throw usageError("No text was given.", "Put it after add, or pipe it in.");
    const shared = options.shared === true;
    const named = typeof options.files === "string" ? options.files.split(",") : [];
    const files = named.map((file) => resolve(context.directory, file.trim()));
    const missing = files.find((file) => !existsSync(file) || !realPathWithin(memory.places.checkout, file));
    if (missing) throw usageError(`--files names ${missing}, which is not in this project.`, "Check the path.");
    const pinned = options.pin ? "true" : undefined;
    const save = await memory.notebook.writer();
    if (args.length === 0 && context.json) {
      const form = { schema: noteLine, example: '{"text": "…"}, with an "id" if you wish', failed: {} };
      return answerLines(context, form, (line) => save({ files, ...line, id: line.id ?? undefined, shared, pinned }));
    }
    const text = args.join(" ") || decodeText((await readBody(context.stdin, 4 * LARGEST_NOTE_BYTES)).bytes);
    const saved = save({ text, files, shared, pinned });
    await warnIfOff(context);
    return { data: saved, text: `${describeSaved(saved)} in ${printable(saved.path)}` };
  }),

  search: action(async ({ args, options }, memory, context) => {
    const limit = Number(options.limit);
    if (!Number.isInteger(limit) || limit < 1 || limit > MOST_RESULTS)
      throw usageError("--limit is not valid.", `Give a whole number from 1 to ${MOST_RESULTS}.`);
    if (args.length === 0 && !context.json) throw usageError("No query was given.", "Put some words after search.");
    const { search, warnings } = await memory.searcher(options.in as Scope);
    warnAll(context, warnings);
    if (args.length === 0) {
      const form = { schema: queryLine, example: '{"query": "…"}', failed: { results: [] } };
      return answerLines(context, form, async ({ query }) => ({ results: await search(query, limit) }));
    }
    const results = await search(args.join(" "), limit);
    return { data: { results }, text: describeResults(results) };
  }),

  list: action(async ({ options }, memory, context) => {
    const { notebook, places } = memory;
    await notebook.collection.update();
    warnAll(context, await notebook.problems());
    const notes = (await notebook.list())
      .map((note) => ({ ...note, standing: isStanding(note), stale: memory.staleFiles(note) }))
      .filter(({ stale }) => !options.stale || stale.length > 0);
    const lines = notes.flatMap(({ id, kind, saved, shared, standing, stale, text }) => {
      const facts = [
        shared ? "shared" : "private",
        standing && "goes to every conversation",
        kind,
        saved,
        describeStaleness(stale),
      ].filter(Boolean);
      return [`${id} (${facts.join("; ")})`, `  ${oneLine(text, 110)}`];
    });
    const total = counted(notes.length, options.stale ? "stale note" : "note");
    lines.push(`${total}. Private notes are in ${places.privateNotes}, and shared ones in ${places.sharedNotes}.`);
    return { data: { notes }, text: lines.map(printable).join("\n") };
  }),

  get: action(async ({ args: [id = ""] }, memory) => {
    const { path, text, note, stale } = await memory.get(id);
    const lines = [path, describeStaleness(stale) ?? [], "", text.replaceAll("\t", "  ").split("\n")].flat();
    return { data: { ...note, id, path, text, stale }, text: lines.map(printable).join("\n") };
  }),

  replace: action(async ({ args: [id = "", ...words] }, memory) => {
    const { shared } = await memory.note(id);
    const saved = (await memory.notebook.writer())({ id, text: words.join(" "), shared });
    return { data: saved, text: `${describeSaved(saved)} in ${printable(saved.path)}` };
  }),

  pin: action(async ({ args: [id = ""], options }, memory) => {
    const pinned = options.off !== true;
    const { path } = await memory.pin(id, pinned);
    const effect = pinned ? "goes to every conversation" : "goes only with messages that it bears on";
    return { data: { id, path, pinned }, text: printable(`The note ${id} now ${effect}.`) };
  }),

  forget: action(async ({ args }, memory) => {
    const deleted = await memory.forget(...args);
    return { data: { deleted }, text: deleted.map((path) => printable(`Deleted ${path}`)).join("\n") };
  }),

  import: action(async ({ args: [named], options }, { notebook, filter, places }, context) => {
    const folder = named
      ? resolve(context.directory, named)
      : folderOf(String(options.from), places.repository, context.env);
    const save = await notebook.importer(options.shared === true);
    const skipped: string[] = [];
    const counts = { saved: 0, merged: 0, replaced: 0 };
    const onProblem = (problem: string) => skipped.push(problem);
    const drafts = draftsIn(folder, { clean: await filter.cleaner(), isClosed: filter.closedFiles(), onProblem });
    for (const { path, draft } of drafts) {
      try {
        counts[save(draft)]++;
      } catch (error) {
        onProblem(`${path} was not imported. ${messageOf(error)}`);
      }
    }
    await notebook.collection.update();
    warnAll(context, skipped);
    await warnIfOff(context);
    const known = counts.merged > 0 ? ` Known already: ${counts.merged}.` : "";
    return {
      data: { folder, imported: counts.saved, known: counts.merged, skipped },
      text: printable(`Imported ${counted(counts.saved, "note")} from ${folder}.${known}`),
      exitCode: skipped.length > 0 ? 1 : 0,
    };
  }),

  reindex: action(async ({ options }, memory, context) => {
    memory.collection("source").index.discard();
    const counts: Record<string, number> = {};
    for (const kind of [...SCOPES.all, ...(options.source ? SCOPES.source : [])]) {
      const collection = memory.collection(kind);
      await collection.rebuild();
      counts[kind] = collection.index.totals().count;
    }
    const skipped = await memory.notebook.problems();
    warnAll(context, skipped);
    const parts = Object.entries(counts).map(([kind, count]) =>
      counted(count, kind === "source" ? "source file" : kind),
    );
    return { data: { indexed: counts, skipped }, text: `Indexed ${parts.join(", ")}.` };
  }),
};

/** For `gimbal why`: the words of the notes that a turn recalled or captured, which the store does not hold. */
export async function notesOfTurn(context: CliContext, decisions: readonly Decision[]): Promise<CliReport | undefined> {
  const ids = new Set(decisions.flatMap(({ facts }): string[] => JSON.parse(String(facts.notes ?? "[]"))));
  if (ids.size === 0) return undefined;
  const directory = decisions[0]?.project ?? context.directory;
  return withMemory({ directory, env: context.env, store: context.store }, async ({ notebook }) => {
    await notebook.collection.update();
    const notes = await Promise.all([...ids].map(async (id) => ({ id, text: (await notebook.get(id))?.text ?? null })));
    const lines = notes.map(({ id, text }) => `${id}: ${oneLine(text ?? "It has been forgotten.", 160)}`);
    return { key: "notes", title: "Notes", data: notes, lines };
  });
}

export function skippedNotes(context: CliContext): Promise<DoctorFault[]> {
  return withMemory(context, async ({ notebook }) => {
    await notebook.collection.update();
    const fix = 'Mend it, or move it out of the folder. "gimbal memory list" shows the notes that are in use.';
    return (await notebook.problems()).map((message) => ({ message, fix, status: "warning" }));
  });
}
