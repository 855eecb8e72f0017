import type { Evidence } from "./evidence";
import type { FailureKind } from "./failure";
import { LONG_WINDOW, MESSAGES, type Rules, SHORT_WINDOW, SPECIFIC_CODES, SPENT, VAGUE_CODES } from "./wordings";

const BY_STATUS: Record<number, FailureKind> = {
  401: "auth",
  402: "quota",
  403: "auth",
  404: "model_unavailable",
  407: "auth",
  408: "server",
  413: "context_overflow",
  429: "rate_limit",
  503: "overloaded",
  529: "overloaded",
};

/** Decides by a specific code, then the message, then the status. */
export function failureKind(evidence: Evidence): FailureKind {
  const { status } = evidence;
  const codes = evidence.codes.map(toWords);
  const messages = evidence.messages.map((message) => toWords(withoutNames(message)));
  const kind =
    firstMatch(SPECIFIC_CODES, codes) ??
    firstMatch(MESSAGES, messages) ??
    BY_STATUS[status] ??
    (status < 500 ? firstMatch(VAGUE_CODES, codes) : undefined) ??
    (status >= 400 && status < 500 ? "bad_request" : "server");
  return kind === "rate_limit" || kind === "quota"
    ? whichLimit(kind, { status, codes, text: messages.join("\n") })
    : kind;
}

/** Providers say "rate limit" and "quota" for both, so the window that they name decides. */
function whichLimit(stated: FailureKind, { status, codes, text }: { status: number; codes: string[]; text: string }) {
  if (codes.some((code) => LONG_WINDOW.test(code))) return "quota";
  if (codes.some((code) => SHORT_WINDOW.test(code))) return "rate_limit";
  if (status === 402) return "quota";
  const shortAt = text.search(SHORT_WINDOW);
  const longAt = text.search(LONG_WINDOW);
  // The limit that was hit is named first; a later one is an offer or advice.
  if (longAt >= 0 && (shortAt < 0 || longAt < shortAt)) return "quota";
  if (status === 413 || isAboveWholeLimit(text)) return "context_overflow";
  if (shortAt >= 0) return "rate_limit";
  return SPENT.test(text) ? "quota" : stated;
}

function isAboveWholeLimit(text: string): boolean {
  const [, limit, requested] = /limit:? (\d+),.{0,30}requested:? ~?(\d+)/.exec(text) ?? [];
  return text.includes("request too large") || (Number(limit) > 0 && Number(requested) > Number(limit));
}

function firstMatch(rules: Rules, texts: readonly string[]): FailureKind | undefined {
  return rules.find(([, pattern]) => texts.some((text) => pattern.test(text)))?.[0];
}

/** A link to a billing page, or a tool called `check_quota`, says nothing about the failure. */
function withoutNames(message: string): string {
  return message.replace(/https?:\/\/\S+/g, "link").replace(/(?<!\w)(['"`])[\w.:/[\]-]{1,100}\1/g, "name");
}

function toWords(text: string): string {
  return text
    .replace(/(?<=[a-z])(?=[A-Z])/g, " ")
    .replace(/[\s_-]+/g, " ")
    .replaceAll("\u2019", "'")
    .toLowerCase();
}
