import { continuation, fingerprint, type Held } from "./continuation";
import { type BridgeFailure, broken } from "./failure";
import { type Child, startChild } from "./program/child";
import { launchOf, type Program } from "./program/launch";
import { failureOf, type Line, readLine, type StreamEvent, waitHeaderIn } from "./program/lines";
import { TOOL_SERVER, ToolServer } from "./program/tool-server";
import type { Reply } from "./reply";
import { type Block, blocksOf, type ModelRequest, type Setup } from "./request";

/** A process that takes longer to get ready for its next message is replaced. */
const SETTLE_TIMEOUT_MS = 15_000;

interface Step {
  reply: Reply;
  request: string;
  /** A warm process has not yet shown that it is alive. Should it close now, another one can answer at no cost. */
  isUnconfirmed: boolean;
  done(): void;
}

/** One process of the program, and the history that it holds. Any surprise closes it: the next step builds another. */
export class Conversation {
  private readonly child: Child;
  private readonly tools: ToolServer;
  private held?: Held;
  /** The full name of its model. It drops the reasoning of a message that names any other. */
  private model?: string;
  /** Of the reply to its latest request. */
  private headers: Record<string, string> = {};
  private step?: Step;
  /** Resolves when the program has dealt with the last message, and takes another. */
  private ready: Promise<void> = Promise.resolve();
  private markReady = () => {};
  /** Why it closed. */
  private failure?: BridgeFailure;

  constructor(program: Program, setup: Setup) {
    this.tools = new ToolServer(setup.tools);
    this.child = startChild(launchOf(program, setup), {
      line: (text) =>
        text.startsWith("{") ? this.receive(readLine(text)) : Object.assign(this.headers, waitHeaderIn(text)),
      ended: (reason) => this.close(broken(`The claude program stopped with ${reason}`)),
    });
    this.child.write({
      type: "control_request",
      request_id: "initialize",
      request: { subtype: "initialize", systemPrompt: setup.system, sdkMcpServers: [TOOL_SERVER] },
    });
  }

  get isOpen(): boolean {
    return !this.failure;
  }

  /** Answers from a new process. It first gets all but the newest message, without a call to the model. */
  async begin(request: ModelRequest, reply: Reply): Promise<void> {
    const { messages } = request;
    for (const [index, message] of messages.slice(0, -1).entries()) {
      if (message.role === "assistant") {
        this.child.write({
          type: "assistant",
          message: { ...message, id: `msg_${index}`, model: this.model },
          parent_tool_use_id: null,
        });
      } else {
        // The program queues the user's messages but takes the assistant's at once, so waiting keeps the order.
        await this.say(message.content, { shouldQuery: false });
      }
    }
    await this.ask(request, messages.at(-1)?.content ?? [], reply);
  }

  /** Answers from a warm process. Leaves `reply` untouched if the process holds another history, or has died. */
  async resume(request: ModelRequest, reply: Reply): Promise<void> {
    const next = this.held && continuation(this.held, request);
    if (!next) return;
    this.tools.deliver(next.results);
    const timer = setTimeout(() => this.close(), SETTLE_TIMEOUT_MS);
    await this.ready;
    clearTimeout(timer);
    if (this.isOpen && this.tools.isSettled) await this.ask(request, next.content, reply);
  }

  close(failure = broken("The claude program was stopped before it had answered.")): void {
    this.failure ??= failure;
    this.child.kill();
    if (!this.step?.isUnconfirmed) this.step?.reply.fail(this.failure);
    this.endStep();
    this.markReady();
  }

  /** Makes one model request. Resolves when the step has ended, however it ends. */
  private ask(request: ModelRequest, content: Block[], reply: Reply): Promise<void> {
    return new Promise((done) => {
      this.step = { reply, request: fingerprint(request), isUnconfirmed: this.held !== undefined, done };
      this.headers = {};
      if (this.failure) this.close();
      else void this.say(content, { shouldQuery: true });
    });
  }

  private say(content: Block[], { shouldQuery }: { shouldQuery: boolean }): Promise<void> {
    if (this.failure) return Promise.resolve();
    this.ready = new Promise((resolve) => {
      this.markReady = resolve;
    });
    const message = { role: "user", content };
    // Without client_composed it would run "/name" as a command, and read "@file" behind the guard's back.
    this.child.write({ type: "user", message, parent_tool_use_id: null, client_composed: true, shouldQuery });
    return this.ready;
  }

  private receive(line: Line | undefined): void {
    if (!line || this.failure) return;
    if (line.type === "system" && line.subtype === "init") this.model = line.model;
    if (line.type === "system" && line.status !== "requesting") return;
    // The program announces each request before it makes one.
    if (this.step) this.step.isUnconfirmed = false;
    switch (line.type) {
      case "stream_event":
        this.stream(line.event);
        break;
      case "assistant":
        this.close(failureOf(line, this.headers));
        break;
      case "user":
        if (blocksOf(line.message.content).some((block) => block.type === "tool_result" && !this.tools.confirm(block)))
          this.held = undefined;
        break;
      case "system":
        // A request of its own would pass no cap and reach no ledger.
        if (!this.step) this.close();
        break;
      case "result":
        if (!this.step) this.markReady();
        else this.close(broken(`The claude program gave no whole answer. ${line.errors.join(" ")}`.trim()));
        break;
      case "control_request":
        void this.serve(line);
        break;
      case "control_response":
        this.close(broken(`The claude program refused to start: ${line.response.error}`));
    }
  }

  private stream(event: StreamEvent): void {
    if (!this.step) return;
    const { reply, request } = this.step;
    reply.add(event);
    if (!reply.stopReason) return;
    const { stopReason, text, callIds } = reply;
    this.held = { request, text, callIds };
    this.endStep();
    // After a reply that is empty, cut short or refused, the program would ask again by itself.
    if (stopReason !== (callIds.length > 0 ? "tool_use" : text.trim() && "end_turn")) this.close();
  }

  private endStep(): void {
    this.step?.done();
    this.step = undefined;
  }

  private async serve({ request_id, request }: Extract<Line, { type: "control_request" }>): Promise<void> {
    const response =
      request.subtype === "mcp_message" && request.message
        ? { subtype: "success", response: { mcp_response: await this.tools.answer(request.message) } }
        : { subtype: "error", error: "Not supported" };
    this.child.write({ type: "control_response", response: { ...response, request_id } });
  }
}
