import type { ServiceName } from "../schema";

export interface Guide {
  steps: string;
  /** By settings key, what to ask for. */
  credentials: readonly { key: string; name: string; isSecret: boolean; isOptional?: boolean }[];
}

export const GUIDES: Record<ServiceName, Guide> = {
  telegram: {
    steps: "In Telegram, send /newbot to @BotFather. It answers with a token.",
    credentials: [{ key: "token", name: "The bot's token", isSecret: true }],
  },
  slack: {
    steps: `At api.slack.com/apps, create an app and switch on Socket Mode, Interactivity and the Messages tab.
Under that tab, also allow users to send messages. In a channel, /invite the bot.
Give the bot the scopes chat:write, im:history, channels:history, groups:history and files:read.
Subscribe it to message.im, message.channels and message.groups, and install it.`,
    credentials: [
      { key: "token", name: "The bot's token (xoxb-…)", isSecret: true },
      { key: "appToken", name: "The app-level token with connections:write (xapp-…)", isSecret: true },
    ],
  },
  lark: {
    steps: `In the developer console, create a self-built app with a bot.
Give it im:message, im:message.p2p_msg:readonly and im:message.group_at_msg:readonly.
While this command waits for its code, choose the long connection for the event im.message.receive_v1
and for the callback card.action.trigger, and publish the app.`,
    credentials: [
      { key: "appId", name: "The App ID", isSecret: false },
      { key: "appSecret", name: "The App Secret", isSecret: true },
    ],
  },
  ntfy: {
    steps: "An open topic only takes alerts. To answer too, use a topic that needs a login, and give an access token.",
    credentials: [{ key: "token", name: "An access token, or nothing", isSecret: true, isOptional: true }],
  },
};
