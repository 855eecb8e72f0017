import { isRecord } from "@opencode-gimbal/core";
import type { TurnStopped } from "../runtime/faults";
import { mapStrings } from "../runtime/guard";
import type { Uses } from "../runtime/runtime";
import { prefixFor, prefixingShell } from "../runtime/shell-prefix";
import type { Context, Registrations } from "./context";

interface Dependencies extends Uses<"faults" | "guard" | "pipeline" | "sessions" | "tools"> {
  context: Context;
  registrations: Registrations;
}

export function hookTools({ context, registrations, faults, guard, pipeline, sessions, tools }: Dependencies): void {
  const { directory } = context.location;

  registrations.add(
    context.shell.hook("create.before", async (event) => {
      const prefix = await prefixFor(tools.running(event.command), pipeline);
      Object.assign(event.env, ...(await pipeline.all("shellEnvironment", event.cwd)), prefix);
      if (prefix) event.shell = prefixingShell(event.shell);
    }),
  );

  registrations.add(
    context.tool.hook("execute.before", async (event) => {
      const { sessionID, id, tool, agent, input } = event;
      const started = await faults.gate("checking a tool call", async () => {
        const key = { sessionId: sessionID, id, name: tool };
        return tools.start(await sessions.ofTool(sessionID, id, agent), key, { input, directory });
      });
      if (started && "refusal" in started) throw new Error(started.refusal);
      if (started?.changed) event.input = started.call.input;
    }),
  );

  registrations.add(
    context.tool.hook("execute.after", (event) =>
      faults
        .gate("checking a tool's output", async () => {
          const call = tools.find({ sessionId: event.sessionID, id: event.id, name: event.tool }, event.input);
          const redactor = await guard.redactor(call ? { kind: "tool", call } : { kind: "export" });
          if (event.status === "error") {
            const message = redactor?.text(event.error.message) ?? event.error.message;
            // Only if needed: a new error loses its cause, which for a refusal holds the person's reason.
            if (message !== event.error.message) {
              const reason = redactor?.text(String(Object(Object(event.error).error).feedback ?? ""));
              event.error = withMessage(event.error, reason ? `${message}\n${reason}` : message);
            }
            if (call) await tools.end(call, { text: message, failed: true });
            return;
          }
          if (redactor) event.result = mapStrings(event.result, redactor.text);
          if (!call) return;
          const { content, output, metadata } = event.result;
          const parts = typeof content === "string" ? [{ type: "text" as const, text: content }] : content;
          const text =
            parts?.map((part) => (part.type === "text" ? part.text : "")).join("\n") ?? JSON.stringify(output) ?? "";
          const addition = await tools.succeed(call, text, { ...(isRecord(output) && output), ...metadata });
          if (addition === "") return;
          event.result = {
            ...event.result,
            content: [...(parts ?? [{ type: "text", text }]), { type: "text", text: addition }],
          };
        })
        .catch(({ message }: TurnStopped) => {
          if (event.status === "error") event.error = withMessage(event.error, message);
          else event.result = { content: message };
        }),
    ),
  );
}

function withMessage<ToolError extends object>(error: ToolError, message: string): ToolError {
  return new (error.constructor as new (fields: { message: string }) => ToolError)({ message });
}
