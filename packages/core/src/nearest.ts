const LONGEST_COMPARED = 200;
const MOST_LISTED = 20;

/** The candidates that `wanted` may be a misspelling of, nearest first. */
export function nearest(wanted: string, candidates: Iterable<string>, most = 3): string[] {
  const target = wanted.slice(0, LONGEST_COMPARED).toLowerCase();
  const tolerance = Math.max(2, Math.floor(target.length * 0.4));
  return [...candidates]
    .map((candidate) => {
      const folded = candidate.slice(0, LONGEST_COMPARED).toLowerCase();
      const distance = editDistance(target, folded);
      const contained = target.length > 2 && (folded.includes(target) || target.includes(folded));
      return { candidate, distance: contained ? Math.min(distance, tolerance) : distance };
    })
    .filter(({ distance }) => distance <= tolerance)
    .sort((a, b) => a.distance - b.distance)
    .slice(0, most)
    .map(({ candidate }) => candidate);
}

/** What to write in place of a name that does not exist. */
export function suggest(wanted: string, names: readonly string[], ifNone = "There is none."): string {
  const [meant] = nearest(wanted, names, 1);
  if (meant) return `Did you mean "${meant}"?`;
  return names.length > 0 ? `Choose from ${names.slice(0, MOST_LISTED).join(", ")}.` : ifNone;
}

function editDistance(a: string, b: string): number {
  let above = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let row = 1; row <= a.length; row++) {
    const current = [row];
    for (let column = 1; column <= b.length; column++) {
      const substitute = (above[column - 1] ?? 0) + (a[row - 1] === b[column - 1] ? 0 : 1);
      current.push(Math.min(substitute, (above[column] ?? 0) + 1, (current[column - 1] ?? 0) + 1));
    }
    above = current;
  }
  return above[b.length] ?? 0;
}
