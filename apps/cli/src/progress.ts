import type { CliContext } from "@opencode-gimbal/core";

/** Shows that slow work is under way, on standard error: a spinner on a terminal, else one line. */
export async function withProgress<Result>(
  context: CliContext,
  label: string,
  work: () => Promise<Result>,
): Promise<Result> {
  if (context.json) return work();
  if (!context.color) {
    context.warn(`${label}...`);
    return work();
  }
  const spinner = (await import("@clack/prompts")).spinner({ output: process.stderr, withGuide: false });
  spinner.start(label);
  try {
    return await work();
  } finally {
    spinner.clear();
  }
}
