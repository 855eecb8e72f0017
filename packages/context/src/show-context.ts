import { type CliContext, type CliResult, GimbalError, printable } from "@opencode-gimbal/core";
import { drawContext, largestFirst, sumOf } from "./draw";
import { openRecords } from "./records";

const TERMINAL = { width: 80, mostNames: 5 };

export async function showContext(conversation: string | undefined, context: CliContext): Promise<CliResult> {
  const records = openRecords(await context.store());
  const [found, other] = conversation ? records.startingWith(conversation) : records.latestIn(context.project);
  if (conversation && (!found || (other && found.sessionId !== conversation))) {
    const message = `${found ? "More than one conversation has" : "No measured conversation has"} an id that starts with "${printable(conversation)}".`;
    throw new GimbalError({ code: "no-conversation", message, fix: 'Take its id from "gimbal log".' });
  }
  if (!found?.record.last)
    return {
      data: { parts: [] },
      text: `No request is measured for ${context.project}. Send a message in OpenCode there first.`,
    };

  const { sessionId, record } = found;
  const { tokens, usd } = sumOf(record.parts);
  const { model, windowTokens } = found.record.last;
  return {
    data: { conversation: sessionId, model, windowTokens, tokens, usd, parts: largestFirst(record.parts) },
    text: [`Conversation ${sessionId}`, ...drawContext(record, { ...TERMINAL, color: context.color })].join("\n"),
  };
}
