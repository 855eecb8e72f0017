import type { ModelId } from "@opencode-gimbal/core";
import { sumBy } from "@opencode-gimbal/files";

/** A cheaper model takes more steps over the same task, so its bill is less far below than its price. */
const MORE_STEPS = 1.25;
/** What is assumed of a rung before this project has tried it, and how many jobs that assumption weighs. */
const PRIOR = { passShare: 0.6, jobs: 8 };
/** Older jobs are forgotten, so a rung that has been skipped gets another chance in the end. */
export const REMEMBERED_JOBS = 100;

export interface Rung {
  model: ModelId;
  /** In any unit, the same for all. Absent where it is not known. */
  price?: number;
}

/** One job whose check failed before any work: the rungs that were tried, in order. */
export type PastJob = readonly { model: ModelId; usd: number; passed: boolean }[];

/**
 * The rungs that are worth trying, in order. A rung pays if it costs less than its chance of passing times the cost of
 * what follows it. The last rung and the baseline are always kept.
 */
export function planClimb<Each extends Rung>(
  ladder: readonly Each[],
  baseline: Rung | undefined,
  record: readonly PastJob[],
): Each[] {
  const jobs = record.slice(-REMEMBERED_JOBS);
  const top = ladder.at(-1);
  if (!top) return [];
  // What a ladder of cheap models leaves unsolved would go to the baseline, so a pass saves that too.
  const isBelowBaseline = baseline?.price !== undefined && (top.price ?? Infinity) < baseline.price;
  const kept: Each[] = [];
  /** The expected cost of all that follows, in bills of the top rung. */
  let following = isBelowBaseline ? (billRatio(baseline, top, jobs) ?? 0) : 0;
  for (const rung of ladder.toReversed()) {
    const cost = billRatio(rung, top, jobs);
    const passShare = passShareOf(rung, jobs);
    const isNeeded = rung === top || rung.model === baseline?.model || cost === undefined;
    if (!isNeeded && cost >= passShare * following) continue;
    kept.unshift(rung);
    // Without Gimbal nothing would follow the baseline, so a rung below it must pay against the baseline alone.
    following = (cost ?? 1) + (rung.model === baseline?.model ? 0 : (1 - passShare) * following);
  }
  return kept;
}

/** Weighed by cost: hard tasks fail more often and cost more on every model, so a plain count would flatter a rung. */
function passShareOf({ model }: Rung, jobs: readonly PastJob[]): number {
  const tries = jobs.flat().filter((attempt) => attempt.model === model);
  const spent = sumBy(tries, ({ usd }) => usd);
  const weightOf = (usd: number) => (spent > 0 ? (usd * tries.length) / spent : 1);
  const passed = sumBy(tries, ({ usd, passed }) => (passed ? weightOf(usd) : 0));
  return (passed + PRIOR.passShare * PRIOR.jobs) / (tries.length + PRIOR.jobs);
}

/** What `rung` is billed for a task, over what `other` is: by their prices, and then by the jobs that both have tried. */
function billRatio(rung: Rung, other: Rung, jobs: readonly PastJob[]): number | undefined {
  if (rung.model === other.model) return 1;
  if (rung.price === undefined || !other.price) return undefined;
  const listed = rung.price / other.price;
  const assumed = listed < 1 ? listed * MORE_STEPS : listed;
  const usdOn = (job: PastJob, { model }: Rung) => job.find((attempt) => attempt.model === model)?.usd ?? 0;
  const shared = jobs.filter((job) => usdOn(job, rung) > 0 && usdOn(job, other) > 0);
  if (shared.length === 0) return assumed;
  const seen = sumBy(shared, (job) => usdOn(job, rung)) / sumBy(shared, (job) => usdOn(job, other));
  return (seen * shared.length + assumed * PRIOR.jobs) / (shared.length + PRIOR.jobs);
}
