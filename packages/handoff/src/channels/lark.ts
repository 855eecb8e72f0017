import { type JsonReply, parseJson } from "@opencode-gimbal/files";
import * as z from "zod";
import type { ServiceSettings } from "../schema";
import { type Channel, ChannelFault, type FaultKind, type Outgoing } from "./channel";
import { type Call, call, download, expectShape, faultOf, withoutSlash } from "./http";
import { readEvent } from "./lark-events";
import { decodeFrame, encodeFrame, type Frame } from "./lark-frame";
import { holdSocket } from "./socket";

const RENEW_EARLY_MS = 180_000;
const MOST_PARTIAL_EVENTS = 100;
const RATE_LIMITS = [99991400, 230020];
const STALE_TOKEN = [99991661, 99991663];
const BUSY = [1, 1000040343];

const outcome = z.object({ code: z.number(), msg: z.string().optional() });
const granted = z.object({ tenant_access_token: z.string(), expire: z.number() });
const botInfo = z.object({ bot: z.object({ open_id: z.string(), app_name: z.string().default("") }) });
const endpoint = z.object({
  data: z.object({
    URL: z.string(),
    // In seconds.
    ClientConfig: z.object({
      PingInterval: z.number().positive().catch(120),
      ReconnectInterval: z.number().catch(120),
      ReconnectNonce: z.number().catch(30),
    }),
  }),
});

export function lark({ appId, appSecret, chat, apiUrl }: ServiceSettings<"lark">): Channel {
  const base = withoutSlash(apiUrl);
  let access: { token: string; untilMs: number } | undefined;
  let known: z.infer<typeof botInfo>["bot"] | undefined;
  let reconnectMs: number | undefined;

  /** `otherwise` is what an unknown code means. */
  function bodyOf(answer: JsonReply, otherwise?: FaultKind): unknown {
    const { code, msg } = outcome.safeParse(answer.body).data ?? {};
    if (code === 0) return answer.body;
    if (code === undefined || answer.status >= 500) throw faultOf(answer);
    const words = `${code} ${msg ?? ""}`.trim();
    if (BUSY.includes(code)) throw faultOf(answer, { words, kind: "down" });
    const waitSeconds = Number(answer.headers.get("x-ogw-ratelimit-reset"));
    const isLimit = answer.status === 429 || RATE_LIMITS.includes(code);
    throw faultOf(answer, isLimit ? { words, kind: "limited", waitSeconds } : { words, kind: otherwise });
  }

  async function accessToken(signal: AbortSignal): Promise<string> {
    if (access && access.untilMs > Date.now()) return access.token;
    const json = { app_id: appId, app_secret: appSecret };
    const answer = await call(`${base}/open-apis/auth/v3/tenant_access_token/internal`, { json, signal });
    const { tenant_access_token: token, expire } = expectShape(granted, bodyOf(answer, "refused"));
    access = { token, untilMs: Date.now() + expire * 1000 - RENEW_EARLY_MS };
    return token;
  }

  async function ask(path: string, options: Call): Promise<unknown> {
    const attempt = async () =>
      call(`${base}/open-apis/${path}`, { ...options, token: await accessToken(options.signal) });
    const answer = await attempt();
    if (!STALE_TOKEN.includes(outcome.safeParse(answer.body).data?.code ?? 0)) return bodyOf(answer, "rejected");
    access = undefined;
    return bodyOf(await attempt(), "rejected");
  }

  async function me(signal: AbortSignal) {
    known ??= expectShape(botInfo, await ask("bot/v3/info", { signal })).bot;
    return known;
  }

  async function findEndpoint(signal: AbortSignal) {
    const json = { AppID: appId, AppSecret: appSecret };
    try {
      const answer = await call(`${base}/callback/ws/endpoint`, { json, signal });
      return expectShape(endpoint, bodyOf(answer, "refused")).data;
    } catch (error) {
      throw error instanceof ChannelFault
        ? new ChannelFault(error.kind, error.message, error.retryAfterMs ?? reconnectMs)
        : error;
    }
  }

  return {
    // A card holds 30 kB, and its text is escaped twice over.
    room: 6000,
    sizeOf: (text) => Buffer.byteLength(text),
    pace: { burst: 1, gapMs: 200 },
    identify: async (signal) => (await me(signal)).app_name,

    async listen({ signal, connected, accept }) {
      const { URL: url, ClientConfig: config } = await findEndpoint(signal);
      reconnectMs = config.ReconnectInterval * 1000;
      const service = Number(new URL(url).searchParams.get("service_id") ?? 0);
      const headers = new Map([["type", "ping"]]);
      const ping = encodeFrame({ numbers: [0, 0, service, 0], headers, payload: Buffer.alloc(0) });
      const join = joiner();
      await holdSocket(url, {
        signal,
        pingEveryMs: config.PingInterval * 1000,
        ping: (socket) => socket.send(ping),
        opened: connected,
        async receive(bytes, socket) {
          const frame = decodeFrame(bytes);
          const whole = frame.headers.get("type") === "event" && join(frame);
          if (!whole) return;
          const incoming = await readEvent(parseJson(whole.toString()), async () => (await me(signal)).open_id);
          if (incoming) await accept(incoming);
          socket.send(encodeFrame({ ...frame, payload: Buffer.from('{"code":200}') }));
        },
      });
      // Lark asks its clients not to come back all at once.
      throw new ChannelFault(
        "limited",
        "The service closed the connection.",
        Math.random() * config.ReconnectNonce * 1000,
      );
    },

    async send(outgoing, signal) {
      const json = { receive_id: chat, msg_type: "interactive", content: cardOf(outgoing), uuid: outgoing.key };
      const sent = await ask("im/v1/messages?receive_id_type=chat_id", { json, signal });
      return expectShape(z.object({ data: z.object({ message_id: z.string() }) }), sent).data.message_id;
    },

    async edit(messageId, outgoing, signal) {
      await ask(`im/v1/messages/${messageId}`, { method: "PATCH", json: { content: cardOf(outgoing) }, signal });
    },

    download: async ({ key }, signal) =>
      download(`${base}/open-apis/im/v1/messages/${key}`, { token: await accessToken(signal), signal }),
  };
}

/** Always a card, since Lark reads tags such as `<at>` even in a text message. */
function cardOf({ text, buttons }: Outgoing): string {
  const plain = (content: string) => ({ tag: "plain_text", content });
  const elements = buttons.map(({ label, data }) => ({
    tag: "button",
    text: plain(label),
    behaviors: [{ type: "callback", value: { data } }],
  }));
  return JSON.stringify({
    schema: "2.0",
    config: { update_multi: true },
    body: { elements: [{ tag: "div", text: plain(text) }, ...elements] },
  });
}

/** A large event comes in parts. The function returns the whole once the last has come. */
function joiner(): (frame: Frame) => Buffer | undefined {
  const partial = new Map<string | undefined, Map<number, Uint8Array>>();
  return ({ headers, payload }) => {
    const id = headers.get("message_id");
    const parts = (partial.get(id) ?? new Map<number, Uint8Array>()).set(Number(headers.get("seq") ?? 0), payload);
    if (partial.size >= MOST_PARTIAL_EVENTS) partial.clear();
    partial.set(id, parts);
    if (parts.size < Number(headers.get("sum") ?? 1)) return undefined;
    partial.delete(id);
    return Buffer.concat([...parts].sort(([a], [b]) => a - b).map(([, bytes]) => bytes));
  };
}
