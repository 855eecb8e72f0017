import { matchesWildcard } from "@opencode-gimbal/files";
import type { Account } from "./account";

/** Why an account cannot take a request now. With no `untilMs`, waiting will not help. */
export type Obstacle =
  /** `guessed`: the provider named no time, so the account is still worth a try when no other is ready. */
  | { kind: "rate_limit" | "quota" | "model_unavailable"; untilMs: number; guessed?: boolean; isAccountWide?: boolean }
  /** `auth`: parked. `denied`: one request was turned down, in words that do not blame the key. */
  | { kind: "auth" | "denied" | "model_rule"; untilMs?: undefined }
  | { kind: "no_key"; cause: string; untilMs?: undefined };

export interface Candidate {
  account: Account;
  obstacle?: Obstacle;
}

export interface Situation {
  /** The name of the account that this conversation is on. */
  current: string | undefined;
  /** False for Copilot, unless the user has turned it on. */
  switchesOnFailure: boolean;
  /** Asked only to break a tie. */
  requestsOf(account: Account): number;
}

/** The candidates that may be tried, best first. The first with no obstacle gets the request. */
export function inOrderOfUse(candidates: readonly Candidate[], situation: Situation): Candidate[] {
  const { current, switchesOnFailure, requestsOf } = situation;
  const inUse = candidates.find(({ account }) => account.name === current);
  if (inUse && !inUse.obstacle) return [inUse];
  const ordered = candidates.toSorted(
    (a, b) =>
      Number(b === inUse) - Number(a === inUse) ||
      a.account.priority - b.account.priority ||
      // Spreading by use would be a way round a limit too.
      (switchesOnFailure ? requestsOf(a.account) - requestsOf(b.account) : 0),
  );
  const first = ordered.findIndex(({ obstacle }) => !concernsModel(obstacle));
  return switchesOnFailure || first < 0 ? ordered : ordered.slice(0, first + 1);
}

export function isGuess(obstacle: Obstacle | undefined): boolean {
  return obstacle?.untilMs !== undefined && obstacle.guessed === true;
}

/** The account is well, and only this model is closed to it. */
export function concernsModel(obstacle: Obstacle | undefined): boolean {
  return obstacle?.kind === "model_rule" || obstacle?.kind === "model_unavailable";
}

/** The candidate whose wait ends first, of those whose wait ends. */
export function firstBack(candidates: readonly Candidate[]): Candidate | undefined {
  const untilMs = ({ obstacle }: Candidate) => obstacle?.untilMs ?? 0;
  return candidates.filter(untilMs).sort((a, b) => untilMs(a) - untilMs(b))[0];
}

/** A pattern may name the provider or not, and `*` stands for any text. */
export function allowsModel({ provider, allowModels = [], blockModels = [] }: Account, model: string): boolean {
  const matches = (pattern: string) =>
    [model, `${provider}/${model}`].some((name) => matchesWildcard(pattern.toLowerCase(), name.toLowerCase()));
  return (allowModels.length === 0 || allowModels.some(matches)) && !blockModels.some(matches);
}
