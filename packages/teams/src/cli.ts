import { type CliModule, lazyCommands } from "@opencode-gimbal/core";

const load = () => import("./commands");

const cli: CliModule = {
  commands: [
    {
      usage: "teams",
      summary: "List, show, merge and clean up the teams of this project",
      subcommands: lazyCommands(load, [
        { usage: "list", summary: "List this project's teams", examples: ["gimbal teams list"] },
        {
          usage: "show [conversation]",
          summary: "Show a team's members, tasks and worktrees. Without a conversation, the newest team",
          examples: ["gimbal teams show"],
        },
        {
          usage: "diff <member>",
          summary: "Show a member's work that is not merged. Its branch names a member of an older team",
          examples: ["gimbal teams diff ada"],
        },
        {
          usage: "merge <member>",
          summary: "Merge a member's work, with the same checks as when the lead does",
          examples: ["gimbal teams merge ada"],
        },
        {
          usage: "clean",
          summary: "Remove the worktrees and branches whose work is merged. Any other work is kept",
          examples: ["gimbal teams clean --dry-run"],
          options: [{ flags: "--dry-run", description: "say what would be removed, and remove nothing" }],
        },
      ]),
    },
  ],
};

export default cli;
