import { type Host, type ModelChoice, type ModelId, paragraphs, type Question, type Turn } from "@opencode-gimbal/core";
import { compact } from "@opencode-gimbal/files";
import pLimit from "p-limit";
import type { Council, Councillor } from "./choose-council";
import { type Answer, findTwins, type Outcome, outcomeOf, shuffleAndLetter } from "./outcome";
import type { Progress } from "./progress";
import { masterMessage, rankingMessage } from "./prompts";
import { readBallot, type Standing, tally } from "./ranking";
import type { CouncilSettings } from "./schema";

export const COUNCILLOR = "councillor";
export const MASTER = "council-master";

/** With two answers, each councillor has only one to rank. */
const FEWEST_TO_RANK = 3;

export interface CouncilResult {
  council: Council;
  answers: Answer[];
  absent: { councillor: Councillor; reason: string }[];
  /** Undefined when no ranking was held. */
  standings?: Standing[];
  failedMasters: { model: ModelId; reason: string }[];
  verdict?: { text: string; model: ModelId };
  sessionIds: string[];
}

interface CouncilRequest {
  host: Pick<Host, "ask">;
  settings: CouncilSettings;
  council: Council;
  question: string;
  turn: Turn;
  signal: AbortSignal;
  onProgress(progress: Progress): void;
}

type Child = Pick<Question, "title" | "prompt" | "access" | "signal">;

/** One question, from the councillors' answers to the master's. Resolves once no child is at work, also after a cancel. */
export async function runCouncil(request: CouncilRequest): Promise<CouncilResult> {
  const { host, settings, council, question, turn, signal, onProgress } = request;
  const result: CouncilResult = { council, answers: [], absent: [], failedMasters: [], sessionIds: [] };
  const states: Progress["states"] = new Map(council.councillors.map(({ name }) => [name, "queued"]));
  const limit = pLimit(settings.maxConcurrent);

  async function ask(agent: string, model: ModelChoice, child: Child): Promise<Outcome> {
    const seconds = agent === MASTER ? settings.masterTimeoutSeconds : settings.councillorTimeoutSeconds;
    const timeoutMs = seconds > 0 ? seconds * 1000 : undefined;
    const onStart = (sessionId: string) => result.sessionIds.push(sessionId);
    const reply = (child.signal ?? signal).aborted
      ? { status: "cancelled" as const, text: "" }
      : await host.ask({ signal, ...child, parent: turn, agent, model, timeoutMs, onStart });
    return outcomeOf(reply, { model: model.model, timeoutMs });
  }

  async function askCouncillors(): Promise<void> {
    const quorum = new AbortController();
    const child = { access: "read-only", signal: AbortSignal.any([signal, quorum.signal]) } as const;
    const answers: Omit<Answer, "letter">[] = [];
    const absences = await limit.map(council.councillors, async (councillor) => {
      const { name, choice, role } = councillor;
      onProgress({ stage: "asking", states: states.set(name, "working") });
      const prompt = paragraphs(role, question);
      const outcome = await ask(COUNCILLOR, choice, { ...child, title: `Councillor ${name}`, prompt });
      onProgress({ stage: "asking", states: states.set(name, "text" in outcome ? "answered" : "out") });
      if ("reason" in outcome)
        return { councillor, reason: quorum.signal.aborted ? "was stopped: the quorum was met" : outcome.reason };
      if (answers.push({ councillor, ...outcome }) === council.quorum) quorum.abort();
      return undefined;
    });
    result.absent = compact(absences);
    result.answers = shuffleAndLetter(answers, Math.random);
  }

  async function rank({ answers }: CouncilResult): Promise<void> {
    onProgress({ stage: "ranking", states });
    const ballots = await limit.map(answers, async ({ councillor, letter: own }) => {
      const others = answers.filter(({ letter }) => letter !== own);
      const letters = others.map(({ letter }) => letter);
      const [title, prompt] = [`Councillor ${councillor.name} ranks`, rankingMessage(question, others)];
      const outcome = await ask(COUNCILLOR, councillor.choice, { title, prompt, access: "none" });
      return "text" in outcome && readBallot(outcome.text, letters);
    });
    result.standings = tally(compact(ballots));
  }

  async function merge({ answers, standings = [], failedMasters }: CouncilResult): Promise<CouncilResult["verdict"]> {
    onProgress({ stage: "merging", states });
    const twins = findTwins(answers).map((group) => group.map(({ letter }) => letter));
    const prompt = masterMessage({ question, answers, twins, standings, instructions: council.masterPrompt });
    for (const master of council.masters) {
      const outcome = await ask(MASTER, master, { title: "Council master", prompt, access: "none" });
      if ("text" in outcome) return outcome;
      failedMasters.push({ model: master.model, reason: outcome.reason });
    }
    return undefined;
  }

  await askCouncillors();
  if (council.ranking && result.answers.length >= FEWEST_TO_RANK) await rank(result);
  if (result.answers.length > 0) result.verdict = await merge(result);
  return result;
}
