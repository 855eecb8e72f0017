import type { Attributes } from "@opentelemetry/api";
import { PRIVACY_LEVELS, type Privacy } from "./schema";

export const LONGEST_TEXT = 8192;

type Texts = Record<string, string | undefined>;

/** The only way by which private text becomes an attribute. */
export class Disclosure {
  constructor(
    private readonly privacy: Privacy,
    private readonly redact: (text: string) => Promise<string>,
  ) {}

  allows(level: Privacy): boolean {
    return PRIVACY_LEVELS.indexOf(this.privacy) >= PRIVACY_LEVELS.indexOf(level);
  }

  /** Paths, titles and the like. */
  names(texts: Texts): Promise<Attributes> {
    return this.#disclose("names", texts);
  }

  /** What people, models and tools wrote. */
  content(texts: Texts): Promise<Attributes> {
    return this.#disclose("content", texts);
  }

  /** Each string is redacted before it is encoded, since escapes would hide a secret from the guard. */
  async json(name: string, value: unknown): Promise<Attributes> {
    return this.allows("content") ? { [name]: clip(JSON.stringify(await this.#redactWithin(value))) } : {};
  }

  /** In the conventions' message format, which stays valid JSON when the text is cut. */
  async message(role: "user" | "assistant", text: string | undefined): Promise<Attributes> {
    if (!text || !this.allows("content")) return {};
    const parts = [{ type: "text", content: clip(await this.#guarded(text)) }];
    return role === "user"
      ? { "gen_ai.input.messages": JSON.stringify([{ role, parts }]) }
      : { "gen_ai.output.messages": JSON.stringify([{ role, parts, finish_reason: "stop" }]) };
  }

  async #disclose(level: Privacy, texts: Texts): Promise<Attributes> {
    const attributes: Attributes = {};
    if (!this.allows(level)) return attributes;
    // Cut after redacting: half a secret would not be recognised.
    for (const [name, text] of Object.entries(texts)) if (text) attributes[name] = clip(await this.#guarded(text));
    return attributes;
  }

  async #redactWithin(value: unknown): Promise<unknown> {
    if (typeof value === "string") return this.#guarded(value);
    if (typeof value !== "object" || value === null) return value;
    if (Array.isArray(value)) return Promise.all(value.map((item) => this.#redactWithin(item)));
    const entries = Object.entries(value).map((entry) => this.#redactWithin(entry) as Promise<[string, unknown]>);
    return Object.fromEntries(await Promise.all(entries));
  }

  #guarded(text: string): Promise<string> {
    return this.redact(text).catch(() => "[withheld]");
  }
}

function clip(text: string): string {
  if (text.length <= LONGEST_TEXT) return text;
  // A copy, because a slice would keep the whole text in memory while it waits to be sent.
  return `${Buffer.from(text.slice(0, LONGEST_TEXT)).toString()}…`;
}
