import { capService, costBySession, formatDuration, formatUsd, type Host, lastStepOf } from "@opencode-gimbal/core";
import { shorten } from "../chat/text";
import type { Delivery } from "../exchange/clerk";
import type { Exchange } from "../exchange/exchange";
import type { Courier } from "./courier";
import { type Directory, LONGEST_TITLE } from "./directory";
import type { Guests } from "./guests";
import type { Prompts } from "./prompts";

interface Dependencies {
  host: Host;
  exchange: Exchange;
  directory: Directory;
  courier: Courier;
  guests: Guests;
  prompts: Prompts;
}

/** Carries out what a letter asks of a conversation in this OpenCode. */
export async function obey(delivery: Delivery, uses: Dependencies): Promise<"sent" | "done"> {
  const { host, exchange, directory, courier, guests, prompts } = uses;
  const { errand, message, bot } = delivery;
  if (errand.kind === "guest") {
    guests.answer(delivery, errand.conversation).catch(exchange.warn);
    return "done";
  }

  const { order } = errand;
  const title = ("text" in order && shorten(order.text, LONGEST_TITLE)) || `From ${bot.title}`;
  const id = errand.conversation ?? (await host.sessions.create({ title })).id;
  const say = (text: string) => directory.say(id, text, bot);
  const isForModel = order.verb === "say" || order.verb === "new";
  // Whoever writes from the chat wants the answer there.
  if (isForModel) directory.claim(id, { handedOff: 1, chosenAtMs: Date.now() });

  switch (order.verb) {
    case "new":
    case "say":
      if (order.text === "" && message.files.length === 0) {
        say("This conversation is new. Write its task.");
        break;
      }
      if (prompts.openIn(id).length > 0) say("The agent will read that once its open request has an answer.");
      return courier.carry(delivery, id, order.text);
    case "status":
      say(await describe(id, uses));
      break;
    case "stop": {
      const wasBusy = host.sessions.isBusy(id);
      // A subagent's prompt would otherwise stay on the screen.
      const sessions = new Set([...prompts.openIn(id).map(({ session }) => session.id), id]);
      if (wasBusy) for (const session of sessions) await host.sessions.cancel(session);
      say(wasBusy ? "Stopped." : "Nothing is running.");
      break;
    }
    case "cap": {
      const changed = await host.use(capService)?.change(await host.sessions.get(id), order.change);
      say(
        changed ? `${changed.summary}${changed.frees ? ' Write "go on" to continue.' : ""}` : "Gimbal's budget is off.",
      );
      break;
    }
    case "detail":
      directory.claim(id, { detail: order.detail });
      say(`The detail is now ${order.detail}.`);
      break;
    case "handback":
      directory.claim(id, { handedOff: 0 });
      host.decide({
        kind: "handback",
        summary: `Handed back from ${bot.title}.`,
        turn: directory.lastTurn(id),
        notice: "info",
      });
      say("Handed back. I will be quiet about this conversation until you write again.");
      break;
  }
  return "done";
}

async function describe(id: string, { host, directory, prompts }: Dependencies): Promise<string> {
  const session = await host.sessions.get(id);
  const sinceMs = directory.lastTurn(id)?.startedAtMs ?? Date.now();
  const working =
    prompts.openIn(id).length > 0 ? "Waiting for an answer." : `Working for ${formatDuration(Date.now() - sinceMs)}.`;
  const cost = costBySession(host.store, id).reduce((sum, { costUsd }) => sum + costUsd, 0);
  const model = lastStepOf(host.store, session)?.model;
  return [
    host.sessions.isBusy(id) ? working : "Idle.",
    `It has cost ${formatUsd(cost)}${model ? `, and last used ${model}` : ""}.`,
    ...((await host.use(capService)?.describe(session)) ?? []),
  ].join("\n");
}
