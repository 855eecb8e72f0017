import { parseJson } from "@opencode-gimbal/files";
import * as z from "zod";
import { BridgeFailure, NO_CREDENTIAL } from "../failure";

const streamEvent = z.looseObject({
  type: z.string(),
  message: z.looseObject({ model: z.string().optional() }).optional(),
  content_block: z.looseObject({ type: z.string(), id: z.string().optional(), text: z.string().optional() }).optional(),
  delta: z.looseObject({ text: z.string().optional(), stop_reason: z.string().nullish() }).optional(),
});
export type StreamEvent = z.infer<typeof streamEvent>;

const rpcMessage = z.object({
  id: z.union([z.string(), z.number()]).optional(),
  method: z.string(),
  params: z
    .object({ protocolVersion: z.string().optional(), _meta: z.record(z.string(), z.unknown()).optional() })
    .optional(),
});
export type RpcMessage = z.infer<typeof rpcMessage>;

const apiError = z.object({
  type: z.literal("assistant"),
  is_api_error_message: z.literal(true),
  message: z.object({ content: z.array(z.object({ text: z.string().default("") })) }),
  api_error: z.string().nullish(),
  api_error_status: z.number().nullish(),
  api_error_type: z.string().nullish(),
  api_error_params: z.object({ server_message: z.string().optional() }).nullish(),
});

const line = z.discriminatedUnion("type", [
  z.object({ type: z.literal("stream_event"), event: streamEvent }),
  apiError,
  z.object({ type: z.literal("user"), message: z.object({ content: z.unknown() }) }),
  z.object({
    type: z.literal("system"),
    subtype: z.string(),
    status: z.string().nullish(),
    model: z.string().optional(),
  }),
  z.object({ type: z.literal("result"), errors: z.array(z.string()).default([]) }),
  z.object({
    type: z.literal("control_request"),
    request_id: z.string(),
    request: z.object({ subtype: z.string(), message: rpcMessage.optional().catch(undefined) }),
  }),
  z.object({
    type: z.literal("control_response"),
    response: z.object({ subtype: z.literal("error"), error: z.string() }),
  }),
]);
export type Line = z.infer<typeof line>;

/** One line of the program's output. Undefined for the many kinds that do not matter here, and for a wrapper's banner. */
export function readLine(text: string): Line | undefined {
  return line.safeParse(parseJson(text)).data;
}

/** A header that states a wait, from a line of the SDK's log. */
export function waitHeaderIn(text: string): Record<string, string> {
  const [, name, value = ""] =
    /^ +["'](retry-after(?:-ms)?|anthropic-ratelimit-[\w-]+)["']: ["']([ -~]*)["'],?$/.exec(text) ?? [];
  return name ? { [name]: value } : {};
}

/** Prefers the server's own words: the program's add advice about commands that OpenCode does not have. */
export function failureOf(error: z.infer<typeof apiError>, headers: Record<string, string>): BridgeFailure {
  if (error.api_error === "no_credential") {
    return new BridgeFailure(401, "authentication_error", `${NO_CREDENTIAL.message} ${NO_CREDENTIAL.fix}`);
  }
  const message = error.api_error_params?.server_message ?? error.message.content.map(({ text }) => text).join("");
  const stated = error.api_error_status ?? 0;
  const status = stated >= 400 && stated < 600 ? stated : 502;
  return new BridgeFailure(status, error.api_error_type ?? "api_error", message, headers);
}
