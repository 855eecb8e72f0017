import type { MockRequest } from "./request";
import type { Usage } from "./usage";

export type { Usage };

export interface ToolCall {
  name: string;
  input: Record<string, unknown>;
  id?: string;
  /** Streamed in place of `input`, as is. */
  rawInput?: string;
}

interface Timing {
  /** Waits before sending the headers. */
  delayMs?: number;
  headers?: Record<string, string>;
}

/** A model's answer, with status 200, in the protocol that was asked. */
export interface Answer extends Timing {
  reasoning?: string;
  /** A list is streamed one event an item. */
  text?: string | readonly string[];
  tools?: readonly (ToolCall | ((request: MockRequest) => ToolCall))[];
  /** 100 input and 10 output tokens unless given. */
  usage?: Partial<Usage>;
  finish?: "length" | "refusal";
  /** Sent as the finish reason, as is. With null, none is sent. */
  finishWord?: string | null;
  /** Frames to put into the stream, by the number of events before them. */
  insert?: Record<number, string>;
  /** Makes `hang`, `cut`, `streamError` or `malformed` strike after this share of the events, from 0 to 1. */
  breakAt?: number;
  /** Waits before each event. */
  eventDelayMs?: number;
  /** `after-headers` sends the content, if any, and then only keep-alives. `silently` sends none. All last until the client leaves. */
  hang?: "before-headers" | "after-headers" | "silently";
  /** After the content, in place of the closing events: drops the connection, or ends the body cleanly. */
  cut?: "connection" | "body";
  /** After the content, in place of the closing events: an error event. */
  streamError?: { type: string; message: string; code?: string | number };
  /** After the content, in place of the closing events: an event with this data, as is. */
  malformed?: string;
}

/** Any status and body. An object is sent as JSON, and no body as the protocol's usual error for that status. */
export interface RawReply extends Timing {
  status: number;
  body?: string | Uint8Array | object;
}

/** A string is short for `{ text }`. */
export type Reply = string | Answer | RawReply;

export type Script = (request: MockRequest) => Reply | Promise<Reply>;

/** An answer with every default filled in. */
export interface Content {
  id: string;
  model: string;
  reasoning: string;
  text: readonly string[];
  tools: { id: string; name: string; input: Record<string, unknown>; json: string }[];
  usage: Usage;
  finish: "stop" | "tools" | "length" | "refusal";
  finishWord?: string | null;
}

/** How one protocol words a reply. Events are whole SSE frames. */
export interface Wire {
  opening(content: Content): string[];
  closing(content: Content): string[];
  whole(content: Content): object;
  errorEvent(error: NonNullable<Answer["streamError"]>): string;
  errorBody(status: number): object;
  dataEvent(data: string): string;
  keepAlive: string;
}

export function contentOf(answer: Answer, request: MockRequest): Content {
  const tools = (answer.tools ?? []).map((tool, index) => {
    const {
      id = `call_${request.index}_${index}`,
      name,
      input,
      rawInput,
    } = typeof tool === "function" ? tool(request) : tool;
    return { id, name, input, json: rawInput ?? JSON.stringify(input) };
  });
  return {
    id: `reply_${request.index}`,
    model: request.model,
    reasoning: answer.reasoning ?? "",
    text: [answer.text ?? []].flat(),
    tools,
    usage: { input: 100, output: 10, reasoning: 0, cacheRead: 0, cacheWrite: 0, ...answer.usage },
    finish: answer.finish ?? (tools.length > 0 ? "tools" : "stop"),
    finishWord: answer.finishWord,
  };
}

/** The finish reason in a protocol's own words. */
export function finishOf({ finish, finishWord }: Content, words: Record<Content["finish"], string>): string | null {
  return finishWord === undefined ? words[finish] : finishWord;
}

/** Arguments stream in pieces, so that a stream can break inside them. */
export function halves(json: string): [string, string] {
  const middle = Math.floor(json.length / 2);
  return [json.slice(0, middle), json.slice(middle)];
}
