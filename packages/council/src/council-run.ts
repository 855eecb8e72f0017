import type { Host, ModelChoice, ModelId, Question, Turn } from "@opencode-gimbal/core";
import pLimit from "p-limit";
import type { Council, Councillor } from "./choose-council";
import { type Answer, findTwins, type Outcome, outcomeOf, shuffleAndLetter } from "./outcome";
import type { Progress } from "./progress";
import { councillorMessage, masterMessage, rankingMessage } from "./prompts";
import { readBallot, type Standing, tally } from "./ranking";
import type { CouncilSettings } from "./schema";

export const COUNCILLOR = "councillor";
export const MASTER = "council-master";

/** With two answers, each councillor has only one to rank. */
const FEWEST_TO_RANK = 3;

export interface CouncilResult {
  council: Council;
  answers: Answer[];
  absent: { seat: Councillor; reason: string }[];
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

/** One question, from the councillors' answers to the master's. */
export class CouncilRun {
  readonly #result: CouncilResult;
  readonly #progress: Progress;

  constructor(private readonly request: CouncilRequest) {
    const { council } = request;
    this.#result = { council, answers: [], absent: [], failedMasters: [], sessionIds: [] };
    this.#progress = { stage: "asking", seats: new Map(council.seats.map(({ name }) => [name, "queued"])) };
  }

  /** Resolves once no child is at work any more, also after a cancel. */
  async run(): Promise<CouncilResult> {
    await this.#askCouncillors();
    const { length } = this.#result.answers;
    if (this.request.council.ranking && length >= FEWEST_TO_RANK) await this.#rank();
    if (length > 0) await this.#merge();
    return this.#result;
  }

  async #askCouncillors(): Promise<void> {
    const { council, settings, question, onProgress } = this.request;
    const quorum = new AbortController();
    const signal = AbortSignal.any([this.request.signal, quorum.signal]);
    const answers: Omit<Answer, "letter">[] = [];
    const mark = (seat: Councillor, state: "working" | "answered" | "out") => {
      this.#progress.seats.set(seat.name, state);
      onProgress(this.#progress);
    };

    const absences = await pLimit(settings.maxConcurrent).map(council.seats, async (seat) => {
      mark(seat, "working");
      const outcome = await this.#ask(seat.choice, settings.councillorTimeoutSeconds, {
        title: `Councillor ${seat.name}`,
        prompt: councillorMessage(seat, question),
        agent: COUNCILLOR,
        access: "read-only",
        signal,
      });
      mark(seat, "text" in outcome ? "answered" : "out");
      if ("reason" in outcome) {
        return [{ seat, reason: quorum.signal.aborted ? "was stopped: the quorum was met" : outcome.reason }];
      }
      if (answers.push({ seat, ...outcome }) === council.quorum) quorum.abort();
      return [];
    });
    this.#result.absent = absences.flat();
    this.#result.answers = shuffleAndLetter(answers, Math.random);
  }

  async #rank(): Promise<void> {
    const { settings, question, signal } = this.request;
    const { answers } = this.#result;
    this.#enter("ranking");
    const ballots = await pLimit(settings.maxConcurrent).map(answers, async (own) => {
      const others = answers.filter((answer) => answer !== own);
      const outcome = await this.#ask(own.seat.choice, settings.councillorTimeoutSeconds, {
        title: `Councillor ${own.seat.name} ranks`,
        prompt: rankingMessage(question, others),
        agent: COUNCILLOR,
        access: "none",
        signal,
      });
      const letters = others.map(({ letter }) => letter);
      return "text" in outcome ? readBallot(outcome.text, letters) : undefined;
    });
    this.#result.standings = tally(ballots.filter((ballot) => ballot !== undefined));
  }

  async #merge(): Promise<void> {
    const { council, settings, question, signal } = this.request;
    const { answers, standings = [], failedMasters } = this.#result;
    this.#enter("merging");
    const twins = findTwins(answers).map((group) => group.map(({ letter }) => letter));
    const prompt = masterMessage({ question, answers, twins, standings, instructions: council.masterPrompt });
    for (const master of council.masters) {
      const outcome = await this.#ask(master, settings.masterTimeoutSeconds, {
        title: "Council master",
        prompt,
        agent: MASTER,
        access: "none",
        signal,
      });
      if ("text" in outcome) {
        this.#result.verdict = outcome;
        return;
      }
      failedMasters.push({ model: master.model, reason: outcome.reason });
    }
  }

  #enter(stage: Progress["stage"]): void {
    this.#progress.stage = stage;
    this.request.onProgress(this.#progress);
  }

  async #ask(model: ModelChoice, limitSeconds: number, question: Omit<Question, "parent">): Promise<Outcome> {
    const timeoutMs = limitSeconds > 0 ? limitSeconds * 1000 : undefined;
    const onStart = (sessionId: string) => this.#result.sessionIds.push(sessionId);
    const reply = question.signal?.aborted
      ? { status: "cancelled" as const, text: "" }
      : await this.request.host.ask({ ...question, parent: this.request.turn, model, timeoutMs, onStart });
    return outcomeOf(reply, { model: model.model, timeoutMs });
  }
}
