import { proxyAgent, proxyFor } from "@opencode-gimbal/files";
import type { WebSocket } from "ws";
import { ChannelFault } from "./channel";

const HANDSHAKE_MS = 15_000;
/** A connection is given up when this many pings in a row bring nothing back. */
const MOST_UNANSWERED = 2;
const LARGEST_BYTES = 4 * 2 ** 20;

interface SocketUse {
  signal: AbortSignal;
  pingEveryMs: number;
  ping(socket: WebSocket): void;
  opened?(): void;
  /** Called for one frame at a time. A rejection ends the connection. */
  receive(frame: Buffer, socket: WebSocket): Promise<void>;
}

/** Holds a WebSocket open. It resolves when the service closes it, or `signal` aborts. */
export async function holdSocket(url: string, use: SocketUse): Promise<void> {
  let unanswered = 0;
  const heard = () => {
    unanswered = 0;
  };
  const socket = await connect(url);
  // Bun has only the events of the web, and `ws` gives a pong only as one of its own.
  if ("on" in socket) socket.on("pong", heard);
  else (socket as EventTarget).addEventListener("pong", heard);
  let timer: NodeJS.Timeout | undefined;
  let stop = () => {};
  try {
    await new Promise<void>((resolve, reject) => {
      const lose = (cause: string) =>
        reject(new ChannelFault("down", `The connection to ${new URL(url).host} ${cause}.`));
      const ping = () => (unanswered++ < MOST_UNANSWERED ? use.ping(socket) : lose("went silent"));
      let receiving = Promise.resolve();
      stop = resolve;
      timer = setTimeout(() => lose("did not open"), HANDSHAKE_MS);
      socket.addEventListener("open", () => {
        clearTimeout(timer);
        timer = setInterval(ping, use.pingEveryMs);
        ping();
        use.opened?.();
      });
      socket.addEventListener("message", (event) => {
        heard();
        const frame = Buffer.from(Object(event).data);
        receiving = receiving.then(() => use.receive(frame, socket)).catch(reject);
      });
      socket.addEventListener("error", () => lose("failed"));
      socket.addEventListener("close", () => receiving.then(resolve));
      use.signal.addEventListener("abort", stop);
      if (use.signal.aborted) resolve();
    });
  } finally {
    clearTimeout(timer);
    use.signal.removeEventListener("abort", stop);
    socket.terminate();
  }
}

/** OpenCode runs on Bun, which has a WebSocket. The `gimbal` command runs on Node 20, which has none. */
async function connect(url: string): Promise<WebSocket> {
  const overHttp = url.replace(/^ws/, "http");
  if (process.versions.bun) return new (Object(globalThis).WebSocket)(url, { proxy: proxyFor(overHttp) });
  const options = { agent: await proxyAgent(overHttp), maxPayload: LARGEST_BYTES, perMessageDeflate: false };
  return new (await import("ws")).WebSocket(url, options);
}
