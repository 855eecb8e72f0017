import { resolve } from "node:path";
import { importHistory } from "@opencode-gimbal/budget-sidebar/history";
import {
  type CliContext,
  type CliInput,
  type CliResult,
  formatUsd,
  printable,
  VIRTUAL_PROVIDER,
} from "@opencode-gimbal/core";
import { compact, counted } from "@opencode-gimbal/files";
import { replayHistory } from "@opencode-gimbal/router/replay";
import { defaultModelOf } from "../opencode/config-files";
import { findOpenCode } from "../opencode/find-opencode";
import { listModels } from "../opencode/inspect";
import { shareReporter, withProgress } from "../progress";

type Options = CliInput["options"];

export async function runImport(options: Options, context: CliContext): Promise<CliResult> {
  const onProgress = shareReporter(context, "Importing");
  const data = await importHistory(context, { file: databaseIn(options, context), onProgress });
  const { file, added, requests, tokens, usd, since } = data;
  const lines = [
    added > 0 ? `Imported ${counted(added, "request")} from ${file}.` : `There is nothing new in ${file}.`,
    requests > 0 &&
      `Imported history now holds ${counted(tokens, "token")} and ${formatUsd(usd)}, from ${since} on. No cap counts it.`,
    requests > 0 &&
      'See it with "gimbal usage --since all", and what Auto would have cost with "gimbal history replay".',
  ];
  return { data, text: compact(lines).map(printable).join("\n") };
}

export function runReplay(options: Options, context: CliContext): Promise<CliResult> {
  return replayHistory(context, {
    file: databaseIn(options, context),
    defaultModel: defaultModelOf(context),
    onProgress: shareReporter(context, "Replaying"),
    async listModels() {
      const opencode = await findOpenCode(options.opencode, context.env);
      const models = await withProgress(context, "Asking OpenCode for its prices", () => listModels(opencode, context));
      return models.filter(({ provider }) => provider !== VIRTUAL_PROVIDER);
    },
  });
}

function databaseIn({ database }: Options, { directory }: CliContext): string | undefined {
  return typeof database === "string" ? resolve(directory, database) : undefined;
}
