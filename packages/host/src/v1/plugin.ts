import type { Hooks, PluginInput } from "@opencode-ai/plugin";
import { messageOf } from "@opencode-gimbal/core";
import { pollUntil } from "@opencode-gimbal/files";
import { type Assignment, assignmentOf, join, leave, type PluginEntry, projectAt } from "../registry";
import { writeToHostLog } from "../runtime/host-log";
import { notLoadedIn } from "../runtime/line";
import { startRuntime } from "../runtime/runtime";
import { type Call, caller } from "./client";
import { type Config, contribute } from "./config";
import { type Event, eventHandler } from "./events";
import { finalWords } from "./final-words";
import { isHeadless } from "./headless";
import { createLine } from "./line";
import { shareOutLogins } from "./logins";
import { messageHooks } from "./message-hooks";
import { requestHooks } from "./request-hooks";
import { Steering } from "./steering";
import { toolHooks } from "./tool-hooks";

const DISPOSE_LIMIT_MS = 10_000;

/** One folder's instance of OpenCode. */
interface Instance {
  call: Call;
  directory: string;
  config: Config;
}

type Adopt = (instance: Instance) => Hooks;

/** OpenCode 1's entry. Every copy has joined by the time of `config`, so the leader adds its hooks there. */
export function serve({ client, directory }: PluginInput, entry: PluginEntry): Hooks {
  const { project, member } = join(directory, entry);
  const call = caller(client);
  let stop: (() => Promise<void>) | undefined;

  const lead = async (assignment: Assignment, config: Config): Promise<Hooks> => {
    const headless = isHeadless(process.argv);
    const line = createLine({ call, directory, config, headless, serve: serveAlso });
    const runtime = await startRuntime(line, assignment, project.told);
    stop = runtime.close;

    const adopt: Adopt = (instance) => {
      const uses = { ...runtime, ...instance, line, headless, steering: new Steering(instance.call) };
      const onEvent = eventHandler(uses);
      contribute(instance.config, runtime.contributions);
      return {
        ...messageHooks(uses),
        ...requestHooks(uses),
        ...toolHooks(uses),
        event: async ({ event }) => onEvent(event as unknown as Event),
      };
    };

    async function serveAlso(folder: string): Promise<void> {
      const other = projectAt(folder);
      if (other.adopt === adopt && other.members.length > 0) return;
      const startedAlone = [...other.members];
      other.adopt = adopt;
      runtime.closed.addEventListener("abort", () => {
        if (other.adopt === adopt) other.adopt = undefined;
      });
      // A look at one of its sessions starts an instance, whose hooks cannot be changed afterwards.
      if (startedAlone.length > 0) await call("post", "/instance/dispose", { directory: folder });
      const areGone = () => !startedAlone.some((member) => other.members.includes(member));
      if (!(await pollUntil(areGone, { timeoutMs: DISPOSE_LIMIT_MS, longestPauseMs: 20 })))
        throw new Error(`OpenCode did not reload its plugins in ${folder}. Restart it.`);
      // Any call for a folder starts its instance, plugins included.
      await call("get", "/agent", { directory: folder });
      if (other.members.length === 0) throw notLoadedIn(folder);
    }

    shareOutLogins(runtime, project.members);
    return adopt({ call, directory, config });
  };

  const hooks: Hooks = {
    async config(given) {
      const assignment = assignmentOf(member, project.members);
      if (!assignment || stop) return;
      const config = given as Config;
      try {
        const adopted = (project.adopt as Adopt | undefined)?.({ call, directory, config });
        Object.assign(hooks, adopted ?? (await lead(assignment, config)));
      } catch (error) {
        const message = `Gimbal could not start (${messageOf(error)}). Run "gimbal doctor".`;
        writeToHostLog("error", message);
        if (assignment.features.some(({ failsClosed }) => failsClosed))
          hooks["chat.params"] = () => Promise.reject(new Error(finalWords(message)));
      }
    },
    async dispose() {
      leave(project, member);
      await stop?.();
    },
  };
  member.offerLogins = (hook) => {
    hooks.auth = hook as Hooks["auth"];
  };
  return hooks;
}
