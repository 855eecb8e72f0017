import { type JsonReply, parseJson, readJsonReply, readLines } from "@opencode-gimbal/files";
import * as z from "zod";
import type { ServiceSettings } from "../schema";
import { type Channel, ChannelFault, type Incoming, type Outgoing } from "./channel";
import { call, download, expectShape, faultOf, request, withoutSlash } from "./http";

/** Stands for whoever can log in to the topic, since ntfy names no sender. */
export const LOGGED_IN = "login";

/** Marks our own messages, which the subscription brings back. */
const OWN_TAG = "gimbal";
const MOST_BUTTONS = 3;
const LONGEST_LINE = 100_000;
/** The server sends a keep-alive every 45 s. */
const SILENCE_MS = 120_000;
const RECHECK_MS = 10 * 60_000;

const DAILY_LIMIT = 42908;

const refusal = z.object({ error: z.string(), code: z.number().optional() });
const opened = z.object({ event: z.literal("open"), time: z.number() });
const published = z.object({
  event: z.literal("message"),
  id: z.string(),
  time: z.number(),
  topic: z.string(),
  message: z.string().default(""),
  tags: z.array(z.string()).default([]),
  attachment: z.object({ name: z.string(), url: z.string() }).optional(),
});

interface Access {
  /** Nobody can read or write the topic without a login. */
  isPrivate: boolean;
  takesTaps: boolean;
}

/**
 * A button is a request that the phone makes, and a token in it would be a token in the chat. So buttons post without
 * a login to a second topic, where only the unguessable code of a request means anything.
 */
export function ntfy({ topic, token, apiUrl }: ServiceSettings<"ntfy">): Channel {
  const base = withoutSlash(apiUrl);
  const tapTopic = `${topic}-taps`;
  let checked: { access: Access; untilMs: number } | undefined;
  /** Once the topic has been seen open, what was published before the next connection could be anyone's. */
  let trustedFromMs = 0;

  function fault(answer: JsonReply): ChannelFault {
    const { error: words, code } = refusal.safeParse(answer.body).data ?? {};
    return faultOf(answer, { words, kind: code === DAILY_LIMIT ? "refused" : undefined });
  }

  /** Whether the server lets a request past its check of access. */
  function admits(answer: JsonReply): boolean {
    if (answer.status === 401 || answer.status === 403) return false;
    if (answer.status === 200 || answer.status === 400) return true;
    throw fault(answer);
  }

  /** Access is checked before the priority is, so this publishes nothing. */
  async function anyoneWrites(name: string, signal: AbortSignal): Promise<boolean> {
    return admits(await call(`${base}/${name}`, { method: "POST", headers: { priority: "invalid" }, signal }));
  }

  /** The topic may have been opened to everyone since it was checked. This takes one request, and ntfy rations them. */
  async function hasBeenOpened(signal: AbortSignal): Promise<boolean> {
    if (!(await anyoneWrites(topic, signal))) return false;
    checked = undefined;
    trustedFromMs = Infinity;
    return true;
  }

  async function accessOf(signal: AbortSignal): Promise<Access> {
    if (token === undefined) return { isPrivate: false, takesTaps: false };
    if (checked && checked.untilMs > Date.now()) return checked.access;
    const reads = async (name: string, as?: string) =>
      admits(await call(`${base}/${name}/auth`, { token: as, signal }));
    const isPrivate = !(await reads(topic)) && !(await anyoneWrites(topic, signal));
    const takesTaps =
      isPrivate && !(await reads(tapTopic)) && (await anyoneWrites(tapTopic, signal)) && (await reads(tapTopic, token));
    if (!isPrivate) trustedFromMs = Infinity;
    checked = { access: { isPrivate, takesTaps }, untilMs: Date.now() + RECHECK_MS };
    return checked.access;
  }

  async function publish({ text, buttons }: Outgoing, more: object, signal: AbortSignal): Promise<string> {
    const url = `${base}/${tapTopic}`;
    const shown = buttons.length > 0 && (await accessOf(signal)).takesTaps ? buttons.slice(0, MOST_BUTTONS) : [];
    const actions = shown.map(({ label, data }) => ({ action: "http", label, url, body: data, clear: true }));
    const json = { topic, message: text, title: "OpenCode", tags: [OWN_TAG], actions, ...more };
    const answer = await call(`${base}/`, { json, token, signal });
    if (answer.status !== 200) throw fault(answer);
    return expectShape(z.object({ id: z.string() }), answer.body).id;
  }

  function read(event: unknown): Incoming | undefined {
    const said = published.safeParse(event).data;
    if (!said || said.tags.includes(OWN_TAG)) return undefined;
    const envelope = { id: said.id, chat: topic, sender: LOGGED_IN };
    if (said.topic !== topic) return { ...envelope, kind: "tap", data: said.message, isUnsigned: true };
    const files = said.attachment ? [{ name: said.attachment.name, key: said.attachment.url }] : [];
    return {
      ...envelope,
      kind: "message",
      text: said.message.trim(),
      sentAtMs: said.time * 1000,
      isAddressed: true,
      files,
    };
  }

  return {
    // A message holds 4,096 bytes, and the JSON around it twice that.
    room: 3500,
    sizeOf: (text) => Buffer.byteLength(text),
    pace: { burst: 20, gapMs: 5000 },

    async identify(signal) {
      const answer = await call(`${base}/${topic}/auth`, { token, signal });
      if (answer.status !== 200) throw fault(answer);
      return topic;
    },

    whySendOnly: async (signal) =>
      (await accessOf(signal)).isPrivate
        ? undefined
        : "ntfy names no sender, so it only alerts unless its topic needs a login to read and to write.",

    async listen({ signal, connected, accept }) {
      const { isPrivate, takesTaps } = await accessOf(signal);
      if (!isPrivate || (await hasBeenOpened(signal))) return;
      // ntfy takes no acknowledgement. It sends the last minutes again, and what has been stored is known by its id.
      const url = `${base}/${takesTaps ? `${topic},${tapTopic}` : topic}/json?since=10m`;
      await request(url, { token, signal, timeoutMs: SILENCE_MS }, async (response, heard) => {
        if (!response.ok || !response.body) throw fault(await readJsonReply(response));
        connected();
        const endless = () => new ChannelFault("down", "The service sent an endless line.");
        let openedAtMs: number | undefined;
        for await (const line of readLines(response.body, LONGEST_LINE, endless)) {
          heard();
          const event = parseJson(line);
          openedAtMs ??= (opened.safeParse(event).data?.time ?? 0) * 1000;
          const incoming = read(event);
          trustedFromMs = Math.min(trustedFromMs, openedAtMs);
          if (!incoming || (incoming.kind === "message" && incoming.sentAtMs < trustedFromMs)) continue;
          if (incoming.kind === "message" && incoming.sentAtMs >= openedAtMs && (await hasBeenOpened(signal))) return;
          await accept(incoming);
        }
      });
    },

    send: (outgoing, signal) => publish(outgoing, { priority: outgoing.buttons.length > 0 ? 4 : 3 }, signal),

    async edit(messageId, outgoing, signal) {
      await publish(outgoing, { sequence_id: messageId, priority: 2 }, signal);
    },

    async download({ key: url }, signal) {
      if (url.startsWith(`${base}/file/`)) return download(url, { token, signal });
      throw new ChannelFault("rejected", "Your ntfy server does not keep it. Upload the file itself.");
    },
  };
}
