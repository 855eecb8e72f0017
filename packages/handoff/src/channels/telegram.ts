import { setTimeout as sleep } from "node:timers/promises";
import * as z from "zod";
import { GENERAL_TOPIC, type ServiceSettings } from "../schema";
import { ANONYMOUS, type Channel, type Incoming, type Outgoing } from "./channel";
import { call, download, expectShape, faultOf, withoutSlash } from "./http";

const POLL_SECONDS = 25;
/** For a server that answers an empty poll at once. */
const SHORTEST_POLL_MS = 200;

const withId = z.object({ id: z.number() });
const file = z.object({ file_id: z.string(), file_name: z.string().optional() });
const outcome = z.object({
  ok: z.boolean(),
  result: z.unknown().optional(),
  description: z.string().optional(),
  parameters: z.object({ retry_after: z.number().optional(), migrate_to_chat_id: z.number().optional() }).optional(),
});
const message = z.object({
  date: z.number().default(0),
  from: withId,
  // With this, `from` is a placeholder that all channels, or all anonymous admins, share.
  sender_chat: z.unknown().optional(),
  is_topic_message: z.boolean().optional(),
  message_thread_id: z.number().optional(),
  chat: withId.extend({ type: z.string().default("private") }),
  text: z.string().optional(),
  caption: z.string().optional(),
  reply_to_message: z.object({ message_id: z.number(), from: withId.optional() }).optional(),
  forward_origin: z.unknown().optional(),
  photo: z.array(file).optional(),
  document: file.optional(),
  voice: file.optional(),
  audio: file.optional(),
  video: file.optional(),
});
const tap = z.object({ id: z.string(), from: withId, data: z.string(), message: z.object({ chat: withId }) });
const updates = z.array(
  z.object({
    update_id: z.number(),
    message: message.optional().catch(undefined),
    callback_query: tap.optional().catch(undefined),
  }),
);
const account = withId.extend({ username: z.string(), can_read_all_group_messages: z.boolean().optional() });

export function telegram({ token, chat, topic, apiUrl }: ServiceSettings<"telegram">): Channel {
  const base = withoutSlash(apiUrl);
  let known: z.infer<typeof account> | undefined;
  /** A group that becomes a supergroup gets a new id, and numbers its messages anew. */
  let current = String(chat);
  const idOf = (number: number) => (current === String(chat) ? `${number}` : `${number} ${current}`);
  const others = new Set<number>();

  async function ask(method: string, json: object, signal: AbortSignal, timeoutMs?: number): Promise<unknown> {
    const answer = await call(`${base}/bot${token}/${method}`, { json, signal, timeoutMs });
    const { ok, result, description, parameters } = outcome.safeParse(answer.body).data ?? {};
    if (ok) return result;
    if (parameters?.migrate_to_chat_id && current === String(chat) && method !== "editMessageText") {
      current = String(parameters.migrate_to_chat_id);
      return ask(method, { ...json, chat_id: current }, signal);
    }
    const words = answer.status === 409 ? "another program polls this bot, or it has a webhook" : description;
    throw faultOf(answer, { words, waitSeconds: parameters?.retry_after });
  }

  async function me(signal: AbortSignal) {
    known ??= expectShape(account, await ask("getMe", {}, signal));
    return known;
  }

  /** Our chat goes by the id in the settings. An unknown supergroup may be ours, which only a call to it tells. */
  async function chatOf({ id }: { id: number }, signal: AbortSignal): Promise<string> {
    if (String(id) !== current && id < 0 && current.startsWith("-") && !others.has(id)) {
      await ask("sendChatAction", { chat_id: current, action: "typing" }, signal).then(
        () => others.add(id),
        () => {},
      );
    }
    return String(id) === current ? String(chat) : String(id);
  }

  async function read(id: string, said: z.infer<typeof message>, signal: AbortSignal): Promise<Incoming> {
    const { photo, document, voice, audio, video, reply_to_message: repliedTo } = said;
    const written = said.text ?? said.caption ?? "";
    const bot = said.chat.type === "private" ? undefined : await me(signal);
    const bare = bot ? written.replace(new RegExp(`@${bot.username.replace(/\W/g, "")}\\b`, "gi"), "") : written;
    const files = Object.entries({ photo: photo?.at(-1), document, voice, audio, video });
    return {
      kind: "message",
      id,
      chat: await chatOf(said.chat, signal),
      topic: said.is_topic_message ? said.message_thread_id : undefined,
      sender: said.sender_chat ? ANONYMOUS : String(said.from.id),
      // Another person's words must not pass for an owner's order or answer.
      text: said.forward_origin ? `A forwarded message:\n${bare.replace(/^/gm, "> ")}` : bare.trim(),
      sentAtMs: said.date * 1000,
      isAddressed: !bot || bare !== written || repliedTo?.from?.id === bot.id,
      replyTo: repliedTo && idOf(repliedTo.message_id),
      files: files.flatMap(([kind, each]) => (each ? [{ name: each.file_name ?? kind, key: each.file_id }] : [])),
    };
  }

  // With no parse_mode, Telegram reads no markup. A preview would have it fetch any address that a model wrote.
  const fields = ({ text, buttons }: Outgoing) => ({
    text,
    link_preview_options: { is_disabled: true },
    ...(buttons.length > 0 && {
      reply_markup: { inline_keyboard: buttons.map(({ label, data }) => [{ text: label, callback_data: data }]) },
    }),
  });

  return {
    room: 4096,
    sizeOf: (text) => text.length,
    // A group's id is negative, and a group takes 20 messages a minute.
    pace: { burst: 3, gapMs: String(chat).startsWith("-") ? 3600 : 1000 },
    identify: async (signal) => `@${(await me(signal)).username}`,

    async groupAdvice(code, signal) {
      const { username, can_read_all_group_messages: readsAll } = await me(signal);
      const privacy =
        " Telegram gives this bot only commands and replies there. For mentions to work too, send /setprivacy to @BotFather, choose Disable, and add the bot to the group again.";
      return `In a group, send /${code}@${username}.${readsAll ? "" : privacy}`;
    },

    async listen({ signal, connected, accept }) {
      let offset: number | undefined;
      for (let timeout = 0; !signal.aborted; timeout = POLL_SECONDS) {
        const startedAtMs = Date.now();
        // The offset confirms every update before it, so it moves only past those that are stored.
        const poll = { offset, timeout, allowed_updates: ["message", "callback_query"] };
        const batch = expectShape(updates, await ask("getUpdates", poll, signal, (timeout + 10) * 1000));
        connected();
        for (const { update_id: number, message: said, callback_query: pressed } of batch) {
          const id = String(number);
          if (said) await accept(await read(id, said, signal));
          if (pressed) {
            const [from, sender] = [await chatOf(pressed.message.chat, signal), String(pressed.from.id)];
            const isHeard = await accept({ kind: "tap", id, chat: from, sender, data: pressed.data });
            // This only ends the button's spinner.
            if (isHeard) ask("answerCallbackQuery", { callback_query_id: pressed.id }, signal).catch(() => {});
          }
          offset = number + 1;
        }
        if (batch.length === 0 && timeout > 0) await sleep(Math.max(0, startedAtMs + SHORTEST_POLL_MS - Date.now()));
      }
    },

    async send(outgoing, signal) {
      const sent = await ask(
        "sendMessage",
        { ...fields(outgoing), chat_id: current, message_thread_id: topic === GENERAL_TOPIC ? undefined : topic },
        signal,
      );
      return idOf(expectShape(z.object({ message_id: z.number() }), sent).message_id);
    },

    async edit(messageId, outgoing, signal) {
      const [number, where = chat] = messageId.split(" ");
      await ask("editMessageText", { ...fields(outgoing), chat_id: where, message_id: Number(number) }, signal);
    },

    async download({ key }, signal) {
      const found = expectShape(z.object({ file_path: z.string() }), await ask("getFile", { file_id: key }, signal));
      return download(`${base}/file/bot${token}/${found.file_path}`, { signal });
    },
  };
}
