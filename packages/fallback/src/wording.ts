import { type Cooldown, formatDuration, type ModelId, splitModelId } from "@opencode-gimbal/core";
import type { Candidate } from "./candidates";
import type { ModelFailure } from "./model-failure";

const CAUSES: Record<
  Cooldown["kind"] | NonNullable<Candidate["unfit"]> | "empty" | "repeating" | "unfinished" | "unexplained",
  string
> = {
  rate_limit: "hit its rate limit",
  quota: "is out of quota",
  overloaded: "is overloaded",
  server: "had a server error",
  auth: "had its credentials refused",
  model_unavailable: "is not offered by its provider",
  silence: "sent nothing in time",
  network: "lost its connection",
  setup: "could not be called by OpenCode",
  context_overflow: "found the request too long",
  bad_request: "rejected the request",
  content_policy: "refused the content",
  empty: "sent an empty reply",
  repeating: "kept repeating itself",
  unfinished: "ended its reply without an answer",
  unexplained: "rejected the request",
  missing: "is not one of OpenCode's models",
  tools: "cannot call tools",
  images: "cannot read images",
  window: "has too small a window",
};

/** Completes a sentence that starts with the model's name. */
export function causeOf({ unfit, failure, cooldown }: Candidate): string {
  if (unfit || !failure) return CAUSES[unfit ?? cooldown?.kind ?? "server"];
  const { kind, source, unexplained, windowTokens, isPerMinute } = failure;
  if (isPerMinute) return "allows your account fewer tokens per minute than this one request has";
  if (kind === "context_overflow") {
    const size = windowTokens ? ` of ${windowTokens.toLocaleString("en-US")} tokens` : "";
    return `has a window${size} that the request does not fit, even after compaction`;
  }
  return CAUSES[unexplained ? "unexplained" : source === "reply" || source === "unsent" ? kind : source];
}

export function switched(from: Candidate, to: ModelId, nowMs: number): string {
  const { model } = from.choice;
  const untilMs = from.cooldown?.untilMs ?? 0;
  const cooldown =
    untilMs > nowMs ? ` Its cooldown lasts ${formatDuration(untilMs - nowMs)}, until ${clockOf(untilMs)}.` : "";
  return `Switched from ${model} to ${to}: ${model} ${causeOf(from)}.${cooldown}`;
}

export function allDown(candidates: readonly Candidate[], nowMs: number): string {
  const reasons = candidates.map((candidate) => {
    const { choice, unfit, failure } = candidate;
    const resetInMs = unfit ? 0 : (failure?.resetAtMs ?? 0) - nowMs;
    return `${choice.model} ${causeOf(candidate)}${resetInMs > 0 ? ` (resets in ${formatDuration(resetInMs)})` : ""}`;
  });
  return `No model could answer: ${reasons.join("; ")}. ${adviceFor(candidates, nowMs)}`;
}

function adviceFor(candidates: readonly Candidate[], nowMs: number): string {
  const failing = (test: (failure: ModelFailure) => unknown) =>
    candidates.filter(({ failure }) => failure && test(failure));
  const providersOf = (some: Candidate[]) =>
    [...new Set(some.map(({ choice }) => splitModelId(choice.model).provider))].join(" and ");
  const refused = failing(({ kind, unexplained }) => kind === "auth" && !unexplained);
  const spent = failing(({ kind, resetAtMs }) => kind === "quota" && resetAtMs === undefined);
  const cures = [
    refused.length > 0 &&
      `Check the key for ${providersOf(refused)}: run "opencode auth login", or "gimbal accounts list" for a pool.`,
    spent.length > 0 && `Check your credit and plan at ${providersOf(spent)}.`,
    failing(({ kind, source }) => kind === "model_unavailable" && source !== "setup").length > 0 &&
      'See "opencode models" for what is offered.',
    failing(({ source }) => source === "setup").length > 0 && "Check that provider's login and settings in OpenCode.",
    failing(({ isPerMinute }) => isPerMinute).length > 0 &&
      "Raise that limit at the provider, or turn off some tools or MCP servers.",
    failing(({ kind, isPerMinute }) => kind === "context_overflow" && !isPerMinute).length > 0 &&
      "Give the model a larger window, or turn off some tools or MCP servers.",
    failing(({ resetAtMs = 0 }) => resetAtMs > nowMs).length > 0 &&
      "Set fallback.waitForResetHours to wait for a reset.",
  ].filter(Boolean);
  return cures.length > 0
    ? `${cures.join(" ")} Or add a backup to fallback.chains.`
    : "Send the message again, or add a backup to fallback.chains.";
}

/** Stands beside OpenCode's countdown, on one line. */
export function waiting(awaited: Candidate, untilMs: number): string {
  return `${awaited.choice.model} ${causeOf(awaited)}. Waiting until ${clockOf(untilMs)}.`;
}

export function noBackup(failed: Candidate, proposed: readonly ModelId[]): string {
  const { model } = failed.choice;
  const chains = JSON.stringify({ chains: { [model]: proposed.length > 0 ? proposed : ["provider/model"] } });
  return `${model} ${causeOf(failed)}, and has no backup. To name one, add this to gimbal.jsonc: "fallback": ${chains}`;
}

function clockOf(atMs: number): string {
  return new Date(atMs).toTimeString().slice(0, 5);
}
