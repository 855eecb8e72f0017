import type { CliModule } from "@opencode-gimbal/core";

const cli: CliModule = {
  commands: [
    {
      usage: "context [conversation]",
      summary: "Show what fills a conversation, and what each part has cost",
      examples: ["gimbal context", "gimbal context ses_d2b0 --json"],
      run: async ({ args }, context) => (await import("./show-context")).showContext(args[0], context),
    },
  ],
  usageNotes: async (context, range) => (await import("./usage-notes")).usageNotes(context, range),
};

export default cli;
