import { printable } from "@opencode-gimbal/core";

/** How much of a subscription's allowance is used, as a reply's headers state it. */
export interface Allowance {
  /** Such as `5 hours`, `week` or `premium`. One model's own limit follows in brackets. */
  window: string;
  /** 1 is all of it. */
  share: number;
  resetsAtMs?: number;
}

type Headers = Readonly<Record<string, string>>;

const WINDOW_NAMES: Record<number, string> = { 1440: "day", 10080: "week", 43200: "month" };

export function readAllowances(headers: Headers, nowMs: number): Allowance[] {
  return [...ofChatGpt(headers, nowMs), ...ofAnthropic(headers), ...ofCopilot(headers)];
}

/** As `codex-api/src/rate_limits.rs` in openai/codex reads them. Either slot can hold the weekly window. */
function ofChatGpt(headers: Headers, nowMs: number): Allowance[] {
  // The headers describe the limit that the model draws on, which for a few models is one of their own.
  const limit = printable(headers["x-codex-active-limit"] ?? "")
    .trim()
    .toLowerCase()
    .slice(0, 40);
  const suffix = ["", "premium", "codex"].includes(limit) ? "" : ` (${limit})`;
  return ["primary", "secondary"].flatMap((slot) => {
    const field = (name: string) => numberIn(headers[`x-codex-${slot}-${name}`]);
    const [percent, minutes, afterSeconds] = [
      field("used-percent"),
      field("window-minutes"),
      field("reset-after-seconds"),
    ];
    // A plan without this window reports zeros.
    if (percent === undefined || (percent === 0 && !minutes)) return [];
    const resetsAtMs = fromEpoch(field("reset-at")) ?? (afterSeconds ? nowMs + afterSeconds * 1000 : undefined);
    return [{ window: (minutes ? windowOf(minutes) : slot) + suffix, share: percent / 100, resetsAtMs }];
  });
}

/** Anthropic does not document these. The use is a fraction, and can pass 1. */
function ofAnthropic(headers: Headers): Allowance[] {
  return Object.entries({ "5h": "5 hours", "7d": "week" }).flatMap(([span, window]) => {
    const field = (name: string) => numberIn(headers[`anthropic-ratelimit-unified-${span}-${name}`]);
    const share = field("utilization");
    return share === undefined ? [] : [{ window, share, resetsAtMs: fromEpoch(field("reset")) }];
  });
}

/** As `chatQuotaServiceImpl.ts` in VS Code's Copilot Chat reads them. `rem` is the percentage left. */
function ofCopilot(headers: Headers): Allowance[] {
  const snapshots = {
    premium: headers["x-quota-snapshot-premium_models"] || headers["x-quota-snapshot-premium_interactions"],
    chat: headers["x-quota-snapshot-chat"],
    session: headers["x-usage-ratelimit-session"],
    week: headers["x-usage-ratelimit-weekly"],
  };
  return Object.entries(snapshots).flatMap(([window, snapshot]) => {
    const fields = new URLSearchParams(snapshot);
    const [left, entitlement] = [numberIn(fields.get("rem")), fields.get("ent")];
    // -1 is unlimited, and a monthly quota of 0 is one that the plan does not have.
    const isMonthly = window === "premium" || window === "chat";
    if (left === undefined || entitlement === "-1" || (isMonthly && entitlement === "0")) return [];
    return [
      { window, share: Math.max(0, 100 - left) / 100, resetsAtMs: Date.parse(fields.get("rst") ?? "") || undefined },
    ];
  });
}

function windowOf(minutes: number): string {
  return WINDOW_NAMES[minutes] ?? (minutes >= 120 ? `${Math.round(minutes / 60)} hours` : `${minutes} minutes`);
}

function numberIn(text: string | null | undefined): number | undefined {
  return text && /^\d{1,12}(\.\d+)?$/.test(text.trim()) ? Number(text) : undefined;
}

function fromEpoch(seconds: number | undefined): number | undefined {
  return seconds ? Math.round(seconds * 1000) : undefined;
}
