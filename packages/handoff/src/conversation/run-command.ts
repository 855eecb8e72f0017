import { capService, costBySession, formatDuration, formatUsd, lastStepOf } from "@opencode-gimbal/core";
import { sumBy } from "@opencode-gimbal/files";
import type { Delivery } from "../broker/inbox-worker";
import type { Bot } from "../channels/bots";
import type { ChatCommand } from "../chat/commands";
import { shorten } from "../chat/text";
import { type Context, LONGEST_TITLE } from "./conversations";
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
  // Whoever writes from the chat wants the answer there.
  if ("text" in command) conversations.claim(id, { handedOff: 1, chosenAtMs: Date.now() });
  if ("text" in command && (command.text !== "" || message.files.length > 0)) {
    if (prompts.openIn(id).length > 0)
      conversations.say(id, "The agent will read that once its open request has an answer.", bot);
    return messages.deliver(delivery, id, command.text);
  }
  conversations.say(id, await carryOut(command, { ...uses, id, bot }), bot);
  return "done";
}

/** For a command that sends the model nothing. Returns what to answer in the chat. */
async function carryOut(command: ChatCommand, uses: Dependencies & { id: string; bot: Bot }): Promise<string> {
  const { host, conversations, prompts, id, bot } = uses;
  switch (command.verb) {
    case "status":
      return describe(id, uses);
    case "stop":
      if (!host.sessions.isBusy(id)) return "Nothing is running.";
      // A subagent's prompt would otherwise stay on the screen.
      for (const session of new Set([...prompts.openIn(id).map(({ session }) => session.id), id]))
        await host.sessions.cancel(session);
      return "Stopped.";
    case "cap": {
      const changed = await host.use(capService)?.change(await host.sessions.get(id), command.change);
      if (!changed) return "Gimbal's budget is off.";
      return `${changed.summary}${changed.frees ? ' Write "go on" to continue.' : ""}`;
    }
    case "agent": {
      const agents = await host.primaryAgents();
      const chosen = agents.find((name) => name.toLowerCase() === command.name);
      if (!chosen) return `The agents are ${agents.join(", ")}. Send "agent" and a name.`;
      conversations.nextAgent.set(id, chosen);
      conversations.claim(id, { chosenAtMs: Date.now() });
      return `Your next message goes to the agent ${chosen}.`;
    }
    case "detail":
      conversations.claim(id, { detail: command.detail });
      return `The detail is now ${command.detail}.`;
    case "handback": {
      conversations.claim(id, { handedOff: 0 });
      const summary = `Handed back from ${bot.title}.`;
      host.decide({ kind: "handback", summary, turn: conversations.lastTurn(id), notice: "info" });
      return "Handed back. I will be quiet about this conversation until you write again.";
    }
    default:
      return "This conversation is new. Write its task.";
  }
}

async function describe(id: string, { host, conversations, prompts }: Dependencies): Promise<string> {
  const session = await host.sessions.get(id);
  const sinceMs = conversations.lastTurn(id)?.startedAtMs ?? Date.now();
  const working =
    prompts.openIn(id).length > 0 ? "Waiting for an answer." : `Working for ${formatDuration(Date.now() - sinceMs)}.`;
  const cost = sumBy(costBySession(host.store, id), ({ costUsd }) => costUsd);
  const model = lastStepOf(host.store, session)?.model;
  return [
    host.sessions.isBusy(id) ? working : "Idle.",
    `It has cost ${formatUsd(cost)}${model ? `, and last used ${model}` : ""}.`,
    ...((await host.use(capService)?.describe(session)) ?? []),
  ].join("\n");
}
