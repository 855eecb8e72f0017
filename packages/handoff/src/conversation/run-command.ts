import { capService, costBySession, formatDuration, formatUsd, lastStepOf } from "@opencode-gimbal/core";
import type { Delivery } from "../broker/inbox-worker";
import { shorten } from "../chat/text";
import type { Context } from "./conversations";
import { LONGEST_TITLE } from "./conversations";
import type { Guests } from "./guests";
import type { MessageDelivery } from "./message-delivery";
import type { Prompts } from "./prompts";

type Dependencies = Context & { messages: MessageDelivery; guests: Guests; prompts: Prompts };

/** Carries out what a message asks of a conversation in this OpenCode. */
export async function runCommand(delivery: Delivery, uses: Dependencies): Promise<"sent" | "done"> {
  const { host, broker, conversations, messages, guests, prompts } = uses;
  const { route, message, bot } = delivery;
  if (route.kind === "guest") {
    guests.answer(delivery, route.conversation).catch(broker.warn);
    return "done";
  }

  const { command } = route;
  const title = ("text" in command && shorten(command.text, LONGEST_TITLE)) || `From ${bot.title}`;
  const id = route.conversation ?? (await host.sessions.create({ title })).id;
  const say = (text: string) => conversations.say(id, text, bot);
  const isForModel = command.verb === "say" || command.verb === "new";
  // Whoever writes from the chat wants the answer there.
  if (isForModel) conversations.claim(id, { handedOff: 1, chosenAtMs: Date.now() });

  switch (command.verb) {
    case "new":
    case "say":
      if (command.text === "" && message.files.length === 0) {
        say("This conversation is new. Write its task.");
        break;
      }
      if (prompts.openIn(id).length > 0) say("The agent will read that once its open request has an answer.");
      return messages.deliver(delivery, id, command.text);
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
      const changed = await host.use(capService)?.change(await host.sessions.get(id), command.change);
      say(
        changed ? `${changed.summary}${changed.frees ? ' Write "go on" to continue.' : ""}` : "Gimbal's budget is off.",
      );
      break;
    }
    case "agent": {
      const agents = await host.primaryAgents();
      const chosen = agents.find((name) => name.toLowerCase() === command.name);
      if (chosen) conversations.nextAgent.set(id, chosen);
      if (chosen) conversations.claim(id, { chosenAtMs: Date.now() });
      say(
        chosen
          ? `Your next message goes to the agent ${chosen}.`
          : `The agents are ${agents.join(", ")}. Send "agent" and a name.`,
      );
      break;
    }
    case "detail":
      conversations.claim(id, { detail: command.detail });
      say(`The detail is now ${command.detail}.`);
      break;
    case "handback":
      conversations.claim(id, { handedOff: 0 });
      host.decide({
        kind: "handback",
        summary: `Handed back from ${bot.title}.`,
        turn: conversations.lastTurn(id),
        notice: "info",
      });
      say("Handed back. I will be quiet about this conversation until you write again.");
      break;
  }
  return "done";
}

async function describe(id: string, { host, conversations, prompts }: Dependencies): Promise<string> {
  const session = await host.sessions.get(id);
  const sinceMs = conversations.lastTurn(id)?.startedAtMs ?? Date.now();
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
