import { messageOf } from "@opencode-gimbal/core";
import { pollUntil } from "@opencode-gimbal/files";
import { type Assignment, assignmentOf, join, leave, type PluginEntry, type Project, projectAt } from "../registry";
import { writeToHostLog } from "../runtime/host-log";
import { type Line, notLoadedIn } from "../runtime/line";
import { type Runtime, startRuntime } from "../runtime/runtime";
import { type ToServer, V2_RPC } from "../tui/messages";
import { offerLogins } from "./accounts";
import { followPublicPrices } from "./catalog";
import { type Context, Registrations } from "./context";
import { contribute } from "./contribute";
import { keepCopilotTitlesOnWire } from "./copilot-titles";
import { Creations } from "./creations";
import { followEvents } from "./events";
import { ReasoningFilter } from "./history";
import { createLine } from "./line";
import { hookPrompts } from "./prompts";
import { hookSessions } from "./session-hooks";
import { Steering } from "./steering";
import { hookTools } from "./tool-hooks";

const PLUGIN_LOAD_LIMIT_MS = 10_000;

type Adopt = (context: Context, registrations: Registrations) => void;

/** OpenCode 2's entry. Plugins come and go one by one, and the leader is chosen again each time. */
export async function setUp(context: Context, entry: Omit<PluginEntry, "options">): Promise<() => Promise<void>> {
  const { project, member } = join(context.location.directory, { ...entry, options: context.options });
  const registrations = new Registrations();
  let runtime: Runtime | undefined;

  member.standDown = async () => {
    const closing = runtime;
    runtime = undefined;
    await closing?.close();
    await registrations.dispose();
  };
  member.standUp = async () => {
    const assignment = assignmentOf(member, project.members);
    if (!assignment) return;
    try {
      if (project.adopt) (project.adopt as Adopt)(context, registrations);
      else runtime = await lead(context, registrations, assignment, project.told);
      await registrations.ready();
    } catch (error) {
      const message = `Gimbal could not start (${messageOf(error)}). Run "gimbal doctor".`;
      writeToHostLog("error", message);
      const mustStop = runtime?.pipeline.isEnforcing() ?? assignment.features.some(({ failsClosed }) => failsClosed);
      await member.standDown?.();
      if (mustStop)
        await registrations.add(context.session.hook("model.request", () => Promise.reject(new Error(message))));
    }
  };

  await chooseAgain(project);
  return async () => {
    leave(project, member);
    await member.standDown?.();
    await chooseAgain(project);
  };
}

function chooseAgain(project: Project): Promise<void> {
  project.changing = project.changing.then(async () => {
    await Promise.allSettled(project.members.map((member) => member.standDown?.()));
    await Promise.allSettled(project.members.map((member) => member.standUp?.()));
  });
  return project.changing;
}

async function lead(
  home: Context,
  homeRegistrations: Registrations,
  assignment: Assignment,
  shownNotices: Set<string>,
): Promise<Runtime> {
  let emit: Line["toTui"] | undefined;
  const publicPrices = followPublicPrices(home, homeRegistrations);
  const line = createLine(home, { toTui: (message) => emit?.(message), serve, publicPrices });
  const runtime = await startRuntime(line, assignment, shownNotices);
  const steering = new Steering(home, runtime.models);
  runtime.tui.selectionBehind = (view, picker) => steering.selectionBehind(view, picker);
  const shared = {
    ...runtime,
    steering,
    reasoning: new ReasoningFilter(home),
    creations: new Creations(home, runtime.pipeline),
  };
  /** By folder. Only the instance that asked for a permission can answer it. */
  const contexts = new Map<string, Context>();

  const adopt: Adopt = (context, registrations) => {
    const uses = { ...shared, context, registrations };
    contexts.set(context.location.directory, context);
    contribute(uses);
    hookSessions(uses);
    hookTools(uses);
    hookPrompts(uses);
  };

  async function serve(directory: string): Promise<void> {
    const other = projectAt(directory);
    if (other.adopt !== adopt) {
      other.adopt = adopt;
      runtime.closed.addEventListener("abort", () => {
        if (other.adopt !== adopt) return;
        other.adopt = undefined;
        chooseAgain(other);
      });
      await chooseAgain(other);
    }
    // Any call for a folder starts its instance, but does not wait for its plugins.
    await home.agent.list({ location: { directory } });
    await pollUntil(() => other.members.length, { timeoutMs: PLUGIN_LOAD_LIMIT_MS, longestPauseMs: 20 });
    await other.changing;
    if (other.members.length === 0) throw notLoadedIn(directory);
  }

  adopt(home, homeRegistrations);
  offerLogins({ ...shared, context: home, registrations: homeRegistrations });
  keepCopilotTitlesOnWire(runtime);
  followEvents({ ...shared, context: home, contexts });
  await runtime.faults.observe("connecting to the TUI", async () => {
    const send = async (message: unknown) => {
      await runtime.faults.observe("following the TUI", () => steering.follow(message as ToServer));
      runtime.tui.receive(message as ToServer);
      return {};
    };
    const rpc = await home.rpc.register(V2_RPC, { send });
    homeRegistrations.add(Promise.resolve(rpc));
    emit = (message) => {
      rpc.events.emit("message", JSON.parse(JSON.stringify(message))).catch(() => {});
    };
  });
  return runtime;
}
