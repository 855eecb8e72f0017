import { dirname, join } from "node:path";
import type { CliContext } from "@opencode-gimbal/core";
import { openScreen } from "@opencode-gimbal/guard-env/screen";
import type { Scrub } from "../convert/secrets";
import { loss, type Source } from "../model";

/** Puts the sources to the guard's rules: a skill loses its closed files, and `scrub` masks secrets in the rest. */
export async function screenSources(sources: readonly Source[], context: CliContext): Promise<Scrub> {
  const screen = openScreen({ directory: context.directory, env: context.env, store: await context.store() });
  try {
    const isClosed = screen.closedFiles();
    for (const { definition, file, losses } of sources) {
      if (definition.kind !== "skill") continue;
      const closed = definition.files.filter(({ path }) => isClosed(join(dirname(file), path)));
      definition.files = definition.files.filter((each) => !closed.includes(each));
      for (const { path } of closed) losses.push(loss("dropped", path, "It holds secrets."));
    }
    return await screen.scrubber();
  } finally {
    screen.close();
  }
}
