import { anthropic } from "./anthropic";
import { gemini } from "./gemini";
import { openaiChat } from "./openai-chat";
import { openaiResponses } from "./openai-responses";
import type { Protocol } from "./protocol";

/** Undefined for the rest, such as Bedrock's binary stream, whose bytes pass unread. */
export function protocolOf(url: string): Protocol | undefined {
  const { pathname } = new URL(url);
  return [openaiChat, anthropic, openaiResponses, gemini].find(({ path }) => path.test(pathname));
}
