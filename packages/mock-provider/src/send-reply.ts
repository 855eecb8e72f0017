import { once } from "node:events";
import type { ServerResponse } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { anthropic } from "./anthropic";
import { openai } from "./openai";
import { type Answer, contentOf, type RawReply } from "./reply";
import type { MockRequest } from "./request";

const KEEP_ALIVE_MS = 200;

interface Exchange {
  request: MockRequest;
  response: ServerResponse;
  /** Fires when the connection closes; waits then reject. */
  signal: AbortSignal;
}

/** Sends `reply`, and notes on the request what was sent and when. */
export async function sendReply(reply: Answer | RawReply, { request, response, signal }: Exchange): Promise<void> {
  const wire = { openai, anthropic }[request.protocol];
  const wait = (ms = 0) => (ms > 0 ? sleep(ms, undefined, { signal }) : signal.throwIfAborted());
  const write = (text: string) => new Promise((resolve) => response.write(text, resolve));
  const begin = (status: number, type: string) => {
    Object.assign(request, { status, repliedAtMs: Date.now() });
    response.setHeader("content-type", type).writeHead(status, reply.headers);
  };
  const end = (outcome: "completed" | "cut", body?: string | Uint8Array) => {
    Object.assign(request, { outcome, endedAtMs: Date.now() });
    response.end(body);
  };

  await wait(reply.delayMs);
  if ("status" in reply) {
    const body = reply.body ?? wire.errorBody(reply.status);
    begin(reply.status, "application/json");
    return end("completed", typeof body === "string" || body instanceof Uint8Array ? body : JSON.stringify(body));
  }
  if (reply.hang === "before-headers") return void (await once(signal, "abort"));

  const content = contentOf(reply, request);
  const broken = reply.hang || reply.cut || reply.streamError || reply.malformed !== undefined;
  if (request.body.stream !== true && !broken) {
    begin(200, "application/json");
    request.usage = content.usage;
    return end("completed", JSON.stringify(wire.whole(content)));
  }

  begin(200, "text/event-stream");
  response.flushHeaders();
  for (const event of wire.opening(content)) {
    await wait(reply.eventDelayMs);
    await write(event);
  }
  while (reply.hang) {
    await wait(KEEP_ALIVE_MS);
    await write(wire.keepAlive);
  }
  await wait(reply.eventDelayMs);
  if (reply.streamError) return end("cut", wire.errorEvent(reply.streamError));
  if (reply.malformed !== undefined) return end("cut", wire.dataEvent(reply.malformed));
  if (reply.cut === "body") return end("cut");
  if (reply.cut === "connection") {
    // A client may discard what it has not yet read when the connection drops.
    await wait(KEEP_ALIVE_MS);
    request.outcome = "cut";
    return void response.destroy();
  }
  request.usage = content.usage;
  end("completed", wire.closing(content).join(""));
}
