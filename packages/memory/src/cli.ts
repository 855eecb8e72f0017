import { type CliModule, lazyCommands } from "@opencode-gimbal/core";

const actions = async () => (await import("./commands")).actions;
const shared = { flags: "--shared", description: "keep it in the repository, not in your own data folder" };

const cli: CliModule = {
  commands: [
    {
      usage: "memory",
      summary: "Add, search and forget the notes of this project",
      subcommands: lazyCommands(actions, [
        {
          usage: "add [text...]",
          summary: 'Save a note. With no text, read standard input: under --json, one {"id"?, "text"} a line',
          examples: ['gimbal memory add "The tests in test/db.ts need TZ=UTC"', "gimbal memory add --shared < note.md"],
          options: [
            shared,
            { flags: "--pin", description: "send it to every conversation" },
            { flags: "--files <paths>", description: "the files that it is about, separated by commas" },
          ],
        },
        {
          usage: "search [query...]",
          summary:
            'Search notes, documents and past conversations. Under --json with no query, read one {"query"} a line',
          examples: ["gimbal memory search time zone", "gimbal memory search --in source parse settings"],
          options: [
            {
              flags: "--in <scope>",
              description: "where to search; all leaves out source",
              choices: ["all", "notes", "documents", "conversations", "source"],
              default: "all",
            },
            { flags: "--limit <count>", description: "how many results, up to 100", default: "10" },
          ],
        },
        {
          usage: "list",
          summary: "List the notes, newest first",
          examples: ["gimbal memory list --stale"],
          options: [{ flags: "--stale", description: "only those whose files have changed" }],
        },
        { usage: "get <id>", summary: "Print a note, and the path of its file" },
        { usage: "replace <id> <text...>", summary: "Give a note new words" },
        {
          usage: "pin <id>",
          summary: "Send a note to every conversation",
          options: [{ flags: "--off", description: "send it only with messages that it bears on" }],
        },
        { usage: "forget <id...>", summary: "Delete notes, or summaries of conversations" },
        {
          usage: "import [folder]",
          summary: "Bring over Claude Code's or basic-memory's notes, or any folder of Markdown",
          examples: ["gimbal memory import", "gimbal memory import --from basic-memory"],
          options: [
            {
              flags: "--from <tool>",
              description: "whose usual folder to read",
              choices: ["claude", "basic-memory"],
              default: "claude",
            },
            shared,
          ],
        },
        {
          usage: "reindex",
          summary: "Build the index again from the files",
          options: [{ flags: "--source", description: "index the source now, not at its first search" }],
        },
      ]),
    },
  ],
  why: async (context, decisions) => (await import("./commands")).notesOfTurn(context, decisions),
  doctor: async (context) => (await import("./commands")).skippedNotes(context),
};

export default cli;
