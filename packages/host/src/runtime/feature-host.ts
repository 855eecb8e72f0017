import { relative, sep } from "node:path";
import { pathToFileURL } from "node:url";
import type { Host, Origin, Store } from "@opencode-gimbal/core";
import { projectRoot } from "@opencode-gimbal/files";
import { effectOf, strictest } from "./access";
import type { Children } from "./children";
import type { Guard } from "./guard";
import type { Journal } from "./journal";
import type { Ledger } from "./ledger";
import { type Line, rulesOfTurn } from "./line";
import type { Messages } from "./messages";
import type { Models } from "./models";
import type { Pipeline } from "./pipeline";
import type { Sessions } from "./sessions";
import type { TuiLink } from "./tui-link";

const MOST_LISTED = 50;

interface Dependencies {
  line: Line;
  project: string;
  store: Store;
  children: Children;
  guard: Guard;
  journal: Journal;
  ledger: Ledger;
  messages: Messages;
  models: Models;
  pipeline: Pipeline;
  sessions: Sessions;
  tui: TuiLink;
}

/** The port, as the feature called `name` sees it. */
export function createHost(uses: Dependencies, name: string, closed: AbortSignal): Host {
  const { line, children, guard, messages, models, pipeline, sessions, tui } = uses;
  const origin: Origin = { kind: "feature", name };
  const get = async (sessionId: string) => (await sessions.lookUp(sessionId)).session;
  return {
    directory: line.directory,
    project: uses.project,
    checkout: projectRoot(line.directory),
    store: uses.store,
    closed,
    sessions: {
      get,
      spawn: (child) => children.spawn(child, origin),
      create: async ({ title }) => get(await line.createSession(title)),
      list: async () =>
        (await line.listSessions(MOST_LISTED)).map((each) => ({ ...each, busy: sessions.isBusy(each.id) })),
      send: (sessionId, message) => children.send(sessionId, { ...message, origin: message.origin ?? origin }),
      isBusy: (sessionId) => sessions.isBusy(sessionId),
      wait: (sessionId) => messages.wait(sessionId),
      cancel: (sessionId) => messages.cancel(sessionId),
      transcript: (sessionId) => messages.transcript(sessionId),
    },
    use: (service) => pipeline.use(service),
    isAttended: () => tui.isAttended,
    models: () => models.list(),
    defaultModel: () => models.defaultModel,
    connection: (provider) => models.connection(provider),
    storedAccount: async (provider, label) => line.storedAccount?.(provider, label),
    cooldownKey: (model) => models.cooldownKey(model),
    subagentDepthLimit: () => line.subagentDepthLimit(),
    decide: (decision) => uses.journal.record(name, decision),
    ask: (question) => children.ask(question),
    redact: (text) => guard.redact(text),
    refusesFile: (path, turn) => guard.refuseAttachment(pathToFileURL(path).href, turn),
    async mayEdit(paths, turn) {
      const rules = await rulesOfTurn(line, turn);
      const { directory } = turn.session;
      const namesOf = (path: string) =>
        [path, relative(directory, path), relative(projectRoot(directory), path)].map((name) =>
          name.replaceAll(sep, "/"),
        );
      return strictest(paths.map((path) => effectOf(rules, "edit", namesOf(path))));
    },
    primaryAgents: async () => (await line.agents()).flatMap(({ name, isPrimary }) => (isPrimary ? name : [])),
    ledgerFault: () => uses.ledger.writer.fault(),
    refreshPanels: () => tui.refresh(),
  };
}
