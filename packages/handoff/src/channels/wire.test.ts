import { once } from "node:events";
import fc from "fast-check";
import protobuf from "protobufjs/minimal.js";
import { expect, onTestFinished, test } from "vitest";
import { WebSocketServer } from "ws";
import { retryDelayMs, takeTurn } from "../broker/pace";
import { ChannelFault } from "./channel";
import { decodeFrame, encodeFrame } from "./lark-frame";
import { holdSocket } from "./socket";

async function connect(serve, receive, options = {}) {
  const server = new WebSocketServer({ host: "127.0.0.1", port: 0, ...options }).on("connection", serve);
  await once(server, "listening");
  const ending = new AbortController();
  onTestFinished(() => {
    ending.abort();
    server.close();
  });
  const use = {
    signal: ending.signal,
    pingEveryMs: options.pingEveryMs ?? 60_000,
    ping: (socket) => socket.ping(),
    receive,
  };
  return { held: holdSocket(`ws://127.0.0.1:${server.address().port}`, use) };
}

test.each([
  {
    name: "sends more than 4 MB",
    serve: (socket) => socket.on("error", () => {}).send(Buffer.alloc(5e6)),
    cause: "failed",
  },
  { name: "turns it down", options: { verifyClient: () => false }, cause: "failed" },
  { name: "answers no ping", options: { autoPong: false, pingEveryMs: 10 }, cause: "went silent" },
])("a socket is given up when the service $name", async ({ serve = () => {}, options, cause }) => {
  await expect((await connect(serve, async () => {}, options)).held).rejects.toThrow(cause);
});

test("a Lark frame survives its encoding, and any other bytes are read or refused", () => {
  const big = fc
    .bigInt({ min: 0n, max: 2n ** 64n - 1n })
    .map((each) => protobuf.util.Long.fromString(String(each), true));
  const bytes = fc.uint8Array().map((each) => Buffer.from(each));
  const headers = fc
    .dictionary(fc.string(), fc.string({ unit: "grapheme" }))
    .map((each) => new Map(Object.entries(each)));
  const frames = fc.record({ numbers: fc.tuple(big, big, big, big), headers, payload: bytes });
  fc.assert(
    fc.property(frames, bytes, (frame, noise) => {
      expect(decodeFrame(encodeFrame(frame))).toEqual(frame);
      try {
        decodeFrame(noise);
      } catch (error) {
        expect(error).toBeInstanceOf(ChannelFault);
      }
    }),
    { seed: 19, numRuns: 50 },
  );
});

test("a burst goes at once, and the rest keep the service's pace", () => {
  let freeAtMs = 0;
  const waits = [0, 0, 0, 0, 1000, 60_000].map((nowMs) => {
    const turn = takeTurn(freeAtMs, { burst: 3, gapMs: 1000 }, nowMs);
    freeAtMs = turn.freeAtMs;
    return turn.waitMs;
  });
  expect(waits).toEqual([0, 0, 0, 1000, 1000, 0]);
  expect([retryDelayMs(0), retryDelayMs(3), retryDelayMs(5000), retryDelayMs(0, 7000)]).toEqual([
    250, 2000, 60_000, 7000,
  ]);
});
