/** Each entrant's results. Every round takes the entrants in turn, starting one further on than the round before. */
export async function interleave<Entrant, Result>(
  entrants: readonly Entrant[],
  rounds: number,
  trial: (entrant: Entrant) => Promise<Result | undefined>,
): Promise<Result[][]> {
  const lanes = entrants.map((entrant) => ({ entrant, results: [] as Result[] }));
  for (let round = 0; round < rounds; round++) {
    const first = round % lanes.length;
    for (const { entrant, results } of [...lanes.slice(first), ...lanes.slice(0, first)]) {
      const result = await trial(entrant);
      if (result !== undefined) results.push(result);
    }
  }
  return lanes.map(({ results }) => results);
}
