import type { WebSocket } from "ws";
import type { Call, Person, Saying, Shown } from "./chat-server";
import { SocketServer } from "./socket-server";

const TOKEN = "xoxb-made-up-bot-token";
const APP_TOKEN = "xapp-made-up-app-token";
const BOT = "UBOT";

interface Text {
  type: string;
  text: string;
}

const escaped = (text: string) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");

/** Whatever is in angle brackets is a mention or a link, and `mrkdwn` reads more. */
function render({ type, text }: Text): string {
  const read = (type === "plain_text" ? text : text.replace(/[*_`~]/g, "")).replace(/<[^>]*>/g, "(markup)");
  return read.replaceAll("&lt;", "<").replaceAll("&gt;", ">").replaceAll("&amp;", "&");
}

/** The Web API and Socket Mode: envelopes that come again until acknowledged, `disconnect` frames, and 429. */
export class SlackServer extends SocketServer {
  readonly service = "slack";
  readonly ids = { owner: "UOWNER", guest: "UGUEST", stranger: "USTRANGER" };
  readonly secrets = [TOKEN, APP_TOKEN];
  readonly #chat = this.isGroup ? "C100" : "D100";
  #count = 0;

  get settings() {
    return { token: TOKEN, appToken: APP_TOKEN, chat: this.#chat, ...this.audience };
  }

  say(text: string, { from = "owner", replyTo, mention, file, agoMs = 0 }: Saying = {}, more = {}) {
    const ts = this.#stamp(agoMs);
    if (file) this.files.set(`/files-pri/${ts}`, file.bytes);
    const event = {
      type: "message",
      channel: this.#chat,
      channel_type: this.isGroup ? "channel" : "im",
      user: this.ids[from],
      text: `${mention ? `<@${BOT}> ` : ""}${escaped(text)}`,
      ts,
      ...(replyTo && { thread_ts: replyTo.id, parent_user_id: BOT }),
      ...(file && { subtype: "file_share", files: [{ name: file.name, url_private: `${this.url}/files-pri/${ts}` }] }),
      ...more,
    };
    this.#send("events_api", { type: "event_callback", event });
  }

  press({ id }: Shown, value: string, from: Person) {
    this.#send("interactive", {
      type: "block_actions",
      user: { id: this.ids[from] },
      channel: { id: this.#chat },
      container: { type: "message", message_ts: id },
      actions: [{ type: "button", action_id: value, value, action_ts: this.#stamp() }],
    });
  }

  /** Slack sends this some seconds before it closes a socket. */
  warn() {
    for (const socket of this.sockets.clients) socket.send(JSON.stringify({ type: "disconnect", reason: "warning" }));
  }

  protected override greet(socket: WebSocket) {
    socket.send(JSON.stringify({ type: "hello", num_connections: this.sockets.clients.size }));
  }

  protected receive(frame: Buffer) {
    this.acknowledge(JSON.parse(String(frame)).envelope_id);
  }

  protected handle({ url, headers, body, reply, response }: Call) {
    const fail = (error: string) => reply({ ok: false, error });
    const method = url.pathname.replace("/api/", "");
    if (headers.authorization !== `Bearer ${method === "apps.connections.open" ? APP_TOKEN : TOKEN}`)
      return fail("invalid_auth");
    if (this.files.has(url.pathname)) return response.end(this.files.get(url.pathname));
    if (method === "apps.connections.open")
      return reply({ ok: true, url: `${this.url.replace("http", "ws")}/link?ticket=1` });
    if (method === "auth.test") return reply({ ok: true, user_id: BOT, user: "test_bot" });
    if (method !== "chat.postMessage" && method !== "chat.update") return fail("unknown_method");

    if (this.isLimited()) return reply({ ok: false, error: "ratelimited" }, 429, { "retry-after": "1" });
    if (body.channel !== this.#chat) return fail("channel_not_found");
    const [section, actions] = typeof body.blocks === "string" ? JSON.parse(body.blocks) : body.blocks;
    const elements: { text: Text; value: string }[] = actions?.elements ?? [];
    if (section.text.text.length > 3000 || elements.length > 25 || elements.some(({ text }) => text.text.length > 75)) {
      return fail("invalid_blocks");
    }
    if (Buffer.byteLength(body.text) > 4000 && body.ts) return reply({ ok: false, error: "msg_too_long" });
    // The notification's text can mention people too.
    const mentions = /</.test(body.text) ? "(markup)" : "";
    const content = {
      text: render(section.text) + mentions,
      buttons: elements.map(({ text, value }) => ({ label: render(text), data: value })),
    };
    const id = body.ts ?? this.#stamp();
    const edited = this.shown.find((each) => each.id === id);
    if (method === "chat.update" && !edited) return fail("message_not_found");
    reply({ ok: true, channel: this.#chat, ts: id });
    if (edited) return Object.assign(edited, content);
    this.shown.push({ id, ...content });
    // Slack tells a bot of its own messages.
    this.say(content.text, {}, { user: BOT, bot_id: "B1", ts: id });
  }

  #stamp(agoMs = 0) {
    return `${Math.floor((Date.now() - agoMs) / 1000)}.${String(++this.#count).padStart(6, "0")}`;
  }

  #send(type: string, payload: object) {
    const id = `envelope-${++this.#count}`;
    this.push(id, JSON.stringify({ envelope_id: id, type, accepts_response_payload: false, payload }));
  }
}
