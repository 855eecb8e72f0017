import {
  bestEffort,
  type Dialog,
  type ModelId,
  openStore,
  type Panel,
  type Session,
  type Store,
} from "@opencode-gimbal/core";
import { projectRoot, repositoryRoot } from "@opencode-gimbal/files";
import type { Assignment } from "../registry";
import { HOME } from "../tui/messages";
import { Children } from "./children";
import { Commands } from "./commands";
import { Contributions } from "./contributions";
import { within } from "./deadline";
import { Faults } from "./faults";
import { createHost } from "./feature-host";
import { Features } from "./features";
import { Guard } from "./guard";
import { HookWatch } from "./hook-watch";
import { Journal } from "./journal";
import { Ledger } from "./ledger";
import type { Line } from "./line";
import { mainMenu } from "./main-menu";
import { Messages } from "./messages";
import { Models } from "./models";
import { Pipeline } from "./pipeline";
import { Prompts } from "./prompts";
import { Sessions } from "./sessions";
import { Steps } from "./steps";
import { Tools } from "./tools";
import { TuiLink } from "./tui-link";
import { TurnLog } from "./turn-log";

const DRAIN_LIMIT_MS = 500;

/** The parts that are the same on both lines, for one project. Only the adapters' entry points hold all of them. */
export type Runtime = ReturnType<typeof assemble>;

/** The parts that one of an adapter's files needs. */
export type Uses<Names extends keyof Runtime> = Pick<Runtime, Names>;

/** Asks nothing of OpenCode, which is still starting. */
export async function startRuntime(line: Line, assignment: Assignment, shownNotices: Set<string>): Promise<Runtime> {
  const store = await openStore();
  const runtime = assemble(line, store, assignment, shownNotices);
  runtime.ledger.writer.tell(store.fault);
  await runtime.features.refresh();
  return runtime;
}

/** Each part is given only parts made before it. The few calls in the other direction are the callbacks here. */
function assemble(line: Line, store: Store, assignment: Assignment, shownNotices: Set<string>) {
  const { directory } = line;
  const project = repositoryRoot(directory);
  const closing = new AbortController();
  const closed: AbortSignal = closing.signal;

  const pipeline: Pipeline = new Pipeline(({ name }, moment, message) => journal.fault(name, moment, message));
  const faults: Faults = new Faults({
    isEnforcing: () => pipeline.isEnforcing(),
    report(moment, message) {
      if (!closed.aborted) journal.fault("host", moment, message);
    },
  });
  const guard = new Guard(pipeline);
  const tui = new TuiLink({ line, faults, panelsOf, menuOf });
  const redraw = () => tui.refresh();
  const turnLog = new TurnLog({ store, project });
  const journal: Journal = new Journal({ store, project, turnLog, guard, pipeline, tui, shownNotices });
  const models = new Models({ line, faults, pipeline });
  const ledger = new Ledger({ store, project, checkout: projectRoot(directory), journal, models, pipeline, redraw });
  const hookWatch = new HookWatch({ line, journal, pipeline });
  const steps = new Steps({ hookWatch, ledger, pipeline });
  const tools = new Tools({ guard, hookWatch, pipeline });
  const prompts = new Prompts(pipeline);
  const reloadSettings = async (): Promise<void> => faults.gate("reading the settings", () => features.refresh());
  const sessions: Sessions = new Sessions({
    line,
    faults,
    ledger,
    models,
    pipeline,
    prompts,
    tools,
    turnLog,
    reloadSettings,
    redraw,
  });
  const contributions = new Contributions({ pipeline, tools });
  const commands = new Commands({ contributions, models, sessions, reloadSettings, redraw });
  const messages = new Messages({ line, guard, prompts, sessions });
  const children = new Children({ line, closed, contributions, faults, guard, messages, models, sessions, tools });
  const forFeatures = {
    line,
    project,
    store,
    children,
    guard,
    journal,
    ledger,
    messages,
    models,
    pipeline,
    sessions,
    tui,
  };
  const features: Features = new Features({
    directory,
    assignment,
    journal,
    pipeline,
    modelNames: () => models.names(),
    hostFor: (name, stopped) => createHost(forFeatures, name, stopped),
  });
  sessions.onClose((sessionId) => steps.lift(sessionId));

  async function sessionIn(view: string): Promise<Session | undefined> {
    await models.load();
    return view === HOME ? undefined : (await sessions.lookUp(view).catch(() => undefined))?.session;
  }

  async function panelsOf(view: string, selected: ModelId | undefined): Promise<Panel[]> {
    return pipeline.allNow("panel", await sessionIn(view), { selected });
  }

  async function menuOf(view: string, panels: readonly Panel[]): Promise<Dialog> {
    await reloadSettings();
    const session = await sessionIn(view);
    return mainMenu({ store, project, session, panels, items: pipeline.allNow("menu", session).flat() });
  }

  async function close(): Promise<void> {
    await within(DRAIN_LIMIT_MS, () => faults.backgroundDone());
    await within(DRAIN_LIMIT_MS, () => sessions.endAll());
    ledger.writer.close();
    closing.abort();
    tui.close();
    await features.close();
    bestEffort(() => store.close());
  }

  const parts = { children, commands, contributions, faults, features, guard, journal, ledger, models, pipeline };
  return { ...parts, hookWatch, prompts, sessions, steps, tools, tui, closed, close };
}
