import { parseJson } from "@opencode-gimbal/files";
import * as z from "zod";
import type { Incoming } from "./channel";

const person = z.object({ open_id: z.string() });
const received = z.object({
  event: z.object({
    sender: z.object({ sender_id: person }),
    message: z.object({
      message_id: z.string(),
      parent_id: z.string().optional(),
      create_time: z.string(),
      chat_id: z.string(),
      chat_type: z.string(),
      content: z.string(),
      mentions: z.array(z.object({ key: z.string(), name: z.string(), id: person })).nullish(),
    }),
  }),
});
const pressed = z.object({
  header: z.object({ event_id: z.string() }),
  event: z.object({
    operator: person,
    action: z.object({ value: z.object({ data: z.string() }) }),
    context: z.object({ open_chat_id: z.string() }),
  }),
});
const piece = z.object({
  text: z.string().default(""),
  image_key: z.string().optional(),
  file_key: z.string().optional(),
  file_name: z.string().default("file"),
});
/** A plain message is one piece. Rich text is a title, and lines of pieces. */
const content = piece.extend({ title: z.string().default(""), content: z.array(z.array(piece)).default([]) });

/** `botId` is asked only about a message with a mention. */
export async function readEvent(event: unknown, botId: () => Promise<string>): Promise<Incoming | undefined> {
  const tap = pressed.safeParse(event).data;
  if (tap) {
    const { operator, action, context } = tap.event;
    const { data } = action.value;
    return { kind: "tap", id: tap.header.event_id, chat: context.open_chat_id, sender: operator.open_id, data };
  }

  const { sender, message } = received.safeParse(event).data?.event ?? {};
  const body = message && content.safeParse(parseJson(message.content)).data;
  if (!sender || !message || !body) return undefined;
  const mentions = message.mentions ?? [];
  const bot = mentions.length > 0 ? await botId() : undefined;
  const nameOf = (key: string) => {
    const mention = mentions.find((each) => each.key === key);
    return !mention ? key : mention.id.open_id === bot ? "" : `@${mention.name}`;
  };
  const lines = [body.title, body.text, ...body.content.map((line) => line.map(({ text }) => text).join(""))];
  const resource = (key: string, type: string) => `${message.message_id}/resources/${key}?type=${type}`;
  return {
    kind: "message",
    // Lark's docs say that a repeat can come under a new event id.
    id: message.message_id,
    chat: message.chat_id,
    sender: sender.sender_id.open_id,
    text: lines
      .join("\n")
      .replace(/@_user_\d+/g, nameOf)
      .trim(),
    sentAtMs: Number(message.create_time),
    isAddressed: message.chat_type === "p2p" || mentions.some(({ id }) => id.open_id === bot),
    replyTo: message.parent_id || undefined,
    files: [body, ...body.content.flat()].flatMap(({ file_key: file, file_name: name, image_key: image }) => {
      if (file) return [{ name, key: resource(file, "file") }];
      return image ? [{ name: "image", key: resource(image, "image") }] : [];
    }),
  };
}
