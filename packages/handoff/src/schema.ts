import { addressSetting, defineSection, enabledSetting } from "@opencode-gimbal/core";
import * as z from "zod";

export const SERVICES = ["telegram", "slack", "lark", "ntfy"] as const;
export const DETAILS = ["concise", "important", "verbose"] as const;

/** Telegram's id for a group's first topic, which a message must not name. */
export const GENERAL_TOPIC = 1;

export type ServiceName = (typeof SERVICES)[number];
export type Detail = (typeof DETAILS)[number];

const trimmed = z.string().trim();
const secret = trimmed.regex(
  /^[!-~]{1,500}$/,
  "Give the token alone. If this is a reference, check that its variable or file is set.",
);

const NOT_AN_ID = 'Write the id, not a name. "gimbal handoff setup" finds it.';
/** Telegram's ids are numbers, and are often written so. */
const id = z.union([trimmed.regex(/^[\w-]+$/, NOT_AN_ID), z.int()], NOT_AN_ID);

const address = (usual: string, more = "") =>
  addressSetting(usual).default(usual).describe(`The service's address.${more}`);

const audience = {
  chat: id.describe("The id of the one chat that the bot writes to and listens in."),
  owners: z.array(id).min(1).describe("The ids of the people who may approve, answer and steer."),
  guests: z.array(id).default([]).describe("The ids of the people who may put questions to a read-only agent."),
};

export const serviceSchemas = {
  telegram: z.strictObject({
    token: secret.describe("The bot's token."),
    ...audience,
    topic: z.int().positive().optional().describe("The id of the topic to write in, in a group that has topics."),
    apiUrl: address("https://api.telegram.org"),
  }),
  slack: z.strictObject({
    token: secret.describe("The bot's token, which starts with xoxb-."),
    appToken: secret.describe("The app-level token for Socket Mode, which starts with xapp-."),
    ...audience,
    apiUrl: address("https://slack.com"),
  }),
  lark: z.strictObject({
    appId: secret.describe("The id of a self-built app."),
    appSecret: secret.describe("That app's secret."),
    ...audience,
    apiUrl: address("https://open.larksuite.com", " For Feishu it is https://open.feishu.cn."),
  }),
  ntfy: z.strictObject({
    topic: trimmed
      .regex(/^[\w-]{1,59}$/, "Use up to 59 letters, digits, _ and -.")
      .describe("The topic to publish to. Anyone who knows an open topic's name can read it."),
    token: secret.optional().describe("An access token. Answers count only on a topic that needs a login."),
    apiUrl: address("https://ntfy.sh"),
  }),
};

// No key has a rule for projects: a cloned repository must not choose who hears the agent, or who commands it.
const schema = z.strictObject({
  enabled: enabledSetting,
  alerts: z
    .enum(["handoff", "always"])
    .default("handoff")
    .describe('Which conversations write to the chat: those that you hand off, or with "always" every one.'),
  detail: z
    .enum(DETAILS)
    .default("concise")
    .describe('"important" adds edits, failures and warnings to the answers. "verbose" adds every tool call.'),
  answerMinutes: z
    .number()
    .positive()
    .max(1440)
    .default(60)
    .describe("How long a button works. A permission or a question that has no answer by then is refused."),
  headlessMinutes: z
    .number()
    .min(0)
    .max(1440)
    .default(10)
    .describe("The same where no terminal is open, as under opencode run. With 0, such a run never waits."),
  telegram: serviceSchemas.telegram.optional().describe("A Telegram bot."),
  slack: serviceSchemas.slack.optional().describe("A Slack app in Socket Mode."),
  lark: serviceSchemas.lark.optional().describe("A Lark or Feishu app with a long connection."),
  ntfy: serviceSchemas.ntfy.optional().describe("A topic on an ntfy server."),
});

export type HandoffSettings = z.infer<typeof schema>;
export type ServiceSettings<Name extends ServiceName> = NonNullable<HandoffSettings[Name]>;

export const section = defineSection({ key: "handoff", schema });
