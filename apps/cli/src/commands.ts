import type { CliCommand } from "@opencode-gimbal/core";

/** The commands that belong to no single feature. Each imports its code inside `run`. */
export const commands: readonly CliCommand[] = [];
