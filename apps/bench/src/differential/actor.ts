import { type Answer, call, failure, type MockRequest, type Reply } from "@opencode-gimbal/testkit";
import { Bill } from "./bill";
import type { Scenario } from "./scenario";

export const PROMPTS = { first: "Do the task", next: "Now the next one" };
export const ANSWERS = { first: "The task is done.", next: "The next one is done." };
export const fileOf = (step: number) => `step-${step}.txt`;

export const SECOND_KEY = "made-up-second-key";

const LATENCY_MS = 300;
/** OpenCode 1 repeats some steps at once and without end. Once a fault has struck so often, such a turn counts as lost. */
const MOST_STRIKES = 30;

/** Plays one scenario, as the main provider and as its backup, and notes what it is asked. */
export class Actor {
  readonly requests: MockRequest[] = [];
  /** The step that each request to the backup asked for. */
  readonly backupSteps: number[] = [];
  readonly bill = new Bill();
  /** By fault, when it first struck and how often. */
  readonly #strikes = new Map<object, { sinceMs: number; count: number }>();

  constructor(readonly scenario: Scenario) {}

  reply(request: MockRequest, { isBackup }: { isBackup: boolean }): Reply {
    const { messages, toolResults } = request;
    if (messages.some(({ text }) => text.includes(PROMPTS.next))) return ANSWERS.next;
    if ([...this.#strikes.values()].some(({ count }) => count > MOST_STRIKES))
      return failure(400, { body: { error: { message: "Asked without end" } } });
    // As a real model would, it goes by what the history shows to be done.
    let step = 0;
    while (toolResults.some(({ input }) => Object.values(input).includes(fileOf(step)))) step++;
    const healthy = this.#healthyReply(step, request);
    if (isBackup) {
      this.backupSteps.push(step);
      return healthy;
    }
    const { scope, noise } = this.scenario;
    const isSpared =
      (scope === "model" && request.model !== "mid") || (scope === "first key" && request.apiKey === SECOND_KEY);
    const fault = isSpared ? undefined : this.#faultAt(step);
    const reply = fault?.instead ?? { ...healthy, insert: noise, ...fault?.over };
    const isServed = !("status" in reply) && reply.hang !== "before-headers";
    return { delayMs: LATENCY_MS, ...reply, ...(isServed && { usage: this.bill.charge(request.model, step) }) };
  }

  #healthyReply(step: number, { messages }: MockRequest): Answer {
    const { toolSteps, reasons, narrates } = this.scenario;
    const reasoning = reasons ? "Let me think." : undefined;
    if (step < toolSteps) return { reasoning, text: narrates ? "Reading. " : [], tools: [call.read(fileOf(step))] };
    const hasAnswered = messages.some(({ role, text }) => role === "assistant" && text.includes(ANSWERS.first));
    return { reasoning, text: hasAnswered ? " That is all." : ["Well. ", ANSWERS.first] };
  }

  #faultAt(step: number) {
    return this.scenario.faults.find((fault) => {
      if (step < fault.step || (fault.instead && step > fault.step)) return false;
      const strikes = this.#strikes.get(fault) ?? { sinceMs: Date.now(), count: 0 };
      this.#strikes.set(fault, strikes);
      const { requests = Number.POSITIVE_INFINITY, seconds = Number.POSITIVE_INFINITY } = fault;
      const isStriking = strikes.count < requests && Date.now() - strikes.sinceMs < seconds * 1000;
      if (isStriking) strikes.count++;
      return isStriking;
    });
  }
}
