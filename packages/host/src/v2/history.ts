import type { SessionContext } from "@opencode/plugin/promise/session";
import { getOrSet } from "@opencode-gimbal/files";
import type { Context } from "./context";

type Messages = SessionContext["messages"];

export function hasImage(messages: Messages): boolean {
  return messages.some(({ content }) =>
    content.some((part) => {
      if (part.type === "media") return part.media.mediaType.startsWith("image/");
      if (part.type !== "tool-result" || part.result.type !== "content") return false;
      return part.result.value.some((item) => item.type === "file" && item.mime.startsWith("image/"));
    }),
  );
}

/** Drops other vendors' reasoning, which means nothing to this one and which some refuse. */
export class ReasoningFilter {
  /** By session, the provider of each assistant message. A request's messages do not say. */
  readonly #authors = new Map<string, Map<string, string>>();

  constructor(private readonly context: Context) {}

  note(sessionId: string, messageId: string, provider: string): void {
    getOrSet(this.#authors, sessionId, () => new Map()).set(messageId, provider);
  }

  forget(sessionId: string): void {
    this.#authors.delete(sessionId);
  }

  async apply(sessionID: string, messages: Messages, provider: string): Promise<void> {
    const authorOf = (id: string | undefined) => this.#authors.get(sessionID)?.get(id ?? "");
    const reasoned = messages.filter(({ id, content }) => id && content.some(({ type }) => type === "reasoning"));
    if (reasoned.some(({ id }) => !authorOf(id))) {
      for (const stored of await this.context.session.context({ sessionID })) {
        if (stored.type === "assistant") this.note(sessionID, stored.id, stored.model.providerID);
      }
    }
    for (const message of reasoned.filter(({ id }) => (authorOf(id) ?? provider) !== provider)) {
      const content = message.content.filter(({ type }) => type !== "reasoning");
      const kept = Object.setPrototypeOf({ ...message, content }, Object.getPrototypeOf(message));
      messages.splice(messages.indexOf(message), 1, ...(content.length > 0 ? [kept] : []));
    }
  }
}

/** Adds a message of the same class as the history's own, since OpenCode checks for it. */
export function addUserText(messages: Messages, texts: readonly string[]): void {
  const [sample] = messages;
  const content = texts.filter(Boolean).map((text) => ({ type: "text", text }));
  if (sample && content.length > 0) {
    messages.push(Object.setPrototypeOf({ role: "user", content }, Object.getPrototypeOf(sample)));
  }
}
