import { digest } from "@opencode-gimbal/files";
import { type Block, blocksOf, type Message, type ModelRequest, textOf } from "./request";

/** What a process has read and written. */
export interface Held {
  /** The fingerprint of the last request that it answered. */
  request: string;
  text: string;
  callIds: readonly string[];
}

/** All that a warm process lacks. */
export interface Continuation {
  /** One for each call that it waits on. */
  results: Block[];
  /** The rest of the newest message. */
  content: Block[];
}

export function fingerprint({ setup, messages }: ModelRequest): string {
  return digest(JSON.stringify([setup, messages]), 64);
}

/**
 * What to send a process so that it holds exactly this request, or undefined if it must be rebuilt. OpenCode's history
 * is the truth: an undo, a compaction, another model's reply or a newly masked secret all show up here as a difference.
 */
export function continuation(held: Held, { setup, messages }: ModelRequest): Continuation | undefined {
  const [reply, newest] = messages.slice(-2);
  if (!reply || !newest || !isSameReply(held, reply)) return undefined;
  if (fingerprint({ setup, messages: messages.slice(0, -2) }) !== held.request) return undefined;
  const results = newest.content.filter(isResult);
  const answered = results.map((result) => result.tool_use_id);
  if (!hasSameIds(answered, held.callIds) || !results.every(fitsToolServer)) return undefined;
  return { results, content: newest.content.filter((block) => !isResult(block)) };
}

const isResult = ({ type }: Block) => type === "tool_result";

function isSameReply(held: Held, { content }: Message): boolean {
  const callIds = content.filter(({ type }) => type === "tool_use").map(({ id }) => id);
  return textOf(content).trim() === held.text.trim() && hasSameIds(callIds, held.callIds);
}

function hasSameIds(ids: readonly unknown[], expected: readonly string[]): boolean {
  return ids.length === expected.length && expected.every((id) => ids.includes(id));
}

/** A warm process takes results over MCP, which has no equal of a PDF or of a linked image. */
function fitsToolServer({ content }: Block): boolean {
  return blocksOf(content).every(({ type, source }) => type === "text" || (type === "image" && Object(source).data));
}
