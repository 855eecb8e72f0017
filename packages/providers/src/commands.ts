import { resolve } from "node:path";
import { type CliContext, type CliInput, type CliResult, printable } from "@opencode-gimbal/core";
import { readManifest, toEntry } from "./manifest";
import { probeToolCall } from "./probe";

export async function apply({ args: [path = ""], options }: CliInput, context: CliContext): Promise<CliResult> {
  const manifest = readManifest(resolve(context.directory, path));
  const entry = toEntry(manifest);
  const dryRun = options.dryRun === true;
  const config = await context.openCodeConfig(typeof options.opencode === "string" ? options.opencode : undefined);
  const { file, changed } = await config.addProvider(entry, { dryRun });

  const { id, key_env, default_model } = manifest;
  const lines = [
    changed ? `${dryRun ? "Would set" : "Set"} provider.${id} in ${file}.` : `${file} has provider.${id} already.`,
    ...(dryRun ? JSON.stringify(entry.block, null, 2).split("\n") : [`Select it as ${id}/${default_model}.`]),
    ...(key_env && !context.env[key_env] ? [`${key_env} is not set here. Set it before you start OpenCode.`] : []),
  ];
  return { data: { id, file, changed, provider: entry.block }, text: lines.map(printable).join("\n") };
}

export async function probe({ args: [path = ""] }: CliInput, context: CliContext): Promise<CliResult> {
  const manifest = readManifest(resolve(context.directory, path));
  if (!context.json) context.warn(printable(`Asking ${manifest.id}/${manifest.default_model} to call a tool...`));
  const result = await probeToolCall(manifest, context.env);
  const { model, calledTool, finishReason, preview } = result;
  const text = calledTool
    ? `${model} calls tools.`
    : `${model} did not call the tool (finish reason ${finishReason}). It said: ${preview}`;
  return { data: result, text: printable(text), exitCode: calledTool ? 0 : 1 };
}

export async function remove({ args: [target = ""] }: CliInput, context: CliContext): Promise<CliResult> {
  const id = /\.toml$|[\\/]/i.test(target) ? readManifest(resolve(context.directory, target)).id : target;
  const { file } = await (await context.openCodeConfig()).removeProvider(id);
  return { data: { id, file }, text: printable(`Removed provider.${id} from ${file}.`) };
}
