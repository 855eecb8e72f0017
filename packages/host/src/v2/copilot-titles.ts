import { accountPoolService } from "@opencode-gimbal/core";
import { processWide } from "../process-wide";
import type { Uses } from "../runtime/runtime";

type Objects = (sessionId: string) => boolean;

/**
 * OpenCode 2 asks Copilot for a title with a bare `fetch` on its own login, before any plugin's hook has run.
 * Where a guard or a pool applies, that call is failed, and OpenCode then sends the title as any other request.
 */
export function keepCopilotTitlesOnWire({
  pipeline,
  sessions,
  closed,
}: Uses<"pipeline" | "sessions" | "closed">): void {
  const objects: Objects = (sessionId) =>
    sessions.peek(sessionId) !== undefined &&
    (pipeline.has("redactor") || Boolean(pipeline.use(accountPoolService)?.serves("github-copilot")));
  const objectors = processWide("copilot-titles", wrapFetch).add(objects);
  closed.addEventListener("abort", () => objectors.delete(objects));
}

function wrapFetch(): Set<Objects> {
  const all = new Set<Objects>();
  const real = globalThis.fetch;
  const wrapper: typeof fetch = (input, init) => {
    const headers = init?.headers as Record<string, string> | undefined;
    const sessionId =
      headers?.["X-Interaction-Type"] === "agent-session-name-generation" && headers["X-Interaction-Id"];
    return sessionId && [...all].some((objects) => objects(sessionId))
      ? Promise.reject(new Error("Gimbal sends this title itself."))
      : real(input, init);
  };
  globalThis.fetch = Object.assign(wrapper, real);
  return all;
}
