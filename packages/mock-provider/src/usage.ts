/** The classes do not overlap: `input` leaves out cached tokens, and `output` leaves out reasoning. */
export interface Usage {
  input: number;
  output: number;
  /** Anthropic's protocol has no such class and reports these as output. */
  reasoning: number;
  cacheRead: number;
  cacheWrite: number;
}
