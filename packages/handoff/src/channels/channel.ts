export interface RemoteFile {
  name: string;
  /** What the service needs in order to hand it over. */
  key: string;
}

interface Envelope {
  /** The same when the service delivers it again. */
  id: string;
  chat: string;
  sender: string;
}

export interface ChatMessage extends Envelope {
  kind: "message";
  /** Without the mention of the bot. */
  text: string;
  sentAtMs: number;
  /** It is in a private chat, mentions the bot, or is known to reply to it. */
  isAddressed: boolean;
  /** The id of the message that it replies to. */
  replyTo?: string;
  files: RemoteFile[];
  /** The topic of a Telegram group that it is in. */
  topic?: number;
}

export interface Tap extends Envelope {
  kind: "tap";
  data: string;
  /** Anyone could have sent it, so only `data` can vouch for it. */
  isUnsigned?: boolean;
}

/** The sender of a message that names no person. It is no valid id, so it cannot be made an owner. */
export const ANONYMOUS = "a channel or an anonymous admin";

export type Incoming = ChatMessage | Tap;

export interface Outgoing {
  /** Shown as it is. No service may read markup in it. */
  text: string;
  buttons: readonly { label: string; data: string }[];
  /** The same for each try, so that a service can drop a repeat. */
  key: string;
}

export interface Listener {
  signal: AbortSignal;
  connected(): void;
  /** Nothing is acknowledged until this resolves. It is false for what was ignored. */
  accept(incoming: Incoming): Promise<boolean>;
}

/** One chat at one service. Every method rejects with a `ChannelFault` that holds no secret. */
export interface Channel {
  /** A message may hold this much text, as `sizeOf` counts it. */
  room: number;
  /** The size of a text is the sum of its characters' sizes. */
  sizeOf(text: string): number;
  /** After `burst` messages in a row, one in each `gapMs`. */
  pace: { burst: number; gapMs: number };
  /** Checks the credentials, and returns the bot's name. */
  identify(signal: AbortSignal): Promise<string>;
  /** What to know when pairing in a group, where it takes more than a mention. */
  groupAdvice?(code: string, signal: AbortSignal): Promise<string>;
  /** Why no answer can be trusted here, if none can. */
  whySendOnly?(signal: AbortSignal): Promise<string | undefined>;
  /** One connection. It resolves when the next should be opened. */
  listen(listener: Listener): Promise<void>;
  /** Returns the message's id. */
  send(message: Outgoing, signal: AbortSignal): Promise<string>;
  edit(messageId: string, message: Outgoing, signal: AbortSignal): Promise<void>;
  download(file: RemoteFile, signal: AbortSignal): Promise<Buffer>;
}

/**
 * `down` may pass. `limited` passes after `retryAfterMs`. `refused` needs the person: a wrong token, or a second
 * listener. `rejected` is about this one request, which will never succeed.
 */
export type FaultKind = "down" | "limited" | "refused" | "rejected";

export class ChannelFault extends Error {
  constructor(
    readonly kind: FaultKind,
    message: string,
    readonly retryAfterMs?: number,
  ) {
    super(message);
  }
}
