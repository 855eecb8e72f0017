import { messageOf } from "@opencode-gimbal/core";
import { type Duty, dutyOf, join, leave, type PluginEntry, type Project } from "../registry";
import { writeToHostLog } from "../runtime/host-log";
import type { Line } from "../runtime/line";
import { Runtime } from "../runtime/runtime";
import { type ToServer, V2_RPC } from "../tui/messages";
import { offerLogins } from "./accounts";
import { type Context, Registrations } from "./context";
import { contribute } from "./contribute";
import { keepCopilotTitlesOnWire } from "./copilot-titles";
import { followEvents } from "./events";
import { ReasoningFilter } from "./history";
import { createLine } from "./line";
import { hookSessions } from "./session-hooks";
import { Steering } from "./steering";
import { hookTools } from "./tool-hooks";

/** OpenCode 2's entry. Plugins come and go one by one, and the leader is chosen again each time. */
export async function setUp(context: Context, entry: Omit<PluginEntry, "options">): Promise<() => Promise<void>> {
  const { project, member } = join(context.location.directory, { ...entry, options: context.options });
  let stop: (() => Promise<void>) | undefined;
  member.standDown = async () => {
    const stopping = stop;
    stop = undefined;
    await stopping?.();
  };
  member.standUp = async () => {
    const duty = dutyOf(member, project.members);
    if (duty) stop = await lead(context, duty, project.told);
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

async function lead(context: Context, duty: Duty, told: Set<string>): Promise<() => Promise<void>> {
  const registrations = new Registrations();
  let runtime: Runtime | undefined;
  let emit: Line["toTui"] | undefined;
  const line = createLine(context, (message) => emit?.(message));
  try {
    runtime = await Runtime.start(line, duty, told);
    const parts = {
      context,
      runtime,
      registrations,
      steering: new Steering(context, runtime),
      reasoning: new ReasoningFilter(context),
    };
    contribute(context, runtime, registrations);
    offerLogins(parts);
    keepCopilotTitlesOnWire(runtime);
    hookSessions(parts);
    hookTools(parts);
    followEvents(parts);
    const send = async (message: unknown) => {
      runtime?.tui.receive(message as ToServer);
      return {};
    };
    const rpc = await registrations.add(context.rpc.register(V2_RPC, { send }));
    emit = (message) => void rpc.events.emit("message", JSON.parse(JSON.stringify(message))).catch(() => {});
    await registrations.ready();
  } catch (error) {
    const message = `Gimbal could not start (${messageOf(error)}). Run "gimbal doctor".`;
    writeToHostLog("error", message);
    await registrations.dispose();
    if (duty.features.some(({ failsClosed }) => failsClosed)) {
      await registrations.add(context.session.hook("model.request", () => Promise.reject(new Error(message))));
    }
  }
  return async () => {
    await runtime?.close();
    await registrations.dispose();
  };
}
