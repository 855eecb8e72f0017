import { type Call, ChatServer, type Person, type Saying, type Shown } from "./chat-server";

const TOKEN = "7001:made-up-telegram-secret-0123456789";
const OLD_GROUP = -77;
const BOT = { id: 7001, is_bot: true, first_name: "Bot", username: "test_bot" };

/** The Bot API: long polls confirmed by offset, 409 for the older of two polls, and 429 with `retry_after`. */
export class TelegramServer extends ChatServer {
  readonly service = "telegram";
  readonly ids = { owner: "42", guest: "43", stranger: "44" };
  readonly secrets = [TOKEN, TOKEN.split(":")[1]!];
  hasWebhook = false;
  /** A message that holds this is refused, as by a filter of content. */
  refuses: string | undefined;
  /** A plain group, until it is set to `upgraded`. */
  group: "plain" | "upgraded" | undefined;
  #updates: { update_id: number }[] = [];
  #count = 100;
  #poll: { call: Call; timer: NodeJS.Timeout } | undefined;

  get settings() {
    return { token: TOKEN, chat: String(this.group ? OLD_GROUP : this.#chat.id), ...this.audience };
  }

  get unacknowledged() {
    return this.#updates.length;
  }

  get #chat() {
    if (this.group === "plain") return { id: OLD_GROUP, type: "group", title: "Team" };
    return this.isGroup ? { id: -1001, type: "supergroup", title: "Team" } : { id: 42, type: "private" };
  }

  say(text: string, { from = "owner", replyTo, mention, file, agoMs = 0 }: Saying = {}, more = {}) {
    if (file) this.files.set(`file-${this.#count}`, file.bytes);
    const words = mention ? `@${BOT.username} ${text}` : text;
    this.#push({
      message: {
        message_id: this.#count,
        date: Math.floor((Date.now() - agoMs) / 1000),
        from: this.#user(from),
        chat: this.#chat,
        ...(file
          ? { caption: words, document: { file_id: `file-${this.#count}`, file_name: file.name } }
          : { text: words }),
        ...(replyTo && { reply_to_message: { message_id: Number(replyTo.id), from: BOT, chat: this.#chat } }),
        ...more,
      },
    });
  }

  press({ id }: Shown, data: string, from: Person) {
    const message = { message_id: Number(id), date: 1, chat: this.#chat };
    this.#push({
      callback_query: { id: `q${this.#count}`, from: this.#user(from), chat_instance: "1", message, data },
    });
  }

  protected handle(call: Call) {
    const { url, body, reply, response } = call;
    const fail = (code: number, description: string, more = {}) =>
      reply({ ok: false, error_code: code, description, ...more }, code);
    const done = (result: unknown) => reply({ ok: true, result });
    const [, isFile, token, method = ""] = /^\/(file\/)?bot([^/]+)\/(.+)$/.exec(url.pathname) ?? [];
    if (token !== TOKEN) return fail(401, "Unauthorized");
    if (isFile) return response.end(this.files.get(method.replace("documents/", "")));
    if (method === "getMe") return done(BOT);
    if (method === "getFile") return done({ file_id: body.file_id, file_path: `documents/${body.file_id}` });
    if (method === "answerCallbackQuery" || method === "deleteWebhook") return done(true);
    if (method === "getUpdates") {
      if (this.hasWebhook) return fail(409, "Conflict: can't use getUpdates method while webhook is active");
      return this.#startPoll(call);
    }
    if (this.group === "upgraded" && Number(body.chat_id) === OLD_GROUP) {
      const parameters = { migrate_to_chat_id: this.#chat.id };
      return fail(400, "Bad Request: group chat was upgraded to a supergroup chat", { parameters });
    }
    if (method === "sendChatAction") return done(true);
    if (this.refuses && body.text?.includes(this.refuses)) return fail(400, "Bad Request: the content is not allowed");
    if (method !== "sendMessage" && method !== "editMessageText") return fail(404, "Not Found");

    if (this.isLimited()) return fail(429, "Too Many Requests: retry after 1", { parameters: { retry_after: 1 } });
    if (String(body.chat_id) !== String(this.#chat.id)) return fail(400, "Bad Request: chat not found");
    if (!body.text?.trim() || body.text.length > 4096) return fail(400, "Bad Request: message is empty or too long");
    const rows: { text: string; callback_data: string }[][] = body.reply_markup?.inline_keyboard ?? [];
    const buttons = rows.flat().map(({ text, callback_data }) => ({ label: text, data: callback_data }));
    if (buttons.some(({ data }) => Buffer.byteLength(data) > 64)) return fail(400, "Bad Request: BUTTON_DATA_INVALID");
    const text = body.parse_mode ? body.text.replace(/<[^>]*>|[*_`]/g, "") : body.text;
    const id = String(body.message_id ?? this.#count++);
    const edited = this.shown.find((each) => each.id === id);
    if (method === "sendMessage") this.shown.push({ id, text, buttons });
    else if (edited) Object.assign(edited, { text, buttons });
    else return fail(400, "Bad Request: message to edit not found");
    done({ message_id: Number(id), date: 1, chat: this.#chat, text });
  }

  #user(person: Person) {
    return { id: Number(this.ids[person]), is_bot: false, first_name: person };
  }

  #push(update: object) {
    this.#updates.push({ update_id: this.#count++, ...update });
    this.#endPoll();
  }

  #startPoll(call: Call) {
    if (this.#poll) {
      this.overlaps++;
      this.#endPoll({ ok: false, error_code: 409, description: "Conflict: terminated by other getUpdates request" });
    }
    const { offset = 0, timeout = 0 } = call.body;
    this.#updates = this.#updates.filter(({ update_id }) => update_id >= offset);
    const timer = setTimeout(() => this.#endPoll(), timeout * 1000).unref();
    this.#poll = { call, timer };
    call.response.on("close", () => {
      clearTimeout(timer);
      if (this.#poll?.call === call) this.#poll = undefined;
    });
    if (this.#updates.length > 0) this.#endPoll();
  }

  #endPoll(conflict?: object) {
    const poll = this.#poll;
    this.#poll = undefined;
    clearTimeout(poll?.timer);
    poll?.call.reply(conflict ?? { ok: true, result: this.#updates.slice(0, 100) }, conflict ? 409 : 200);
  }
}
