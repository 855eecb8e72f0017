import { ANSWERS, PROMPTS } from "./actor";
import { CONTENDERS, type Contender, type Outcome, play, type Stage } from "./play";
import { describe, endsOnBrokenText, type Scenario } from "./scenario";

export interface Comparison {
  /** By contender, how many turns ended with their answer and no error. */
  finished: Record<string, number>;
  /** By contender, its bill over bare OpenCode's where that finished within a minute: in all, and at worst. */
  bills: Record<string, { usd: number; bareUsd: number; worstRatio: number }>;
  /** Turns that bare OpenCode ended with 0 on text that broke off, and that Gimbal may therefore fail. */
  brokenButAccepted: number;
  breaches: string[];
}

export const newComparison = (): Comparison => ({ finished: {}, bills: {}, brokenButAccepted: 0, breaches: [] });

const MOST_COST_RATIO = 1.05;

const count = (text: string, part: string) => text.split(part).length - 1;
const isFinished = ({ first }: Outcome) => first.error === undefined && first.text.includes(ANSWERS.first);
const goesOn = ({ next }: Outcome) => next.error === undefined && next.text.includes(ANSWERS.next);
const refusalIn = ({ requests }: Outcome) => requests.find(({ refusal }) => refusal)?.refusal;

function account({ requests, first }: Outcome): string {
  const startMs = requests[0]?.arrivedAtMs ?? 0;
  const asked = requests.map(({ modelId, arrivedAtMs }) => `${modelId}@${Math.round((arrivedAtMs - startMs) / 1000)}s`);
  return `asked ${asked.join(" ")}, and gave ${JSON.stringify(first)}.`;
}

/** Plays the scenarios to bare OpenCode and to each setup of Gimbal, and adds what came of it to `comparison`. */
export async function compare(scenarios: readonly Scenario[], stage: Stage, comparison: Comparison): Promise<void> {
  const playTo = (contender: Contender) => play(scenarios, contender, stage);
  const outcomes: Outcome[][] = [];
  // The in-memory OpenCode takes over the process, so only one can run at a time.
  if (stage.host === "memory") for (const contender of CONTENDERS) outcomes.push(await playTo(contender));
  else outcomes.push(...(await Promise.all(CONTENDERS.map(playTo))));

  for (const [index, scenario] of scenarios.entries()) {
    const bare = outcomes[0]?.[index];
    // On a real clock, the machine's load decides how many paid tries fall within a fault that lasts for a time.
    const isSteady = stage.host === "memory" || scenario.faults.every(({ seconds }) => seconds === undefined);
    const isPriced = isSteady && bare !== undefined && isFinished(bare) && bare.tookMs <= 60_000;
    for (const [place, contender] of CONTENDERS.entries()) {
      const outcome = outcomes[place]?.[index];
      if (!bare || !outcome) throw new Error(`${describe(scenario)} was not played.`);
      comparison.finished[contender] = (comparison.finished[contender] ?? 0) + Number(isFinished(outcome));
      if (contender === "bare") comparison.brokenButAccepted += Number(isFinished(bare) && endsOnBrokenText(scenario));
      else if (isPriced && contender !== "a healthy backup") {
        const { usd = 0, bareUsd = 0, worstRatio = 0 } = comparison.bills[contender] ?? {};
        const ratio = Math.max(worstRatio, outcome.usd / bare.usd);
        comparison.bills[contender] = { usd: usd + outcome.usd, bareUsd: bareUsd + bare.usd, worstRatio: ratio };
      }
      const found = contender === "bare" ? [] : breachesOf(outcome, { bare, contender, scenario, isPriced, isSteady });
      const facts = `Gimbal ${account(outcome)} Bare OpenCode ${account(bare)}`;
      if (found.length > 0)
        comparison.breaches.push(`${describe(scenario)} with ${contender}: ${found.join(" ")} ${facts}`);
    }
  }
}

/** What Gimbal promises, and did not keep. */
function breachesOf(
  outcome: Outcome,
  given: { bare: Outcome; contender: Contender; scenario: Scenario; isPriced: boolean; isSteady: boolean },
): string[] {
  const { bare, contender, scenario, isPriced, isSteady } = given;
  const { first, next, requests, backupSteps } = outcome;
  const mostUsd = MOST_COST_RATIO * bare.usd;
  // With no backup, OpenCode keeps what each broken try brought, as it does alone. Chance can add a try.
  const moreTries = isSteady || contender !== "no settings" ? 0 : Math.max(0, requests.length - bare.requests.length);
  const history = requests.at(-1);
  const prompts = history?.messages.filter(({ role }) => role === "user").map(({ text }) => text) ?? [];
  const calls = history?.toolResults.map(({ input }) => JSON.stringify(input)) ?? [];
  const isUntroubled =
    scenario.faults.length === 0 && isFinished(bare) && bare.requests.length === scenario.toolSteps + 2;
  const conversation = ({ requests }: Outcome) =>
    JSON.stringify(
      requests.map(({ modelId, messages }) => [modelId, messages.map(({ role, reasoning }) => [role, reasoning])]),
    );
  const promises: [broken: unknown, what: string][] = [
    [
      isFinished(bare) && !isFinished(outcome) && !endsOnBrokenText(scenario),
      "Bare OpenCode finished, and Gimbal did not.",
    ],
    [
      contender !== "a healthy backup" && isPriced && outcome.usd > mostUsd,
      `It cost ${(outcome.usd / bare.usd).toFixed(2)} times as much.`,
    ],
    [contender === "a healthy backup" && !isFinished(outcome), "The backup did not save the turn."],
    [first.error === undefined && !isFinished(outcome), "It ended with neither an answer nor an error."],
    [
      count(first.text, ANSWERS.first) > Math.max(1, count(bare.first.text, ANSWERS.first)) + moreTries,
      "It showed the answer more often than bare OpenCode.",
    ],
    [new Set(backupSteps).size < backupSteps.length, "The backup was asked for one step twice."],
    [count(prompts.join(), PROMPTS.first) > 1, "The history holds the message twice."],
    [
      calls.length > Math.max(scenario.toolSteps, bare.requests.at(-1)?.toolResults.length ?? 0) + moreTries,
      "A tool ran twice, or on half of its arguments.",
    ],
    [refusalIn(outcome) && !refusalIn(bare), `A provider refused the history: ${refusalIn(outcome)}`],
    [goesOn(bare) && !goesOn(outcome), `The next turn gave ${JSON.stringify(next)}.`],
    [
      isUntroubled && (conversation(outcome) !== conversation(bare) || first.text !== bare.first.text),
      "With nothing wrong, it differs from bare OpenCode.",
    ],
  ];
  return promises.flatMap(([broken, what]) => (broken ? [what] : []));
}
