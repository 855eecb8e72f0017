import { parseJson } from "@opencode-gimbal/files";
import * as z from "zod";
import { shorten } from "../chat/text";
import type { ServiceSettings } from "../schema";
import { type Channel, ChannelFault, type Incoming, type Outgoing } from "./channel";
import { call, download, expectShape, faultOf, withoutSlash } from "./http";
import { holdSocket } from "./socket";

const PING_EVERY_MS = 15_000;
const LONGEST_NOTIFICATION = 300;
const NEEDS_THE_PERSON = /auth|token|scope|account_inactive|channel_not_found|not_in_channel|is_archived/;
const MAY_PASS = /^(internal_error|fatal_error|service_unavailable|request_timeout)$/;

const withId = z.object({ id: z.string() });
const outcome = z.object({ ok: z.boolean(), error: z.string().optional() });
const envelope = z.object({
  type: z.string(),
  envelope_id: z.string().optional(),
  reason: z.string().optional(),
  payload: z.unknown().optional(),
});
const posted = z.object({
  event: z.object({
    type: z.enum(["message", "app_mention"]),
    // The other kinds are edits, deletions and joins.
    subtype: z.enum(["file_share", "thread_broadcast"]).optional(),
    channel: z.string(),
    channel_type: z.string().optional(),
    user: z.string(),
    text: z.string().default(""),
    ts: z.string(),
    thread_ts: z.string().optional(),
    parent_user_id: z.string().optional(),
    files: z.array(z.object({ name: z.string().default("file"), url_private: z.string().default("") })).default([]),
  }),
});
const pressed = z.object({
  user: withId,
  channel: withId,
  actions: z.array(z.object({ value: z.string(), action_ts: z.string() })),
});

const escapeText = (text: string) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");

/** What the person typed, from the form in which Slack sends it. */
function unescapeText(text: string): string {
  return text
    .replace(/<((?:https?|mailto):[^<>|]*)(?:\|([^<>]*))?>/g, (_link, url: string, label?: string) =>
      label && url.endsWith(label) ? label : label ? `${label} (${url})` : url,
    )
    .replaceAll("&lt;", "<")
    .replaceAll("&gt;", ">")
    .replaceAll("&amp;", "&");
}

export function slack({ token, appToken, chat, apiUrl }: ServiceSettings<"slack">): Channel {
  const base = withoutSlash(apiUrl).replace(/\/api$/, "");

  async function ask(method: string, json: object, signal: AbortSignal, bearer = token): Promise<unknown> {
    const answer = await call(`${base}/api/${method}`, { json, token: bearer, signal });
    const { ok, error: words } = outcome.safeParse(answer.body).data ?? {};
    if (ok) return answer.body;
    if (answer.status !== 200 || !words || MAY_PASS.test(words)) throw faultOf(answer, { words });
    throw faultOf(answer, { words, kind: NEEDS_THE_PERSON.test(words) ? "refused" : "rejected" });
  }

  const me = async (signal: AbortSignal) =>
    expectShape(z.object({ user_id: z.string(), user: z.string().default("") }), await ask("auth.test", {}, signal));

  function fields({ text, buttons }: Outgoing) {
    const plain = (words: string) => ({ type: "plain_text", text: escapeText(words), emoji: false });
    const elements = buttons.map(({ label, data }) => ({
      type: "button",
      text: plain(label),
      action_id: data,
      value: data,
    }));
    // Slack would fold a long command away, above its buttons.
    const section = { type: "section", text: plain(text), expand: true };
    return {
      channel: chat,
      // What a notification shows. An edit is refused if this has over 4,000 bytes.
      text: escapeText(shorten(text, LONGEST_NOTIFICATION)),
      mrkdwn: false,
      parse: "none",
      unfurl_links: false,
      unfurl_media: false,
      blocks: [section, ...(buttons.length > 0 ? [{ type: "actions", elements }] : [])],
    };
  }

  return {
    room: 3000,
    sizeOf: (text) => escapeText(text).length,
    pace: { burst: 3, gapMs: 1000 },
    identify: async (signal) => `@${(await me(signal)).user}`,

    async listen({ signal, connected, accept }) {
      const { user_id: botId } = await me(signal);
      const { url } = expectShape(
        z.object({ url: z.string() }),
        await ask("apps.connections.open", {}, signal, appToken),
      );
      await new Promise<void>((openNext, reject) => {
        holdSocket(url, {
          signal,
          pingEveryMs: PING_EVERY_MS,
          ping: (socket) => socket.ping(),
          async receive(frame, socket) {
            const { type, envelope_id, reason, payload } = envelope.safeParse(parseJson(frame.toString())).data ?? {};
            if (type === "hello") connected();
            if (reason === "link_disabled") throw new ChannelFault("refused", "Socket Mode is off for this app.");
            // This socket goes on until Slack closes it, so that nothing falls between the two.
            if (type === "disconnect") openNext();
            const incoming = type === "interactive" ? readTap(payload) : readMessage(payload, botId);
            if (incoming) await accept(incoming);
            if (envelope_id) socket.send(JSON.stringify({ envelope_id }));
          },
        }).then(openNext, reject);
      });
    },

    send: async (outgoing, signal) =>
      expectShape(z.object({ ts: z.string() }), await ask("chat.postMessage", fields(outgoing), signal)).ts,

    async edit(ts, outgoing, signal) {
      await ask("chat.update", { ...fields(outgoing), ts }, signal);
    },

    async download({ key: url }, signal) {
      // A shared file can live anywhere, and the token goes with this request.
      const home = new URL(base);
      const isOwn = [home.origin, `${home.protocol}//files.${home.host}`].some((origin) =>
        url.startsWith(`${origin}/`),
      );
      if (!isOwn) throw new ChannelFault("rejected", "Slack does not keep it. Upload the file itself.");
      return download(url, { token, signal });
    },
  };
}

function readMessage(payload: unknown, botId: string): Incoming | undefined {
  const { event } = posted.safeParse(payload).data ?? {};
  if (!event || event.user === botId) return undefined;
  const bare = event.text.replaceAll(`<@${botId}>`, "");
  return {
    kind: "message",
    // A mention comes as two events, which this makes one.
    id: `${event.channel} ${event.ts}`,
    chat: event.channel,
    sender: event.user,
    text: unescapeText(bare).trim(),
    sentAtMs: Number(event.ts) * 1000,
    isAddressed: event.channel_type === "im" || bare !== event.text || event.parent_user_id === botId,
    replyTo: event.thread_ts,
    files: event.files.map(({ name, url_private: key }) => ({ name, key })),
  };
}

function readTap(payload: unknown): Incoming | undefined {
  const { user, channel, actions: [action] = [] } = pressed.safeParse(payload).data ?? {};
  if (!user || !channel || !action) return undefined;
  return { kind: "tap", id: `${user.id} ${action.action_ts}`, chat: channel.id, sender: user.id, data: action.value };
}
