import type { CliModule } from "@opencode-gimbal/core";

const load = () => import("./commands");

const cli: CliModule = {
  commands: [
    {
      usage: "teams",
      summary: "List, show, merge and clean up the teams of this project",
      subcommands: [
        {
          usage: "list",
          summary: "List this project's teams",
          examples: ["gimbal teams list"],
          run: async (_input, context) => (await load()).list(context),
        },
        {
          usage: "show [conversation]",
          summary: "Show a team's members, tasks and worktrees. Without a conversation, the newest team",
          examples: ["gimbal teams show"],
          run: async ({ args }, context) => (await load()).show(args[0], context),
        },
        {
          usage: "diff <member>",
          summary: "Show a member's work that is not merged. Its branch names a member of an older team",
          examples: ["gimbal teams diff ada"],
          run: async ({ args: [name = ""] }, context) => (await load()).diff(name, context),
        },
        {
          usage: "merge <member>",
          summary: "Merge a member's work, with the same checks as when the lead does",
          examples: ["gimbal teams merge ada"],
          run: async ({ args: [name = ""] }, context) => (await load()).merge(name, context),
        },
        {
          usage: "clean",
          summary: "Remove the worktrees and branches whose work is merged. Any other work is kept",
          examples: ["gimbal teams clean --dry-run"],
          options: [{ flags: "--dry-run", description: "say what would be removed, and remove nothing" }],
          run: async ({ options }, context) => (await load()).clean(options.dryRun === true, context),
        },
      ],
    },
  ],
};

export default cli;
