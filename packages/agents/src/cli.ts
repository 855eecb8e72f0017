import { type CliModule, lazyCommands } from "@opencode-gimbal/core";
import { FORMAT_NAMES, KINDS } from "./model";

const load = () => import("./commands");

const tools = FORMAT_NAMES.join(", ");
const from = { flags: "--from <tool>", description: `whose files to read: ${tools}` };
const selecting = [from, { flags: "--kind <kind>", description: "only this kind of definition", choices: KINDS }];
const writing = [
  { flags: "--to <tools>", description: `whose files to write, separated by commas: ${tools}` },
  { flags: "--tiers", description: "write haiku, sonnet and opus as the router's tiers" },
  { flags: "--widen", description: "keep a tool whose patterns the target cannot hold, and report that" },
  { flags: "--strict", description: "write nothing and exit with 1 if anything would be lost" },
  { flags: "--dry-run", description: "show the diff and write nothing" },
];

const cli: CliModule = {
  commands: [
    {
      usage: "agents",
      summary: "Convert agents, commands, skills, rules and MCP servers between coding tools",
      subcommands: lazyCommands(load, [
        { usage: "list [path...]", summary: "List every tool's definitions in this project", options: selecting },
        {
          usage: "show <name-or-path>",
          summary: "Print a definition as it was understood, with its permissions",
          options: selecting,
        },
        {
          usage: "new <name>",
          summary: "Start an agent",
          examples: ['gimbal agents new reviewer --read-only --description "Reviews a diff"'],
          options: [
            {
              flags: "--to <tool>",
              description: "whose file to write; by default the source of sync, or else opencode",
            },
            { flags: "--description <text>", description: "when the agent is to be used" },
            { flags: "--read-only", description: "give it only the tools that read files" },
          ],
        },
        {
          usage: "validate [name-or-path...]",
          summary: "Name each mistake with its file and line",
          options: [...selecting, { flags: "--strict", description: "exit with 1 on a warning too" }],
        },
        {
          usage: "convert [name-or-path...]",
          summary: "Write definitions for other tools, and report what is lost",
          examples: [
            "gimbal agents convert --from claude --to opencode",
            "gimbal agents convert ~/Downloads/reviewer.md --to opencode --strict",
          ],
          options: [
            ...selecting,
            ...writing,
            { flags: "-o, --output <folder>", description: "write below this folder, not the project's root" },
          ],
        },
        {
          usage: "sync",
          summary: "Keep other tools' files in step with one source",
          examples: ["gimbal agents sync --from claude --to opencode,cursor", "gimbal agents sync --check"],
          options: [
            from,
            ...writing,
            { flags: "--check", description: "write nothing, and exit with 1 if a file is out of step" },
          ],
        },
      ]),
    },
  ],
};

export default cli;
