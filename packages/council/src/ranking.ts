export interface Standing {
  letter: string;
  /** 1 is first on every ballot, and 0 last on every one. */
  score: number;
}

/** The last `RANKING:` line of a reply. A ballot that does not list each of `letters` once is void. */
export function readBallot(reply: string, letters: readonly string[]): string[] | undefined {
  const line = [...reply.matchAll(/\branking[*_ ]{0,4}:(.*)/gi)].at(-1)?.[1] ?? "";
  const ballot: string[] = line.match(/\b[A-Z]\b/g) ?? [];
  const isWhole = ballot.length === letters.length && letters.every((letter) => ballot.includes(letter));
  return isWhole ? ballot : undefined;
}

/** Best first. Scores are means, because nobody ranks their own answer and some ballots are void. */
export function tally(ballots: readonly (readonly string[])[]): Standing[] {
  const letters = [...new Set(ballots.flat())].sort();
  return letters
    .map((letter) => {
      const scores = ballots
        .filter((ballot) => ballot.includes(letter))
        .map((ballot) => 1 - ballot.indexOf(letter) / Math.max(1, ballot.length - 1));
      return { letter, score: scores.reduce((sum, score) => sum + score, 0) / scores.length };
    })
    .sort((a, b) => b.score - a.score);
}
