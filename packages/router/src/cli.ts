import type { CliModule } from "@opencode-gimbal/core";
import { MODES, TIERS } from "./tier";

const cli: CliModule = {
  commands: [
    {
      usage: "route [prompt...]",
      summary: "Say which tier a prompt would go to, and why",
      examples: [
        'gimbal route "why do two workers take the same job?"',
        'gimbal route --previous heavy "yes, do it"',
        `echo '{"prompt": "list the files"}' | gimbal route --json`,
      ],
      options: [
        { flags: "--previous <tier>", description: "The tier of the message before", choices: TIERS },
        { flags: "--mode <mode>", description: "Use this mode in place of the current one", choices: MODES },
      ],
      run: async (input, context) => (await import("./cli/route")).route(input, context),
    },
  ],
  usageNotes: async (context, range) =>
    [(await (await import("./cli/saving")).savingNote(context, range)) ?? []].flat(),
};

export default cli;
