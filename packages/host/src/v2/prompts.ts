import { isRecord, type PermissionPrompt, type PromptAnswer, type QuestionPrompt } from "@opencode-gimbal/core";
import type { Uses } from "../runtime/runtime";
import type { Context, Registrations } from "./context";

interface Dependencies extends Uses<"faults" | "pipeline" | "prompts" | "sessions" | "tools" | "tui"> {
  context: Context;
  registrations: Registrations;
}

/** `context` must be that of the instance which asked. */
export function replyTo(context: Context, { id, session }: PermissionPrompt, answer: PromptAnswer): Promise<unknown> {
  const decision = answer.decision === "answer" ? "reject" : answer.decision;
  const message = answer.decision === "reject" ? answer.message : undefined;
  return context.permission.reply({ sessionID: session.id, requestID: id, decision, message });
}

/** Lets features answer questions, and the permissions that no terminal shows. Other permissions come as events. */
export function hookPrompts(uses: Dependencies): void {
  const { context, registrations, faults, pipeline, prompts, sessions, tools, tui } = uses;
  const ask = async (prompt: Omit<PermissionPrompt, "session"> | Omit<QuestionPrompt, "session">, sessionId: string) =>
    faults.observe("putting a prompt to the features", async () => {
      const { session } = await sessions.get(sessionId);
      return prompts.ask({ ...prompt, session }, { unattended: !tui.isAttended });
    });

  // `opencode run` rejects a prompt within milliseconds, so the wait must come before there is one.
  registrations.add(
    context.permission.hook("evaluate", async (event) => {
      if (event.effect !== "ask" || tui.isAttended || !pipeline.has("promptOpened")) return;
      const { action, resources, sessionID, source } = event;
      const calls = tools.withId(sessionID, source?.id);
      const id = crypto.randomUUID();
      const answer = await ask({ kind: "permission", id, action, resources, calls }, sessionID);
      prompts.close(id);
      if (!answer) return;
      event.effect = answer.decision === "reject" ? "deny" : "allow";
      if (answer.decision === "reject") event.message = answer.message ?? "The user refused this.";
    }),
  );

  // A plugin cannot answer the form that this tool opens, so it races the tool itself.
  registrations.add(
    context.tool.transform((editor) =>
      editor.update("question", (tool) => {
        const askAtTerminal = tool.execute;
        tool.execute = async (input, call) => {
          if (!pipeline.has("promptOpened")) return askAtTerminal(input, call);
          const questions = questionsIn(input);
          const atTerminal = tui.isAttended ? askAtTerminal(input, call) : undefined;
          const elsewhere = ask({ kind: "question", id: call.id, questions }, call.sessionID).then((answer) =>
            answer ? resultOf(questions, answer) : (atTerminal ?? askAtTerminal(input, call)),
          );
          return Promise.race([elsewhere, atTerminal ?? elsewhere]).finally(() => prompts.close(call.id));
        };
      }),
    ),
  );
}

function questionsIn(input: unknown): QuestionPrompt["questions"] {
  const records = (value: unknown) => (Array.isArray(value) ? value.filter(isRecord) : []);
  return records(Object(input).questions).map(({ question, options, multiple }) => ({
    text: String(question),
    options: records(options).map(({ label }) => String(label)),
    descriptions: records(options).map(({ description }) => String(description ?? "")),
    multiple: multiple === true,
  }));
}

function resultOf(questions: QuestionPrompt["questions"], answer: PromptAnswer) {
  if (answer.decision !== "answer") {
    return { content: "The user declined to answer.", output: { answers: [] }, metadata: { answers: [] } };
  }
  const { answers } = answer;
  const lines = questions.map(({ text }, index) => `${JSON.stringify(text)}: ${JSON.stringify(answers[index] ?? [])}`);
  return { content: ["The user answered:", ...lines].join("\n"), output: { answers }, metadata: { answers } };
}
