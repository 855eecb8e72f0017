export function percentile(values: readonly number[], share: number): number {
  return values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(values.length * share))] ?? Number.NaN;
}

export function median(values: readonly number[]): number {
  return percentile(values, 0.5);
}

export function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

/** The mean, and half the width of its 95% confidence interval. */
export function meanWithMargin(values: readonly number[]): [number, number] {
  const centre = mean(values);
  const variance = mean(values.map((value) => (value - centre) ** 2));
  return [centre, 2 * Math.sqrt(variance / (values.length - 1))];
}
