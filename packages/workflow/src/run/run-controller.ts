import {
  type CommandReply,
  type Gate,
  type Host,
  isFromPerson,
  messageOf,
  type Session,
  type ToolCall,
  type Turn,
} from "@opencode-gimbal/core";
import { BUILT_IN } from "../definition/built-in";
import { listCatalog, loadCatalog, requireWorkflow } from "../definition/catalog";
import { checkInputs } from "../definition/inputs";
import { firstWord, isPlainApproval, ONLY_THE_USER, type Order, orderIn, parseOrder, type ToolOrder } from "../order";
import type { WorkflowSettings } from "../schema";
import { onlyReads } from "../tasks/tool";
import { asGate } from "./as-gate";
import { asMarkdown, describeRun, headline, runPanel, showsCommands } from "./report";
import { hasUnseenCommands, holdsConversation, isOver, nameOf, type Run } from "./run";
import { runCommand } from "./run-commands";
import { Runner } from "./runner";
import { reasonToRefuse, WHILE_RUN_HOLDS } from "./step-rights";

const HAND_OVER = "Gimbal runs the steps itself when your reply ends. Call no tools: reply with one short line.";
const RELAY = "Show this to the user in full, and end your turn.";

/** Joins runs to conversations: takes the person's orders, holds the model to the run, and reports back. */
export class RunController {
  readonly #runner: Runner;
  /** Conversations whose run goes on as soon as the model ends its reply. */
  readonly #due = new Set<string>();
  /** Turns that end in these words, in place of their next request. */
  readonly #stops = new WeakMap<Turn, string>();
  /** What a turn says next. A model would only repeat it, so none is asked where Gimbal can answer. */
  readonly #replies = new WeakMap<Turn, string>();
  /** Turns in which a run went on. They must not end hiding a failure, or the commands that wait for approval. */
  readonly #answerable = new WeakSet<Turn>();

  constructor(
    private readonly host: Host,
    settings: WorkflowSettings,
    root: string,
  ) {
    this.#runner = new Runner(host, settings, root);
  }

  command(text: string, session: Session | undefined): CommandReply {
    if (session?.depth !== 0) return { show: "Use /workflow in a conversation of your own, not in a subagent's." };
    const order = this.#toOrder(text);
    const outcome = runCommand(this.#runner, session.id, order);
    if ("show" in outcome) return { show: outcome.show };
    this.#due.add(session.id);
    return { send: `Workflow ${order.verb} ${order.rest}`.trim() };
  }

  messageReceived(turn: Turn): { append: string } | undefined {
    const { session, text } = turn;
    if (session.depth > 0) return void this.#runner.stepSessions.inherit(session);
    if (!isFromPerson(turn)) return undefined;
    const note = (words: string) => ({ append: tagged(words) });
    try {
      const approves = isPlainApproval(text) && this.#runner.runOf(session.id)?.status === "waiting";
      const order: Order | undefined = approves ? { verb: "approve", rest: "" } : orderIn(text);
      const outcome = order && runCommand(this.#runner, session.id, order);
      if (outcome && "show" in outcome) {
        (outcome.verbatim ? this.#stops : this.#replies).set(turn, outcome.show);
        return outcome.verbatim ? undefined : note(`${outcome.show}\n\n${RELAY}`);
      }
      if (outcome) this.#due.add(session.id);
      const run = this.#runner.runOf(session.id);
      if (!run || isOver(run)) return undefined;
      if (this.#due.has(session.id)) this.#replies.set(turn, `Running the workflow ${nameOf(run)}.`);
      return note(`${headline(run)} ${this.#due.has(session.id) ? HAND_OVER : standingOrders(run)}`);
    } catch (error) {
      this.#stops.set(turn, messageOf(error));
      return undefined;
    }
  }

  stopFor(turn: Turn): { stop: string } | undefined {
    const stop = this.#stops.get(turn);
    return stop === undefined ? undefined : { stop };
  }

  replyFor(turn: Turn): { answer: string } | undefined {
    const answer = this.#replies.get(turn);
    this.#replies.delete(turn);
    return answer === undefined ? undefined : { answer };
  }

  beforeTool(call: ToolCall): { refuse: string } | undefined {
    if (call.asked || (call.name === "tasks" && onlyReads(call))) return undefined;
    const refuse = this.#objection(call);
    if (refuse === undefined) return undefined;
    const { name, turn } = call;
    this.host.decide({ kind: "block", summary: `Refused a ${name} call that the workflow does not allow now.`, turn });
    return { refuse };
  }

  async beforeFinish(turn: Turn, answer: string): Promise<{ continueWith: string } | undefined> {
    const { session } = turn;
    if (session.depth > 0) return this.#runner.stepSessions.review(turn, answer);
    const isDue = this.#due.delete(session.id);
    if (!isDue && !this.#answerable.delete(turn)) return undefined;
    const stop = (words: string) => {
      this.#stops.set(turn, words);
      return { continueWith: tagged(words) };
    };
    try {
      const run = this.#runner.runOf(session.id);
      if (!run || isOver(run)) return undefined;
      if (isDue) await this.#runner.drive(run, turn);
      if (run.status === "failed") return stop(describeRun(run));
      if (!isDue) {
        // A model that chose the commands could also bury them in its reply.
        const isRelayed = !run.ledByAgent && showsCommands(answer, run);
        return hasUnseenCommands(run) && !isRelayed
          ? stop(this.#runner.present(run))
          : void this.#runner.markShown(run);
      }
      if (turn.signal.aborted) return undefined;
      this.#answerable.add(turn);
      this.#replies.set(turn, asMarkdown(run));
      return { continueWith: tagged(`${describeRun(run)}\n\n${RELAY}`) };
    } catch (error) {
      return stop(messageOf(error));
    }
  }

  /** An order does not outlive a turn that was interrupted or failed. */
  abandon({ session }: Turn): void {
    this.#due.delete(session.id);
  }

  async runTool({ action, name, inputs }: ToolOrder, turn: Turn, signal: AbortSignal): Promise<string> {
    const runner = this.#runner;
    const catalog = () => loadCatalog(runner.root, runner.settings);
    if (action === "list") return listCatalog(catalog()).join("\n");
    let run = runner.runOf(turn.session.id);
    if (action === "start") {
      if (run?.status === "failed" && this.#answerable.has(turn))
        throw new Error(`${headline(run)} Mend that, and resume.`);
      const workflows = requireWorkflow(name ?? "", catalog());
      run = runner.start(turn.session.id, workflows, checkInputs(workflows[0], inputs ?? {}));
    }
    if (!run) return "No workflow has run in this conversation.";
    if (action !== "status" && (run.status === "running" || run.status === "failed")) {
      const wasOrdered = this.#due.delete(turn.session.id) && action === "resume";
      if (!wasOrdered) run.ledByAgent = true;
      this.#answerable.add(turn);
      await runner.drive(run, turn, signal);
    }
    return run.status === "waiting" ? `${describeRun(run)}\n\n${ONLY_THE_USER} ${RELAY}` : describeRun(run);
  }

  gateIn({ rootId }: Session): Gate | undefined {
    const run = this.#runner.runOf(rootId);
    return run && asGate(run);
  }

  panel({ rootId }: Session) {
    const run = this.#runner.runOf(rootId);
    return run && !isOver(run) ? runPanel(run) : undefined;
  }

  close(): void {
    this.#runner.interruptAll();
  }

  /** `/workflow <name> …` starts that workflow, and any other words are a request for the built-in one. */
  #toOrder(text: string): Order {
    const order = parseOrder(text || "status");
    if (order) return order;
    const { root, settings } = this.#runner;
    const isNamed = loadCatalog(root, settings).some(({ name }) => name === firstWord(text)[0]);
    // One unknown word is more likely a slip than a request, and `start` names what there is.
    const isRequest = !isNamed && /\s/.test(text);
    return { verb: "start", rest: isRequest ? `${BUILT_IN} ${text}` : text };
  }

  #objection(call: ToolCall): string | undefined {
    const { stepSessions, root } = this.#runner;
    const { session } = call.turn;
    try {
      const job = stepSessions.jobOf(session);
      if (job) {
        const reason =
          call.name === "tasks" ? "the workflow updates the tasks itself" : reasonToRefuse(call, job, root);
        return reason && `Refused by the workflow: ${reason}. Do the step without it, or say why you cannot.`;
      }
      const run = this.#runner.runOf(session.rootId);
      const reason = run && holdsConversation(run) ? reasonToRefuse(call, WHILE_RUN_HOLDS, root) : undefined;
      return (
        run && reason && `${headline(run)} So ${reason}. ${this.#due.has(session.rootId) ? HAND_OVER : ONLY_THE_USER}`
      );
    } catch (error) {
      // A gate that cannot be read stays shut.
      return messageOf(error);
    }
  }
}

function tagged(words: string): string {
  return `<workflow>\n${words}\n</workflow>`;
}

function standingOrders(run: Run): string {
  if (!holdsConversation(run))
    return 'You may help to mend the cause. It goes on when the user sends "workflow: resume".';
  const orders = run.status === "waiting" ? '"workflow: approve", "workflow: reject <note>"' : '"workflow: resume"';
  return `You can only read until the user sends ${orders} or "workflow: cancel". You cannot send these for them.`;
}
