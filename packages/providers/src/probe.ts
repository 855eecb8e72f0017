import { GimbalError, messageOf, printable } from "@opencode-gimbal/core";
import { expandHome, tryReadText } from "@opencode-gimbal/files";
import * as z from "zod";
import type { Manifest } from "./manifest";
import { requestJson } from "./request-json";

const USUAL_LIMIT_MS = 60_000;
const LONGEST_KEY_FILE = 64 * 1024;
const TOOL = "report_ready";

const completion = z.object({
  choices: z.tuple(
    [
      z.object({
        finish_reason: z.string().nullish(),
        message: z.object({
          content: z.string().nullish(),
          tool_calls: z.array(z.object({ function: z.object({ name: z.string() }) })).nullish(),
        }),
      }),
    ],
    z.unknown(),
  ),
});

/** Asks the default model to call a tool, which is the one thing that a coding agent cannot do without. */
export async function probeToolCall(manifest: Manifest, env: NodeJS.ProcessEnv) {
  const { id, base_url, default_model: model, timeout_ms = USUAL_LIMIT_MS } = manifest;
  const key = keyOf(manifest, env);
  const tool = {
    name: TOOL,
    description: "Reports that you are ready.",
    parameters: { type: "object", properties: {} },
  };
  const messages = [{ role: "user", content: `Call the ${TOOL} tool.` }];
  try {
    const reply = await requestJson(`${base_url.replace(/\/+$/, "")}/chat/completions`, {
      method: "POST",
      headers: { "content-type": "application/json", ...(key && { authorization: `Bearer ${key}` }) },
      body: JSON.stringify({ model, messages, tools: [{ type: "function", function: tool }] }),
      signal: AbortSignal.timeout(timeout_ms),
    });
    const [choice] = completion.safeParse(reply).data?.choices ?? [];
    if (!choice) throw new Error("its reply is not a chat completion");
    const said = choice.message.content ?? "";
    return {
      model: `${id}/${model}`,
      calledTool: choice.message.tool_calls?.some((call) => call.function.name === TOOL) ?? false,
      finishReason: choice.finish_reason ?? null,
      preview: printable(key ? said.replaceAll(key, "(the key)") : said).slice(0, 120),
    };
  } catch (error) {
    const fix = "Check base_url, default_model and the key.";
    throw new GimbalError({ code: "probe-failed", message: `${id} failed the probe: ${messageOf(error)}.`, fix });
  }
}

function keyOf({ key_env, key_file }: Manifest, env: NodeJS.ProcessEnv): string | undefined {
  if (!key_env && !key_file) return undefined;
  const key = key_file ? tryReadText(expandHome(key_file, env), LONGEST_KEY_FILE) : env[key_env ?? ""];
  if (key?.trim()) return key.trim();
  const message = key_env ? `${key_env} is not set.` : `${key_file} is empty or cannot be read.`;
  throw new GimbalError({ code: "key-missing", message, fix: "Put the key there." });
}
