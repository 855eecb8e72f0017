import type { CliCommand } from "@opencode-gimbal/core";
import { features } from "./features";

const opencodeOption = { flags: "--opencode <path>", description: "the OpenCode executable, if not the one on PATH" };

/** The commands that belong to no single feature. Each imports its code inside `run`. */
export const commands: readonly CliCommand[] = [
  {
    usage: "demo",
    summary: "Watch a task get routed, survive a dead provider and be priced, with no key",
    examples: ["gimbal demo"],
    options: [opencodeOption],
    run: async ({ options }, context) => (await import("./demo/run-demo")).runDemo(options.opencode, context),
  },
  {
    usage: "status",
    summary: "Show caps, accounts and cooldowns",
    examples: ["gimbal status", "gimbal status --reset"],
    options: [{ flags: "--reset", description: "clear every cooldown" }],
    run: async ({ options }, context) =>
      (await import("./status")).showStatus({ reset: options.reset === true, features }, context),
  },
  {
    usage: "why [conversation]",
    summary: "Explain the last turn in this project, or in one conversation",
    examples: ["gimbal why", "gimbal why ses_4f2a --json"],
    run: async ({ args }, context) => (await import("./why/run-why")).runWhy(args[0], context),
  },
];
