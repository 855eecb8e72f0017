import type { BridgeFailure } from "./failure";
import type { StreamEvent } from "./program/lines";

const encoder = new TextEncoder();

/** One step's HTTP response, put together from the events that the program passes on. */
export class Reply {
  /** Settles with the first event or failure, since the status is not known before. */
  readonly response: Promise<Response>;
  model?: string;
  text = "";
  readonly callIds: string[] = [];
  /** Set once the model has finished. */
  stopReason?: string;
  /** It has finished, failed or been given up. */
  isOver = false;

  private respond: (response: Response) => void = () => {};
  private refuse: (reason: unknown) => void = () => {};
  private body?: ReadableStreamDefaultController<Uint8Array>;
  private heldBack?: StreamEvent;

  /** `onCancel` is called if the reader leaves before the end. */
  constructor(private readonly onCancel: () => void) {
    this.response = new Promise((resolve, reject) => {
      this.respond = resolve;
      this.refuse = reject;
    });
  }

  /**
   * When a stream breaks, the program makes up the closing events. Passed on, they would turn half an answer, or half
   * a tool call, into a whole one. So only a stop reason ends the reply, and a block's end waits for what follows it.
   */
  add(event: StreamEvent): void {
    const { type, delta, content_block: block } = event;
    if (this.isOver || type === "message_stop" || (type === "message_delta" && !delta?.stop_reason)) return;
    if (this.heldBack) this.send(this.heldBack);
    this.heldBack = type === "content_block_stop" ? event : undefined;
    if (!this.heldBack) this.send(event);

    this.model ??= event.message?.model;
    this.text += block?.text ?? delta?.text ?? "";
    if (block?.type === "tool_use" && block.id) this.callIds.push(block.id);
    if (!delta?.stop_reason) return;
    this.stopReason = delta.stop_reason;
    this.send({ type: "message_stop" });
    this.end();
  }

  fail(failure: BridgeFailure): void {
    if (this.isOver) return;
    if (this.body) this.send(failure.body);
    else this.respond(Response.json(failure.body, { status: failure.status, headers: failure.headers }));
    this.end();
  }

  /** Ends as an aborted `fetch` does. */
  abort(reason: unknown): void {
    if (this.isOver) return;
    this.isOver = true;
    if (this.body) this.body.error(reason);
    else this.refuse(reason);
  }

  private end(): void {
    this.isOver = true;
    this.body?.close();
  }

  private send(event: { type: string }): void {
    if (!this.body) this.open();
    this.body?.enqueue(encoder.encode(`event: ${event.type}\ndata: ${JSON.stringify(event)}\n\n`));
  }

  private open(): void {
    const stream = new ReadableStream<Uint8Array>({
      start: (controller) => {
        this.body = controller;
      },
      cancel: () => {
        if (this.isOver) return;
        this.isOver = true;
        this.onCancel();
      },
    });
    this.respond(new Response(stream, { headers: { "content-type": "text/event-stream" } }));
  }
}
