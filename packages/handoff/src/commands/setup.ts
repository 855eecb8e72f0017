import { randomBytes, randomUUID } from "node:crypto";
import { existsSync } from "node:fs";
import { join, resolve } from "node:path";
import {
  type CliContext,
  type CliInput,
  type CliResult,
  fillReferences,
  GimbalError,
  printable,
  usageError,
} from "@opencode-gimbal/core";
import { configFolders, replaceFile } from "@opencode-gimbal/files";
import { type Bot, botsOf, maskSecrets, TITLES } from "../channels/bots";
import { ChannelFault } from "../channels/channel";
import { GENERAL_TOPIC, SERVICES, type ServiceName, section, serviceSchemas } from "../schema";
import { handoffFolder } from "../store/database";
import { GUIDES } from "./guides";
import { oldConfigFile, readOldConfig } from "./old-config";
import { pair } from "./pair";
import { openQuestions } from "./questions";

type Values = Record<string, unknown>;

const FEISHU = "https://open.feishu.cn";
const REFERENCE = /^\{(env|file):[^{}]+\}$/;
/** Lets the credentials be checked before pairing has named anyone. */
const NOBODY = { chat: "0", owners: ["0"] };

export async function setup(input: CliInput, context: CliContext): Promise<CliResult> {
  const { options } = input;
  if (Boolean(options.chat) !== Boolean(options.owner))
    throw usageError("--chat and --owner go together.", "Give both, or neither.");
  const { service, values } = await gather(input, context);
  const { signal } = new AbortController();
  const botWith = (more: Values) => toBot(service, { ...values, ...more }, context);
  const given = options.chat
    ? {
        chat: options.chat,
        owners: String(options.owner)
          .trim()
          .split(/\s*,\s*/),
      }
    : undefined;
  const draft = botWith(service === "ntfy" ? {} : (given ?? NOBODY));

  try {
    const name = printable(await draft.channel.identify(signal));
    if (service !== "ntfy") {
      const paired = given ? undefined : await pair(draft, name, context);
      Object.assign(values, paired ? { chat: paired.chat, owners: [paired.sender] } : given);
      // The topic of an earlier pairing must not stay.
      const general = (await context.settings(section)).settings.telegram?.topic && GENERAL_TOPIC;
      const topic = paired?.topic ?? (Number(options.topic) || general);
      if (service === "telegram" && topic) values.topic = topic;
    }
    const { channel, chat, owners } = botWith({});
    await channel.send({ text: "Gimbal is set up for this chat.", buttons: [], key: randomUUID() }, signal);
    const whySendOnly = await channel.whySendOnly?.(signal);

    const { file } = await context.saveSettings([section.key, service], keepSecrets(service, values, context.env));
    if (options.always) await context.saveSettings([section.key], { alerts: "always" });
    const lines = [
      `${TITLES[service]} is set up in ${file}.`,
      service === "ntfy" && `Subscribe to the topic ${chat} in the ntfy app. ${whySendOnly ?? ""}`,
      `Restart OpenCode${options.always ? "" : ", and type /handoff before you walk away"}. "gimbal handoff test" tries a button.`,
    ];
    return { data: { service, file, chat, owners }, text: lines.filter(Boolean).join("\n") };
  } catch (error) {
    if (!(error instanceof ChannelFault)) throw error;
    const message = printable(maskSecrets(`${TITLES[service]}: ${error.message}`, [draft]));
    throw new GimbalError({
      code: "service",
      message,
      fix: "Check the credentials and the address. Nothing was saved.",
    });
  }
}

/** The service, and its settings as they were typed. */
async function gather(
  { args, options }: CliInput,
  context: CliContext,
): Promise<{ service: ServiceName; values: Values }> {
  const oldFile =
    typeof options.import === "string" ? resolve(context.directory, options.import) : oldConfigFile(context.env);
  const questions = openQuestions(context);
  try {
    const named =
      args[0] ??
      (options.import ? "lark" : await questions.ask("Which service: telegram, slack, lark, feishu or ntfy?"));
    const isFeishu = named.toLowerCase() === "feishu";
    const service = SERVICES.find((each) => each === (isFeishu ? "lark" : named.toLowerCase()));
    // What was typed is not repeated, since it may be a token in the wrong place.
    if (!service) throw usageError("That is not a service.", "Use telegram, slack, lark, feishu or ntfy.");
    if (options.import && service !== "lark")
      throw usageError("--import brings over a Lark app.", "Use it with lark or feishu.");

    const { settings } = await context.settings(section);
    const apiUrl = options.apiUrl ?? (isFeishu ? FEISHU : settings[service]?.apiUrl);
    const values: Values = apiUrl ? { apiUrl } : {};
    if (service === "ntfy")
      values.topic = options.topic ?? settings.ntfy?.topic ?? `gimbal-${randomBytes(12).toString("hex")}`;
    const canOffer = service === "lark" && !options.import && context.stdin.isTTY && existsSync(oldFile);
    if (options.import || (canOffer && !/^n/i.test(await questions.ask(`Use the app in ${oldFile}? [Y/n]`)))) {
      return { service, values: { ...values, ...readOldConfig(oldFile) } };
    }

    for (const line of GUIDES[service].steps.split("\n")) context.warn(line);
    for (const { key, name, isSecret, isOptional } of GUIDES[service].credentials) {
      const how = isSecret ? ". It is not shown, and can be a reference such as {env:NAME}" : "";
      const typed = await questions.ask(`${name}${how}:`, { isSecret });
      // An earlier token must not stay, or it would go to what may now be another server.
      values[key] = typed === "" && isOptional ? undefined : typed;
    }
    return { service, values };
  } finally {
    questions.close();
  }
}

/** Checks the values as OpenCode will read them. */
function toBot(service: ServiceName, values: Values, { env }: CliContext): Bot {
  const filled = fillReferences(values, { folder: configFolders(env)[0], env, onUnreadable() {} });
  const parsed = serviceSchemas[service].safeParse(filled);
  const [bot] = parsed.success ? botsOf({ [service]: parsed.data }) : [];
  if (bot) return bot;
  const [issue] = parsed.error?.issues ?? [];
  throw usageError(`handoff.${service}.${issue?.path.join(".")} is not valid. ${issue?.message}`, "Nothing was saved.");
}

/** A secret goes in a private file, and the settings get a reference, since they are often kept in git. */
function keepSecrets(service: ServiceName, values: Values, env: NodeJS.ProcessEnv): Values {
  const kept = { ...values };
  for (const { key, isSecret } of GUIDES[service].credentials) {
    const value = values[key];
    if (!isSecret || typeof value !== "string" || REFERENCE.test(value)) continue;
    const file = join(handoffFolder(env), `${service}-${key}`);
    replaceFile(file, `${value}\n`, { mode: 0o600 });
    kept[key] = `{file:${file}}`;
  }
  return kept;
}
