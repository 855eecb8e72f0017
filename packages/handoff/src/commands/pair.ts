import { randomInt } from "node:crypto";
import { type CliContext, GimbalError, printable } from "@opencode-gimbal/core";
import { pause, retryDelayMs } from "../broker/pace";
import type { Bot } from "../channels/bots";
import { ANONYMOUS, ChannelFault, type ChatMessage, type Incoming } from "../channels/channel";
import { openChatStore } from "../store/database";
import { liveInstances } from "../store/instances";

const PAIRING_MINUTES = 10;
/** None of these looks like another. */
const CODE_CHARACTERS = "ACDEFGHJKMNPQRTUVWXY3479";
const CODE_LENGTH = 8;
/** Time for the service to be told that the code arrived. */
const LINGER_MS = 500;

/** Whoever sends the code, which only this terminal has shown, becomes the owner of the chat that they send it in. */
export async function pair(bot: Bot, botName: string, context: CliContext): Promise<ChatMessage> {
  await refuseIfInUse(bot, context);
  const code = Array.from({ length: CODE_LENGTH }, () => CODE_CHARACTERS[randomInt(CODE_CHARACTERS.length)]).join("");
  const ending = new AbortController();
  const { signal } = ending;
  let timer = setTimeout(() => ending.abort(), PAIRING_MINUTES * 60_000);
  let paired: ChatMessage | undefined;

  async function accept(incoming: Incoming): Promise<boolean> {
    if (paired || incoming.kind !== "message" || incoming.text.replace(/[\s/]/g, "").toUpperCase() !== code)
      return false;
    if (incoming.sender === ANONYMOUS) {
      context.warn(`The code came from ${ANONYMOUS}, which Telegram does not tell from others. Send it as yourself.`);
      return false;
    }
    paired = incoming;
    clearTimeout(timer);
    timer = setTimeout(() => ending.abort(), LINGER_MS);
    return true;
  }

  context.warn(
    `Send this code to ${botName} within ${PAIRING_MINUTES} minutes, in the chat that you want to use: ${code}`,
  );
  context.warn(printable((await bot.channel.groupAdvice?.(code, signal)) ?? "In a group, mention the bot too."));
  for (let failures = 0; !signal.aborted; failures++) {
    await bot.channel.listen({ signal, accept, connected() {} }).catch((error) => {
      if (paired || !(error instanceof ChannelFault) || ["down", "limited"].includes(error.kind)) return;
      clearTimeout(timer);
      throw error;
    });
    await pause(retryDelayMs(failures), signal);
  }
  if (paired) return paired;
  throw new GimbalError({
    code: "not-paired",
    message: "The code did not arrive, so nothing was saved.",
    fix: "Check that the app receives message events, and try again.",
  });
}

/** A second listener would take that one's messages. */
async function refuseIfInUse(bot: Bot, { env }: CliContext): Promise<void> {
  const store = await openChatStore(env);
  const user = liveInstances(store, Date.now()).find(({ account }) => account === bot.account);
  store.close();
  if (!user) return;
  const fix = "Close it while you pair, or give --chat and --owner.";
  throw new GimbalError({
    code: "in-use",
    message: `An OpenCode (process ${user.pid}) is listening to this bot.`,
    fix,
  });
}
