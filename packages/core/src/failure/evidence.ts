import { parseJson } from "@opencode-gimbal/files";
import { isRecord } from "../is-record";
import type { ProviderReply } from "./failure";

/** What a reply says about its failure, whatever shape the provider gave it. */
export interface Evidence {
  /** Inside a stream, the event's own numeric code if it has one. */
  status: number;
  /** Names in lower case. */
  headers: Map<string, string>;
  codes: string[];
  messages: string[];
  /** Body fields that state a wait, by name. */
  waits: Map<string, string>;
}

const MOST_PARSED_CHARS = 256 * 1024;
const MOST_MESSAGE_CHARS = 4000;
const MOST_VALUE_CHARS = 200;
const MOST_ENTRIES = 200;
const MOST_MESSAGES = 8;
const MOST_VISITS = 300;

// Only these keys are read, so echoed input and field names are never taken for the provider's words.
const WRAPPER_KEY =
  /^(errors?|inner_?error|details?|response|violations|metadata|promptFeedback|candidates|choices|incomplete_details|base_resp|cause|data|body)$/i;
const MESSAGE_KEY = /^(message|msg|errors?|details?|raw|error_?(message|msg|description)|status_msg|title|body)$/i;
const CODE_KEY = /^(code|type|__type|status|reason|error_?(code|type)|limit_source|quota_?id|finish_?reason)$/i;
const WAIT_KEY = /^(retryDelay|resets_in_seconds|resets_at|retry_after|retry_after_seconds)$/;
const CODE_HEADERS = ["x-amzn-errortype", "x-ratelimit-exceeded"];
const QUOTED_PAIR = /["'](\w{1,30})["']: ?(?:"((?:[^"\\]|\\.){0,1000})|'([^']{0,1000}))/g;

export function gatherEvidence({ status, headers, body }: ProviderReply): Evidence {
  const evidence: Evidence = { status, headers: new Map(), codes: [], messages: [], waits: new Map() };
  let visits = 0;

  const readHeaders = (source: unknown) => {
    const entries = source instanceof Headers || source instanceof Map ? [...source] : Object.entries(source ?? {});
    for (const [name, value] of entries.slice(0, MOST_ENTRIES)) {
      const key = String(name).toLowerCase();
      if (isScalar(value) && !evidence.headers.has(key)) evidence.headers.set(key, short(value));
    }
  };

  const readField = (key: string, value: unknown) => {
    if (isScalar(value) && CODE_KEY.test(key)) readCode(short(value));
    else if (isScalar(value) && WAIT_KEY.test(key)) evidence.waits.set(key, short(value));
    else if (key === "blockReason" && value) readCode("content_filter");
    else if (key === "reasons" && Array.isArray(value) && value.length > 0) readCode("moderation");
    else if (key === "headers" && isRecord(value)) readHeaders(value);
    else if (key.endsWith("Exception")) {
      readCode(short(key));
      visit(value);
    } else if (typeof value === "string" ? MESSAGE_KEY.test(key) : WRAPPER_KEY.test(key) || MESSAGE_KEY.test(key)) {
      visit(value);
    }
  };

  const readCode = (code: string) => {
    if (evidence.status === 200 && /^[45]\d\d$/.test(code)) evidence.status = Number(code);
    if (code.includes(" ")) addMessage(code);
    else if (evidence.codes.length < MOST_ENTRIES) evidence.codes.push(code);
  };

  const addMessage = (text: string) => {
    const message = text.slice(0, MOST_MESSAGE_CHARS).trim();
    if (message && evidence.messages.length < MOST_MESSAGES) evidence.messages.push(message);
    // OAuth servers and some gateways put a code where the message goes.
    if (/^\w{1,60}$/.test(message)) readCode(message);
  };

  /** Gateways nest the upstream reply in their own message, as JSON or as Python prints it. */
  const readText = (whole: string) => {
    const text = whole.slice(0, MOST_PARSED_CHARS);
    const prose = text.slice(0, indexOrEnd(text, /<(!doctype|html|head|body|title|h1)\b/i));
    const start = indexOrEnd(prose, /\{\s{0,20}["']/);
    addMessage(prose.slice(0, start));
    if (start === prose.length) return;
    const end = text.lastIndexOf("}") + 1;
    const nested = parseJson(text.slice(start, end));
    if (nested) visit(nested);
    else {
      for (const [, key = "", double, single] of text.slice(start, start + MOST_MESSAGE_CHARS).matchAll(QUOTED_PAIR)) {
        readField(key, double ?? single);
      }
    }
    if (end > start && whole === text && !text.includes('":', end)) addMessage(text.slice(end));
  };

  const visit = (value: unknown): void => {
    if (++visits > MOST_VISITS) return;
    if (typeof value === "string") readText(value);
    else if (value instanceof Uint8Array) readText(new TextDecoder().decode(value.subarray(0, MOST_PARSED_CHARS)));
    else if (value instanceof Error) readText(value.message);
    else if (Array.isArray(value)) value.slice(0, MOST_MESSAGES).forEach(visit);
    else if (isRecord(value)) for (const key of Object.keys(value).slice(0, MOST_ENTRIES)) readField(key, value[key]);
  };

  try {
    readHeaders(headers);
    for (const name of CODE_HEADERS) readCode(evidence.headers.get(name)?.split(":")[0] ?? "");
    visit(body);
  } catch {
    // An object that cannot be read says nothing more; what was found before it still counts.
  }
  return evidence;
}

function isScalar(value: unknown): value is string | number {
  return typeof value === "string" || typeof value === "number";
}

function short(value: string | number): string {
  return String(value).slice(0, MOST_VALUE_CHARS).trim();
}

function indexOrEnd(text: string, pattern: RegExp): number {
  const index = text.search(pattern);
  return index < 0 ? text.length : index;
}
