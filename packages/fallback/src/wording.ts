import { type Cooldown, formatDuration, type ModelId } from "@opencode-gimbal/core";
import type { Candidate } from "./next-move";

const CAUSES: Record<Cooldown["kind"] | NonNullable<Candidate["unfit"]>, string> = {
  rate_limit: "hit its rate limit",
  quota: "is out of quota",
  overloaded: "is overloaded",
  server: "had a server error",
  auth: "had its credentials refused",
  model_unavailable: "is not offered by its provider",
  silence: "sent nothing in time",
  network: "lost its connection",
  context_overflow: "found the request too long",
  bad_request: "rejected the request",
  content_policy: "refused the content",
  missing: "is not one of OpenCode's models",
  tools: "cannot call tools",
  images: "cannot read images",
  window: "has too small a window",
};

export function switched({ label, kind, untilMs }: Cooldown, to: ModelId, nowMs: number): string {
  const clock = new Date(untilMs).toTimeString().slice(0, 5);
  const rest = untilMs > nowMs ? ` It rests for ${formatDuration(untilMs - nowMs)}, until ${clock}.` : "";
  return `Switched from ${label} to ${to}: ${label} ${CAUSES[kind]}.${rest}`;
}

export function allDown(candidates: readonly Candidate[], nowMs: number): string {
  const reasons = candidates.map(({ choice, unfit, cooldown }) => {
    const back =
      !unfit && cooldown && cooldown.untilMs > nowMs ? ` (rests for ${formatDuration(cooldown.untilMs - nowMs)})` : "";
    return `${choice.model} ${CAUSES[unfit ?? cooldown?.kind ?? "server"]}${back}`;
  });
  return `No model could answer: ${reasons.join("; ")}. Send the message again, or add a backup to fallback.chains.`;
}

export function noBackup({ label, kind }: Cooldown, proposed: readonly ModelId[]): string {
  const chains = JSON.stringify({ chains: { [label]: proposed.length > 0 ? proposed : ["provider/model"] } });
  return `${label} ${CAUSES[kind]}, and has no backup. To name one, add this to gimbal.jsonc: "fallback": ${chains}`;
}
