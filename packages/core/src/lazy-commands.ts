import type { CliCommand } from "./port/cli";

/** Each command runs the function that its first word names. `load` is not called before that, so `--help` is quick. */
export function lazyCommands<Name extends string>(
  load: () => Promise<Record<Name, NonNullable<CliCommand["run"]>>>,
  commands: readonly (CliCommand & { usage: NoInfer<Name | `${Name} ${string}`> })[],
): CliCommand[] {
  return commands.map((command) => ({
    ...command,
    run: async (input, context) => (await load())[command.usage.split(" ")[0] as Name](input, context),
  }));
}
