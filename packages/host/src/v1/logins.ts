import type { AuthHook } from "@opencode-ai/plugin";
import { messageOf } from "@opencode-gimbal/core";
import type { Runtime } from "../runtime/runtime";

/** The features' entries in the login menu. With no `loader`, the built-in one and its headers stay in force. */
export function loginHook({ contributions: { logins }, journal }: Runtime): AuthHook | undefined {
  const [first] = logins;
  if (!first) return undefined;
  return {
    provider: first.provider,
    methods: logins.map(({ label, questions, begin }) => ({
      type: "oauth",
      label,
      prompts: questions.map((question) => ({ type: "text", ...question })),
      async authorize(answers = {}) {
        const { url, instructions, finish } = await begin(answers);
        const callback = () =>
          finish().then(
            ({ token, ...rest }) => ({ type: "success" as const, refresh: token, access: token, expires: 0, ...rest }),
            (error) => {
              // OpenCode itself says only that it failed.
              journal.record("gimbal", { kind: "login", summary: messageOf(error), notice: "error" });
              return { type: "failed" as const };
            },
          );
        return { method: "auto", url, instructions, callback };
      },
    })),
  };
}
