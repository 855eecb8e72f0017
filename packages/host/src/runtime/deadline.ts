/** What `promise` gives, or `late` once `limitMs` has passed. Undefined, or infinity, is no limit. */
export function orLate<Result, Late>(promise: Promise<Result>, limitMs: number | undefined, late: Late) {
  let timer: NodeJS.Timeout | undefined;
  const passed = new Promise<Late>((resolve) => {
    if (Number.isFinite(limitMs)) timer = setTimeout(resolve, limitMs, late);
  });
  return Promise.race([promise, passed]).finally(() => clearTimeout(timer));
}

/** Waits for `work`, but no longer than `limitMs`. Undefined when it was late or failed. */
export async function within<Result>(limitMs: number, work: () => Promise<Result>): Promise<Result | undefined> {
  return orLate((async () => work())(), limitMs, undefined).catch(() => undefined);
}
