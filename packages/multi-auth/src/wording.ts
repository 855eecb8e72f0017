import { formatDuration } from "@opencode-gimbal/core";
import { compact } from "@opencode-gimbal/files";
import { type Account, isCopilot } from "./pool/account";
import { type Candidate, firstBack, type Obstacle } from "./pool/choose-account";

const CAUSES = {
  rate_limit: "hit its rate limit",
  quota: "is out of quota",
  model_unavailable: "lacks this model",
  denied: "was denied this request",
  model_rule: "may not serve this model",
};

export function describeObstacle(account: Account, obstacle: Obstacle, nowMs: number): string {
  if (obstacle.kind === "no_key") return `${account.name} ${obstacle.cause}`;
  if (obstacle.kind === "auth")
    return `${account.name} was refused and is parked, with another try every 15 minutes (${howToMend(account)})`;
  const cooldown = obstacle.untilMs === undefined ? "" : ` (cooldown: ${formatDuration(obstacle.untilMs - nowMs)})`;
  return `${account.name} ${CAUSES[obstacle.kind]}${cooldown}`;
}

function howToMend({ provider, name, source }: Account): string {
  const enable = `run "gimbal accounts enable ${provider} ${name}"`;
  if (source.kind === "opencode") return `log in to it again in OpenCode, then ${enable}`;
  if (source.kind === "settings") return `replace its apiKey in gimbal.jsonc, or ${enable} to try it now`;
  const renew = isCopilot(provider) ? `login --name ${name}` : `add ${provider} ${name}`;
  return `renew it with "gimbal accounts ${renew}", or ${enable} to try it now`;
}

export function describeObstacles(candidates: readonly Candidate[], nowMs: number): string {
  return candidates
    .flatMap(({ account, obstacle }) => (obstacle ? describeObstacle(account, obstacle, nowMs) : []))
    .join("; ");
}

export function poolSpent(model: string, tried: readonly Candidate[], withheld: boolean, nowMs: number): string {
  const { account, obstacle } = firstBack(tried) ?? {};
  const untilMs = obstacle?.untilMs ?? nowMs;
  const clock = new Date(untilMs).toTimeString().slice(0, 5);
  return compact([
    `No account can serve ${model} now: ${describeObstacles(tried, nowMs)}.`,
    account && `The first back is ${account.name}, in ${formatDuration(untilMs - nowMs)}, at ${clock}.`,
    withheld &&
      "Other Copilot logins were not tried. If GitHub's terms allow it for you, set multiAuth.switchCopilotLogins.",
  ]).join(" ");
}

export function noAccountHere(provider: string, directory: string, disabled: readonly Account[]): string {
  const [first] = disabled;
  const fix = first
    ? `Disabled: ${disabled.map(({ name }) => name).join(", ")}. Run "gimbal accounts enable ${provider} ${first.name}".`
    : `Add it to the folders of an account; "gimbal accounts list" shows them.`;
  return `No ${provider} account may serve ${directory}, so nothing was sent. ${fix}`;
}

export function heldBack(provider: string, problem: string): string {
  return `Gimbal cannot tell which ${provider} account may serve this folder, so nothing was sent. ${problem}`;
}

export function worktreeNotKnown(provider: string, checkout: string): string {
  return [
    `No ${provider} account was chosen: the .git file in ${checkout} names a repository that does not list this worktree.`,
    'If it is your own worktree and you moved it, run "git worktree repair" in it.',
    "If you downloaded the folder, delete that file.",
  ].join(" ");
}
