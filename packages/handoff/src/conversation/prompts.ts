import type { Prompt, PromptAnswer, PromptContext, QuestionPrompt } from "@opencode-gimbal/core";
import { pollUntil } from "@opencode-gimbal/files";
import type { Outcome, RequestSpec } from "../broker/requests";
import type { Context } from "./conversations";
import { describePermission, isKnownWhole } from "./permission";

const DECISIONS = ["once", "always", "reject"] as const;
const UNANSWERED: PromptAnswer = { decision: "reject", origin: { kind: "feature", name: "handoff" } };

type Question = Pick<RequestSpec, "text" | "choices" | "takes">;

/** Puts OpenCode's permissions and questions to the chats. With no answer from here, the terminal decides as ever. */
export class Prompts {
  readonly #open = new Set<Prompt>();

  constructor(private readonly uses: Context) {}

  openIn(conversation: string): Prompt[] {
    return [...this.#open].filter(({ session }) => session.rootId === conversation);
  }

  async answer(prompt: Prompt, context: PromptContext): Promise<PromptAnswer | undefined> {
    this.#open.add(prompt);
    context.signal.addEventListener("abort", () => this.#open.delete(prompt));
    if (prompt.kind === "question") return this.#answerQuestions(prompt, context);

    if (!isKnownWhole(prompt)) {
      const { conversations } = this.uses;
      const text = `${describePermission(prompt)}\n\nNot all of it can be shown here, so only OpenCode can take the answer.`;
      if (conversations.isAway(prompt.session.rootId)) conversations.say(prompt.session.rootId, text);
      return undefined;
    }

    // The rule is wider than the request, so it is named. Where no terminal is open, OpenCode keeps none.
    const rule = prompt.alwaysAllows?.map((pattern) => `"${pattern}"`).join(", ");
    const labels = { once: "Allow once", always: `Always allow ${rule}`, reject: "Refuse" };
    const offered = DECISIONS.filter((decision) => decision !== "always" || rule);
    const choices = offered.map((decision) => labels[decision]);
    const outcome = await this.#put({ text: describePermission(prompt), choices, takes: "note" }, prompt, context);
    if (outcome.kind !== "answered") return outcome.kind === "expired" ? UNANSWERED : undefined;
    const { reply, via } = outcome;
    const origin = { kind: "person", via } as const;
    if ("text" in reply) return { origin, decision: "reject", message: reply.text };
    return { origin, decision: offered[reply.choices[0] ?? -1] ?? "reject" };
  }

  async #answerQuestions(prompt: QuestionPrompt, context: PromptContext): Promise<PromptAnswer | undefined> {
    const answers: string[][] = [];
    let via: string | undefined;
    for (const [index, { text, options, descriptions, multiple }] of prompt.questions.entries()) {
      const count = prompt.questions.length > 1 ? ` (${index + 1} of ${prompt.questions.length})` : "";
      const choices = options.map((label, at) => [label, descriptions[at]].filter(Boolean).join(": "));
      const takes = multiple ? "several" : "words";
      const outcome = await this.#put({ text: `The agent asks${count}:\n\n${text}`, choices, takes }, prompt, context);
      if (outcome.kind !== "answered") return outcome.kind === "expired" ? UNANSWERED : undefined;
      const { reply } = outcome;
      answers.push("text" in reply ? [reply.text] : reply.choices.flatMap((choice) => options[choice] ?? []));
      via = outcome.via;
    }
    return via === undefined ? undefined : { origin: { kind: "person", via }, decision: "answer", answers };
  }

  /** Waits for a hand-off if there has been none, since the person may yet pick the conversation from their phone. */
  async #put(question: Question, { session }: Prompt, { signal, unattended }: PromptContext): Promise<Outcome> {
    const { host, settings, conversations } = this.uses;
    const conversation = session.rootId;
    const lifeMs = (unattended ? settings.headlessMinutes : settings.answerMinutes) * 60_000;
    const whyWithdrawn = () => {
      if (signal.aborted) return "This was settled in OpenCode.";
      return conversations.isAway(conversation) ? undefined : "This was handed back to the terminal.";
    };
    const put = () => conversations.ask(conversation, { ...question, lifeMs, whyWithdrawn, failsFast: unattended });
    if (unattended) return lifeMs > 0 && !whyWithdrawn() ? put() : { kind: "not-shown" };
    // Another process may hand it off.
    const polling = { timeoutMs: Infinity, longestPauseMs: 200, signal: AbortSignal.any([signal, host.closed]) };
    while (await pollUntil(() => !polling.signal.aborted && conversations.isAway(conversation), polling)) {
      const outcome = await put();
      if (outcome.kind !== "withdrawn") return outcome;
    }
    return { kind: "withdrawn" };
  }
}
