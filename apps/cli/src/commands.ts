import type { CliCommand } from "@opencode-gimbal/core";

const opencodeOption = { flags: "--opencode <path>", description: "the OpenCode executable, if not the one on PATH" };
const databaseOption = { flags: "--database <file>", description: "OpenCode's database, if not in its usual place" };

/** The commands that belong to no single feature. Each imports its code inside `run`. */
export const commands: readonly CliCommand[] = [
  {
    usage: "init",
    summary: "Set Gimbal up in OpenCode, and bring over the settings of the plugins that it replaces",
    examples: [
      "gimbal init",
      "gimbal init --yes --auto --backup openai",
      "gimbal init --yes --only router,guard-env",
      "gimbal init --dry-run",
      "gimbal init --remove",
    ],
    options: [
      { flags: "-y, --yes", description: "ask nothing, and set no spending cap" },
      { flags: "--auto", description: "make gimbal/auto the default model, for Plan too" },
      { flags: "--keep-plan", description: "with --auto, leave Plan on the model that it has" },
      { flags: "--backup <providers...>", description: "fail over to these connected providers, in order" },
      { flags: "--dry-run", description: "show the changes, and make none" },
      { flags: "--only <packages>", description: "these packages, separated by commas, in place of the bundle" },
      { flags: "--project", description: "for this project, not for all" },
      { flags: "--remove", description: "take out what init added" },
      opencodeOption,
    ],
    run: async ({ options }, context) => (await import("./init/run-init")).runInit(options, context),
  },
  {
    usage: "run [message...]",
    summary: "Run one job unattended, until its check passes or a cap is reached",
    examples: [
      'gimbal run --check "npm test" --max-usd 5 "Make the failing tests pass"',
      "gimbal run --json --max-minutes 30 < task.md",
    ],
    options: [
      { flags: "--check <command>", description: "a command that must pass before the job is done" },
      { flags: "--max-usd <n>", description: "the most US dollars that the job may spend", default: "25" },
      { flags: "--max-minutes <n>", description: "the longest that it may take", default: "480" },
      { flags: "-m, --model <model>", description: "the model, if not OpenCode's default" },
      { flags: "--agent <name>", description: "the agent, if not OpenCode's default" },
      opencodeOption,
    ],
    run: async (input, context) => (await import("./run/run-job")).runJob(input, context),
  },
  {
    usage: "log",
    summary: "List jobs and turns, with the outcome and the cost of each",
    examples: ["gimbal log --since 8h", "gimbal log --models"],
    options: [
      { flags: "--since <time>", description: "such as 8h, 2d or 2026-03-01, in place of the last 20" },
      { flags: "--all", description: "of every project" },
      { flags: "--models", description: "show each model's cost per passed check" },
    ],
    run: async ({ options }, context) => (await import("./log/run-log")).runLog(options, context),
  },
  {
    usage: "doctor",
    summary: "Check the set-up, and say how to mend each fault",
    examples: ["gimbal doctor"],
    options: [opencodeOption],
    run: async ({ options }, context) => (await import("./doctor/run-doctor")).runDoctor(options.opencode, context),
  },
  {
    usage: "demo",
    summary: "Watch a job fail its check, climb, survive a dead provider and be priced, with no key",
    examples: ["gimbal demo"],
    options: [opencodeOption],
    run: async ({ options }, context) => (await import("./demo/run-demo")).runDemo(options.opencode, context),
  },
  {
    usage: "status",
    summary: "Show caps, accounts and cooldowns",
    examples: ["gimbal status", "gimbal status --reset"],
    options: [{ flags: "--reset", description: "clear every cooldown" }],
    run: async ({ options }, context) => (await import("./status")).showStatus(options, context),
  },
  {
    usage: "history",
    summary: "Bring OpenCode's past usage into the reports, or see what Auto would have cost",
    examples: ["gimbal history import", "gimbal history replay"],
    subcommands: [
      {
        usage: "import",
        summary: "Add OpenCode's past usage to the reports. No step counts twice, and none towards a cap",
        options: [databaseOption],
        run: async ({ options }, context) => (await import("./history/run-history")).runImport(options, context),
      },
      {
        usage: "replay",
        summary: "Price your past conversations as each mode would have routed them, with no model call",
        options: [databaseOption, opencodeOption],
        run: async ({ options }, context) => (await import("./history/run-history")).runReplay(options, context),
      },
    ],
  },
  {
    usage: "why [id...]",
    summary: "Explain the last job or turn, or one by the start of its id or by its title",
    examples: ["gimbal why", "gimbal why ses_4f2a --json", 'gimbal why --markdown >> "$GITHUB_STEP_SUMMARY"'],
    options: [{ flags: "--markdown", description: "print a summary for a CI job: route, failovers, blocks and cost" }],
    run: async (input, context) => (await import("./why/run-why")).runWhy(input, context),
  },
];
