// The loopback servers stand in for services that cannot be run here. Each vendor's own SDK must find them true, and
// must put on the wire what our client does.
import * as lark from "@larksuiteoapi/node-sdk";
import { until } from "@opencode-gimbal/testkit";
import { SocketModeClient } from "@slack/socket-mode";
import { WebClient } from "@slack/web-api";
import { Bot, InlineKeyboard } from "grammy";
import { expect, onTestFinished, test } from "vitest";
import { botsOf } from "../src/channels/bots";
import { section } from "../src/schema";
import { chatServer } from "./servers";
import type { ChatServer } from "./servers/chat-server";

const TEXT = "Ship it? 日本語";

/** Plays one broker, and returns what was heard and what the chat showed. */
async function play(
  chat: ChatServer,
  heard: string[][],
  send: () => Promise<string>,
  edit: (id: string) => Promise<unknown>,
) {
  const id = await send();
  const sent = await chat.sees(TEXT);
  chat.say("Hello ".repeat(200).trim());
  await until(() => heard.length === 1);
  chat.tap(sent, "Yes");
  await until(() => heard.length === 2 && chat.unacknowledged === 0);
  await edit(id);
  const { text, buttons } = await chat.sees("Edited");
  return { heard, sent: [sent.text, sent.buttons], edited: [text, buttons] };
}

async function playOurs(chat: ChatServer) {
  const { channel } = botsOf(section.schema.parse({ [chat.service]: chat.settings }))[0];
  const ending = new AbortController();
  const { signal } = ending;
  onTestFinished(() => ending.abort());
  const heard: string[][] = [];
  const accept = async (each) => heard.push([each.chat, each.sender, each.text ?? each.data]) > 0;
  channel.listen({ signal, accept, connected() {} }).catch(() => {});
  const send = () => channel.send({ text: TEXT, buttons: [{ label: "Yes", data: "yes" }], key: "1" }, signal);
  return play(chat, heard, send, (id) => channel.edit(id, { text: "Edited", buttons: [], key: "2" }, signal));
}

test("grammY and our client agree on Telegram, and grammY knows the server's 429 and 409", async () => {
  const chat = await chatServer("telegram");
  const bot = new Bot(chat.settings.token, { client: { apiRoot: chat.url } });
  const heard: string[][] = [];
  bot.on(["message:text", "callback_query:data"], ({ chat: where, from, message, callbackQuery }) => {
    heard.push([String(where.id), String(from.id), message?.text ?? callbackQuery.data]);
  });
  const polling = bot.start().catch((error) => error);
  const send = async () =>
    String((await bot.api.sendMessage(42, TEXT, { reply_markup: new InlineKeyboard().text("Yes", "yes") })).message_id);
  expect(await play(chat, heard, send, (id) => bot.api.editMessageText(42, Number(id), "Edited"))).toEqual(
    await playOurs(await chatServer("telegram")),
  );

  chat.limitNext = 1;
  await expect(send()).rejects.toMatchObject({ error_code: 429, parameters: { retry_after: 1 } });
  await bot.api.getUpdates();
  expect(await polling).toMatchObject({ error_code: 409 });
});

test("Slack's SDK and our client agree, and the SDK waits out the server's 429", async () => {
  const chat = await chatServer("slack");
  const { token, appToken, chat: channel } = chat.settings;
  const options = { slackApiUrl: `${chat.url}/api/` };
  const socket = new SocketModeClient({
    appToken,
    clientOptions: options,
    autoReconnectEnabled: false,
    logLevel: "error",
  });
  const web = new WebClient(token, { ...options, logLevel: "error" });
  const heard: string[][] = [];
  socket.on("message", ({ event, ack }) =>
    ack().then(() => event.bot_id || heard.push([event.channel, event.user, event.text])),
  );
  socket.on("interactive", ({ body, ack }) =>
    ack().then(() => heard.push([body.channel.id, body.user.id, body.actions[0].value])),
  );
  await socket.start();
  onTestFinished(() => socket.disconnect());
  const plain = (text) => ({ type: "plain_text", text });
  const actions = { type: "actions", elements: [{ type: "button", text: plain("Yes"), value: "yes" }] };
  const fields = (text, ...more) => ({ channel, text, blocks: [{ type: "section", text: plain(text) }, ...more] });
  chat.limitNext = 1;
  const send = async () => (await web.chat.postMessage(fields(TEXT, actions))).ts;
  expect(await play(chat, heard, send, (ts) => web.chat.update({ ...fields("Edited"), ts }))).toEqual(
    await playOurs(await chatServer("slack")),
  );
});

test("Lark's SDK and our client agree", async () => {
  const chat = await chatServer("lark");
  const { appId, appSecret, chat: chatId } = chat.settings;
  const options = { appId, appSecret, domain: chat.url, loggerLevel: lark.LoggerLevel.error };
  const heard: string[][] = [];
  const eventDispatcher = new lark.EventDispatcher(options).register({
    "im.message.receive_v1": ({ message, sender }) =>
      void heard.push([message.chat_id, sender.sender_id.open_id, JSON.parse(message.content).text]),
    "card.action.trigger"(event) {
      const tap = lark.normalizeCardAction(event);
      heard.push([tap.chatId, tap.operator.openId, tap.action.value.data]);
    },
  });
  const socket = new lark.WSClient(options);
  await socket.start({ eventDispatcher });
  onTestFinished(() => socket.close({ force: true }));
  const { message } = new lark.Client(options).im;
  const plain = (content) => ({ tag: "plain_text", content });
  const button = { tag: "button", text: plain("Yes"), behaviors: [{ type: "callback", value: { data: "yes" } }] };
  const card = (text, ...more) =>
    JSON.stringify({ schema: "2.0", body: { elements: [{ tag: "div", text: plain(text) }, ...more] } });
  const data = { receive_id: chatId, msg_type: "interactive", content: card(TEXT, button), uuid: "1" };
  const send = async () => (await message.create({ params: { receive_id_type: "chat_id" }, data })).data.message_id;
  const edit = (message_id) => message.patch({ path: { message_id }, data: { content: card("Edited") } });
  expect(await play(chat, heard, send, edit)).toEqual(await playOurs(await chatServer("lark")));
  expect(chat.pings).toBe(1);
});
