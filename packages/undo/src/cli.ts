import type { CliModule } from "@opencode-gimbal/core";

const cli: CliModule = {
  commands: [
    {
      usage: "undo [turn] [paths...]",
      summary: "Show what the last turn changed, and put it back",
      examples: ["gimbal undo", "gimbal undo --list", "gimbal undo 12 -- data/app.db"],
      options: [
        { flags: "--list", description: "list the turns that can be undone, or what one of them changed" },
        { flags: "-y, --yes", description: "do not ask; files that have changed since are left as they are" },
        { flags: "--overwrite", description: "also put back files that have changed since" },
      ],
      run: async (input, context) => (await import("./undo-command")).runUndo(input, context),
    },
  ],
  status: async (context) => (await import("./reports")).status(context),
  doctor: async (context) => (await import("./reports")).doctor(context),
};

export default cli;
