/** For store work that a turn can do without. Undefined if it fails, as on a full disk, which the ledger reports. */
export function bestEffort<Result>(work: () => Result): Result | undefined {
  try {
    return work();
  } catch {
    return undefined;
  }
}
