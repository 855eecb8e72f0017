import type { CliModule } from "@opencode-gimbal/core";
import { GROUPINGS } from "./usage/groupings";

const cli: CliModule = {
  commands: [
    {
      usage: "usage",
      summary: "Show what was spent, and on what",
      examples: [
        "gimbal usage --by model --since 7d",
        "gimbal usage --project --by branch",
        "gimbal usage --by project --since 2026-03-01 --until 2026-03-31 --csv",
        "gimbal usage --since all --html usage.html",
      ],
      options: [
        { flags: "--by <grouping>", description: "one row for each", choices: GROUPINGS, default: "day" },
        {
          flags: "--since <day>",
          description: "the first day: a date, today, yesterday, month, all, or 7d for seven days up to --until",
          default: "30d",
        },
        { flags: "--until <day>", description: "the last day: a date, today or yesterday", default: "today" },
        { flags: "--project [folder]", description: "only this project, or the one that holds the folder" },
        { flags: "--model <model>", description: "only this provider/model, or all models of a provider" },
        { flags: "--csv", description: "print CSV" },
        { flags: "--html [file]", description: "make one page with charts, and print it or write it to a file" },
      ],
      run: async ({ options }, context) => (await import("./usage/run-usage")).runUsage(options, context),
    },
  ],
  doctor: async (context, facts) => (await import("./doctor")).unpricedModels(context, facts),
  status: async (context) => (await import("./status")).budgetStatus(context),
};

export default cli;
