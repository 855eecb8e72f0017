import { type CliCommand, GimbalError, messageOf, printable } from "@opencode-gimbal/core";
import { Command, CommanderError, Option } from "commander";
import { version } from "../package.json";
import type { MountedFeature } from "./features";
import type { Terminal } from "./terminal";

interface Cli {
  commands: readonly CliCommand[];
  features: Readonly<Record<string, MountedFeature>>;
  terminal: Terminal;
}

type Run = NonNullable<CliCommand["run"]>;
type Execute = (run: Run, input: Parameters<Run>[0]) => Promise<void>;

/** The order of `--help`. All other commands are extras. */
const GROUPS = {
  "Commands:": ["init", "run", "log", "undo", "usage"],
  "To look closer:": ["why", "context", "status", "doctor", "demo"],
};

const FAILED = 1;
const BAD_USAGE = 2;

/** Runs one command line, and returns its exit code. It never throws. */
export async function runCli(argv: readonly string[], { commands, features, terminal }: Cli): Promise<number> {
  let exitCode = 0;
  const execute: Execute = async (run, input) => {
    const json = input.options.json === true;
    const context = (await import("./context")).createContext({ terminal, features, json });
    try {
      const result = await run(input, context);
      const output = json ? JSON.stringify(result.data, null, 2) : result.text;
      if (output) context.print(output);
      exitCode = result.exitCode ?? 0;
    } finally {
      await context.close();
    }
  };

  const program = new Command("gimbal")
    .description("Leave OpenCode working, and come back to checked work, a small bill and nothing lost.")
    .version(version, "-v, --version", "print the version")
    .helpOption("-h, --help", "show this help")
    .option("--json", "print JSON")
    .configureHelp({ showGlobalOptions: true })
    .configureOutput({
      writeOut: terminal.out,
      writeErr: terminal.err,
      outputError: (text, write) => write(text.replace(/^error:/, "gimbal:")),
    })
    .exitOverride();
  const all = [...commands, ...Object.values(features).flatMap(({ cli }) => cli?.commands ?? [])];
  const inGroup = (names: readonly string[]) =>
    names.flatMap((name) => all.filter((command) => nameOf(command) === name));
  const grouped = Object.values(GROUPS).flatMap(inGroup);
  const groups = [
    ...Object.entries(GROUPS).map(([heading, names]) => [heading, inGroup(names)] as const),
    ["Extras:", all.filter((command) => !grouped.includes(command))] as const,
  ];
  for (const [heading, members] of groups) {
    program.commandsGroup(heading);
    for (const command of members) mount(program, command, execute);
  }
  program.helpCommand("help [command]", "Show a command's options and examples");
  const firstExamples = grouped.flatMap(({ examples }) => examples?.[0] ?? []);
  addExamples(program, firstExamples);
  program.addHelpText(
    "after",
    "\nExit codes: 0 success, 1 a failure, 2 bad usage. A job also has 3 check-failed, 4 cap, 5 outage and 6 loop.",
  );

  try {
    await program.parseAsync(argv.length > 0 ? argv : ["--help"], { from: "user" });
    return exitCode;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : BAD_USAGE;
    // A message may quote what the user typed, so each of its lines is made safe for a terminal.
    terminal.err(`gimbal: ${messageOf(error).split("\n").map(printable).join("\n")}\n`);
    return GimbalError.is(error) && error.code === "usage" ? BAD_USAGE : FAILED;
  }
}

function nameOf({ usage }: CliCommand): string {
  return usage.split(" ", 1)[0] ?? "";
}

function mount(parent: Command, definition: CliCommand, execute: Execute): void {
  const { usage, summary, options = [], examples = [], subcommands = [], run } = definition;
  const command = parent.command(usage).description(summary);
  for (const { flags, description, choices, default: fallback } of options) {
    const option = new Option(flags, description);
    if (choices) option.choices(choices);
    if (fallback !== undefined) option.default(fallback);
    command.addOption(option);
  }
  for (const subcommand of subcommands) mount(command, subcommand, execute);
  addExamples(command, examples);
  if (!run) return;
  // A group that also runs by itself would call a misspelt subcommand an argument too many.
  const names = command.registeredArguments.length === 0 ? command.commands.map((each) => each.name()) : [];
  command.allowExcessArguments(names.length > 0).action(() => {
    const [stray] = names.length > 0 ? command.args : [];
    if (stray) command.error(`error: unknown command ${JSON.stringify(stray)}. Use one of ${names.join(", ")}.`);
    const { rawArgs = [] } = rootOf(command) as { rawArgs?: string[] };
    const operands = rawArgs.includes("--") ? rawArgs.slice(rawArgs.indexOf("--") + 1) : [];
    return execute(run, { args: command.args, operands, options: command.optsWithGlobals() });
  });
}

const rootOf = (command: Command): Command => (command.parent ? rootOf(command.parent) : command);

function addExamples(command: Command, examples: readonly string[]): void {
  if (examples.length > 0)
    command.addHelpText("after", `\nExamples:\n${examples.map((line) => `  ${line}`).join("\n")}`);
}
