import { existsSync, readFileSync } from "node:fs";
import { TIERS, type Tier } from "../src/tier";

export interface Example {
  prompt: string;
  tier: Tier;
  previous?: Tier;
}

const read = (url: URL) => readFileSync(url, "utf8").split("\n").filter(Boolean);
const dataFile = (name: string) => new URL(`../data/${name}`, import.meta.url);

/** `data/prompts.jsonl`: first messages, then follow-ups. */
export const labelled: Example[] = read(dataFile("prompts.jsonl")).map((line) => JSON.parse(line));
export const firstMessages = labelled.filter(({ previous }) => !previous);

/** `data/<tier>.txt`: a prompt a line, with `\n` and `\t` spelt out. */
export const written: Example[] = TIERS.flatMap((tier) =>
  read(dataFile(`${tier}.txt`)).map((line) => ({ tier, prompt: line.replaceAll("\\n", "\n").replaceAll("\\t", "\t") })),
);

/** Real people's prompts and sessions. They are kept outside the repository, and never trained on. */
export function readRealData<Row>(name: string): Row[] | undefined {
  const url = new URL(`../../../../shared/data/routing/${name}`, import.meta.url);
  return existsSync(url) ? read(url).map((line) => JSON.parse(line)) : undefined;
}
