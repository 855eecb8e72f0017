export interface Sorted {
  /** Every node, after those that it needs wherever no cycle prevents it, and otherwise as given. */
  order: number[];
  /** Each needs the next, and the last needs the first. No node is in two, so one knot is reported once. */
  cycles: number[][];
}

/** `needs[n]` lists the nodes that `n` waits for. It does not recurse, so a chain may be of any length. */
export function sortGraph(needs: readonly (readonly number[])[]): Sorted {
  const order: number[] = [];
  const cycles: number[][] = [];
  const done = new Uint8Array(needs.length);
  const depthOf = new Int32Array(needs.length).fill(-1);
  for (let start = 0; start < needs.length; start++) {
    if (done[start]) continue;
    const path = [{ node: start, next: 0 }];
    let reportedDepth = -1;
    depthOf[start] = 0;
    for (let top = path.at(-1); top; top = path.at(-1)) {
      const needed = needs[top.node]?.[top.next++];
      if (needed === undefined) {
        done[top.node] = 1;
        order.push(top.node);
        path.pop();
        reportedDepth = Math.min(reportedDepth, path.length - 1);
      } else if (!done[needed]) {
        const depth = depthOf[needed] ?? -1;
        if (depth < 0) {
          depthOf[needed] = path.push({ node: needed, next: 0 }) - 1;
        } else if (depth > reportedDepth) {
          cycles.push(path.slice(depth).map(({ node }) => node));
          reportedDepth = path.length - 1;
        }
      }
    }
  }
  return { order, cycles };
}

export type Pair = readonly [earlier: number, later: number];

/**
 * The pairs whose later node does not wait for the earlier, however indirectly. `order` is from `sortGraph`.
 * One sweep answers 32 pairs, a bit each, and covers only the stretch of the order that they span.
 */
export function unorderedPairs<Item extends Pair>(
  needs: readonly (readonly number[])[],
  order: readonly number[],
  pairs: readonly Item[],
): Item[] {
  const places = new Int32Array(needs.length);
  for (const [place, node] of order.entries()) places[node] = place;
  const placeOf = (node: number) => places[node] ?? 0;
  const sorted = pairs.toSorted((a, b) => placeOf(a[0]) - placeOf(b[0]));
  const reached = new Int32Array(needs.length);
  const unordered: Item[] = [];
  for (let first = 0; first < sorted.length; first += 32) {
    const batch = sorted.slice(first, first + 32);
    const spanned = batch.flatMap(([earlier, later]) => [placeOf(earlier), placeOf(later)]);
    const stretch = order.slice(Math.min(...spanned), Math.max(...spanned) + 1);
    for (const [bit, [earlier]] of batch.entries()) reached[earlier] = (reached[earlier] ?? 0) | (1 << bit);
    for (const node of stretch) {
      for (const needed of needs[node] ?? []) reached[node] = (reached[node] ?? 0) | (reached[needed] ?? 0);
    }
    unordered.push(...batch.filter(([, later], bit) => !((reached[later] ?? 0) & (1 << bit))));
    for (const node of stretch) reached[node] = 0;
  }
  return unordered;
}

/** `a → b → a`, with the middle of a long one left out. */
export function drawCycle(names: readonly string[]): string {
  const shown = names.length > 12 ? [...names.slice(0, 6), "…", ...names.slice(-5)] : names;
  return [...shown, names[0]].join(" → ");
}
