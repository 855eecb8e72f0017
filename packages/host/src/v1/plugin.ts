import type { Hooks, PluginInput } from "@opencode-ai/plugin";
import { messageOf } from "@opencode-gimbal/core";
import { type Duty, dutyOf, join, leave, type PluginEntry } from "../registry";
import { writeToHostLog } from "../runtime/host-log";
import { TurnStopped } from "../runtime/pipeline";
import { Runtime } from "../runtime/runtime";
import { caller } from "./client";
import { type Config, contribute } from "./config";
import { type Event, eventHandler } from "./events";
import { finalWords } from "./final-words";
import { createLine } from "./line";
import { loginHook } from "./logins";
import { messageHooks } from "./message-hooks";
import { requestHooks } from "./request-hooks";
import { Steering } from "./steering";
import { toolHooks } from "./tool-hooks";

/** OpenCode 1's entry. Every copy has joined by the time of `config`, so the leader adds its hooks there. */
export function serve({ client, directory }: PluginInput, entry: PluginEntry): Hooks {
  const { project, member } = join(directory, entry);
  const call = caller(client);
  let stop: (() => Promise<void>) | undefined;

  const lead = async (duty: Duty, config: Config) => {
    const line = createLine(call, directory, config);
    const runtime = await Runtime.start(line, duty, project.told);
    const steering = new Steering(call);
    const onEvent = eventHandler(runtime, line, steering);
    stop = () => runtime.close();
    contribute(config, runtime.contributions);
    Object.assign(
      hooks,
      shield(runtime, messageHooks(runtime, line, steering)),
      shield(runtime, requestHooks(runtime, line, steering), finalWords),
      shield(runtime, toolHooks(runtime, config)),
    );
    hooks.auth = loginHook(runtime);
    hooks.event = async ({ event }) => {
      const handling = onEvent(event as unknown as Event);
      if (handling) runtime.inBackground(event.type, () => handling);
    };
  };

  const hooks: Hooks = {
    async config(config) {
      const duty = dutyOf(member, project.members);
      if (!duty || stop) return;
      try {
        await lead(duty, config as Config);
      } catch (error) {
        const message = `Gimbal could not start (${messageOf(error)}). Run "gimbal doctor".`;
        writeToHostLog("error", message);
        if (duty.features.some(({ failsClosed }) => failsClosed))
          hooks["chat.params"] = () => Promise.reject(new Error(finalWords(message)));
      }
    },
    async dispose() {
      leave(project, member);
      await stop?.();
    },
  };
  return hooks;
}

function shield(runtime: Runtime, hooks: Hooks, reword = (message: string) => message): Hooks {
  const shielded = Object.entries(hooks).map(([name, hook]: [string, unknown]) => [
    name,
    typeof hook !== "function"
      ? hook
      : (...input: unknown[]) =>
          runtime
            .shielded(name, () => hook(...input))
            .catch((stopped: TurnStopped) => Promise.reject(new TurnStopped(reword(stopped.message)))),
  ]);
  return Object.fromEntries(shielded);
}
