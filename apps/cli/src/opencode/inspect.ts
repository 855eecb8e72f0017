import { spawn } from "node:child_process";
import { once } from "node:events";
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { isDeepStrictEqual } from "node:util";
import {
  type CliContext,
  flatCosts,
  formatDuration,
  GimbalError,
  type HostCost,
  isUnsuited,
  type ModelInfo,
  type NestedCost,
  priceOf,
} from "@opencode-gimbal/core";
import { valueAt } from "../edit/jsonc-text";
import { deleteThroughLinks, readTextFile, writeThroughLinks } from "../edit/text-file";
import { type Asking, askServer } from "./ask-server";
import { candidates, configLayers } from "./config-files";
import type { OpenCode } from "./find-opencode";
import { type PluginEntry, pluginEntries } from "./plugin-entries";

const TIME_LIMIT_MS = 180_000;

/** A model as either line lists it. */
interface Listed {
  id: string;
  providerID: string;
  name: string;
  enabled?: boolean;
  cost?: NestedCost | HostCost[];
  limit: { context: number; input?: number };
  capabilities: {
    toolcall?: boolean;
    tools?: boolean;
    reasoning?: boolean;
    input: string[] | { image: boolean };
    output?: string[] | Record<string, boolean>;
  };
  family?: string;
  status?: string;
  variants?: { id: string }[] | Record<string, unknown>;
  release_date?: string;
  time?: { released: number };
}

/** The models that OpenCode itself offers here, with its plugins loaded. */
export async function listModels(opencode: OpenCode, context: CliContext): Promise<ModelInfo[]> {
  const listed: Listed[] =
    opencode.line === "v1"
      ? Array.from((await ask(opencode, ["models", "--verbose"], context)).matchAll(/^\{$[\s\S]*?^\}$/gm), ([json]) =>
          JSON.parse(json),
        )
      : JSON.parse(await ask(opencode, "/api/model", context)).data;
  return listed.filter(({ enabled }) => enabled !== false).map(toModel);
}

/** The plugins of the config that OpenCode itself resolves. */
export async function listPlugins(opencode: OpenCode, context: CliContext): Promise<PluginEntry[]> {
  if (opencode.line === "v1")
    return pluginEntries(JSON.parse(await ask(opencode, ["debug", "config", "--pure"], context)), undefined);
  const documents: { path?: string; info?: unknown }[] = JSON.parse(await ask(opencode, "/api/config", context));
  return documents.flatMap(({ info, path }) => pluginEntries(info, path));
}

/** `question` is OpenCode 1's arguments, or a path of OpenCode 2's API. The answer can hold keys, so it is never shown. */
async function ask({ binary }: OpenCode, question: string[] | string, context: CliContext): Promise<string> {
  const restore = noteConfigs(context);
  const signal = AbortSignal.timeout(TIME_LIMIT_MS);
  const isPath = typeof question === "string";
  const asking = { binary, signal, cwd: context.directory, env: { ...context.env, PWD: context.directory } };
  const answer = await (isPath ? askServer(question, asking) : askCommand(question, asking)).finally(restore);
  if (answer !== undefined) return answer;
  throw new GimbalError({
    code: "opencode-failed",
    message: signal.aborted
      ? `OpenCode did not answer within ${formatDuration(TIME_LIMIT_MS)}.`
      : "OpenCode could not start with its config.",
    fix: `Run "opencode ${isPath ? `api --standalone get ${question}` : question.join(" ")}" to see why.`,
  });
}

async function askCommand(args: string[], { binary, cwd, env, signal }: Asking): Promise<string | undefined> {
  // Through a file: OpenCode can exit before a pipe has taken all of a long listing.
  const folder = mkdtempSync(join(tmpdir(), "gimbal-"));
  const output = openSync(join(folder, "output"), "w");
  try {
    const child = spawn(binary, args, { cwd, env, stdio: ["ignore", output, "ignore"], signal });
    const [exitCode] = await once(child, "exit").catch(() => []);
    return exitCode === 0 ? readFileSync(join(folder, "output"), "utf8") : undefined;
  } finally {
    closeSync(output);
    rmSync(folder, { recursive: true });
  }
}

/** When it starts, OpenCode 1 writes a `$schema` into configs that have none, or creates one. Looking should not. */
function noteConfigs(context: CliContext): () => void {
  const files = [
    ...candidates("opencode", "global", context),
    ...configLayers(context).flatMap(({ file }) => file ?? []),
  ];
  const before = new Map(files.map((file) => [file, readTextFile(file)]));
  const settingsOf = (text = "") => ({ ...Object(valueAt(text, [])), $schema: undefined });
  return () => {
    for (const [file, original] of before) {
      const text = readTextFile(file)?.text;
      if (text === original?.text || !isDeepStrictEqual(settingsOf(text), settingsOf(original?.text))) continue;
      if (original) writeThroughLinks(file, original.bytes);
      else deleteThroughLinks(file);
    }
  };
}

function toModel({ id, providerID, name, cost, limit, capabilities, variants = [], ...listed }: Listed): ModelInfo {
  return {
    id: `${providerID}/${id}`,
    provider: providerID,
    name,
    price: priceOf(Array.isArray(cost) ? cost : flatCosts(cost), /free$/i.test(id)),
    contextTokens: limit.input || limit.context,
    tools: capabilities.toolcall ?? capabilities.tools ?? false,
    images: Array.isArray(capabilities.input) ? capabilities.input.includes("image") : capabilities.input.image,
    reasoning: capabilities.reasoning ?? false,
    variants: Array.isArray(variants) ? variants.map((variant) => variant.id) : Object.keys(variants),
    releasedAtMs: listed.time?.released || Date.parse(listed.release_date ?? "") || undefined,
    family: listed.family || undefined,
    unsuited: isUnsuited(listed.status, capabilities.output),
  };
}
