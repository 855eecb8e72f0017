import { fileURLToPath } from "node:url";
import type { RedactionSource, Redactor, Session, Turn } from "@opencode-gimbal/core";
import { TurnStopped } from "./faults";
import type { Pipeline } from "./pipeline";

/** Strings that providers and OpenCode need back exactly as they were, and that hold no file's text. */
const VERBATIM = /^(id|type|role|mime|signature|providerMetadata|media|.*ID)$/;
const BINARY = /^data:(?!text\/)[^,]{0,100};base64,/;

export const UNCHECKED_ATTACHMENT = "An attached file was left out, because Gimbal's guard could not check it.";

/** Applies the redaction that features supply. Without any, nothing changes. */
export class Guard {
  /** Providers whose requests were seen on the wire, unsigned and uncompressed, so that they are redacted there. */
  readonly redactedOnWire = new Set<string>();

  constructor(private readonly pipeline: Pipeline) {}

  /** If the guard fails, now or later, it throws `TurnStopped`. */
  async redactor(source: RedactionSource): Promise<Redactor | undefined> {
    const redactors = await this.pipeline.all("redactor", source);
    const closed = (method: keyof Redactor) => (text: string, parsed?: unknown) => {
      try {
        return redactors.reduce((now, redactor) => redactor[method](now, now === text ? parsed : undefined), text);
      } catch {
        throw new TurnStopped("Gimbal's guard could not check this for secrets, so it was withheld.");
      }
    };
    return redactors.length > 0 ? { text: closed("text"), json: closed("json") } : undefined;
  }

  async redact(text: string): Promise<string> {
    return (await this.redactor({ kind: "export" }))?.text(text) ?? text;
  }

  /** Redacts messages in place, for a request that may not be ours to change on the wire. */
  async redactMessages(messages: unknown[], session: Session, provider: string | undefined): Promise<void> {
    if (provider !== undefined && this.redactedOnWire.has(provider)) return;
    const redactor = await this.redactor({ kind: "request", session });
    if (!redactor) return;
    for (const [index, message] of messages.entries()) messages[index] = mapStrings(message, redactor.text);
  }

  /** Why the file at `url` may not be attached, if so. */
  async refuseAttachment(url: string, turn: Turn): Promise<string | undefined> {
    if (!url.startsWith("file:")) return undefined;
    try {
      return (await this.pipeline.first("beforeAttach", fileURLToPath(url), turn))?.refuse;
    } catch (error) {
      if (error instanceof TurnStopped) return error.message;
      throw error;
    }
  }
}

/** A copy of `value` with `change` applied to its strings. What does not change is shared, and classes are kept. */
export function mapStrings<Value>(value: Value, change: (text: string) => string): Value {
  if (typeof value === "string") return (BINARY.test(value) ? value : change(value)) as Value;
  if (typeof value !== "object" || value === null || ArrayBuffer.isView(value)) return value;
  if (Array.isArray(value)) {
    const items = value.map((item) => mapStrings(item, change));
    return items.some((item, index) => item !== value[index]) ? (items as Value) : value;
  }
  const changed = Object.entries(value).flatMap(([key, item]) => {
    const mapped = VERBATIM.test(key) ? item : mapStrings(item, change);
    return mapped === item ? [] : [[key, mapped]];
  });
  if (changed.length === 0) return value;
  return Object.setPrototypeOf({ ...value, ...Object.fromEntries(changed) }, Object.getPrototypeOf(value));
}
