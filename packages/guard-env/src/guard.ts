import {
  closedFilesService,
  type FeatureStart,
  type Hooks,
  type Host,
  provide,
  type RedactionSource,
  type Redactor,
  type Session,
  type ToolCall,
  type Turn,
} from "@opencode-gimbal/core";
import { projectRoot, realPath } from "@opencode-gimbal/files";
import type { Checker } from "./check-call";
import type { StagingPlan } from "./git/check-staging";
import { guardCommand } from "./guard-command";
import { createDiscovery } from "./learn/discovery";
import { createVault } from "./learn/vault";
import { createPathPolicy, type PathPolicy } from "./paths/path-policy";
import { Records } from "./records";
import { type Block, refusalFor, summaryOf } from "./refusals";
import { rememberSettings, type SafeSettings, safeSettings } from "./safe-settings";
import type { GuardSettings } from "./schema";
import { changeStrings } from "./scrub/request-body";
import type { Scrub } from "./scrub/scrubber";
import type { Source } from "./scrub/source";
import { firstWordOf, undeclaredIn } from "./scrub/undeclared";

const SLOW_SEARCH =
  "The first request is waiting for the search for secret files, since this folder is very large. To start sooner, open a folder further down.";

/** Tools that read only the files that they name. Any other may show a file that is new. */
const NAMES_ITS_FILES = new Set(["read", "write", "edit", "patch", "list"]);

/** A command that prints one file and no more has that file as its source. */
function sourceOf({ kind, paths, command, directory }: ToolCall, policy: PathPolicy): Source {
  const printed = /^(?:cat|head|tail|bat|nl|sed|Get-Content)\b[^|;&]* ["']?([^\s|;&"']+)["']?$/.exec(
    command ?? "",
  )?.[1];
  const file = kind === "read" ? paths[0] : printed;
  return { file: file && policy.show(policy.resolve(file, directory)), command };
}

export function startGuard({ host, ...written }: FeatureStart<GuardSettings>): Hooks {
  if (!written.broken) rememberSettings(host.store, host.project, written);
  const { settings, unreadableDeny } = safeSettings(host.store, host.project, written);
  const hooks = createGuard(host, settings);
  if (unreadableDeny === undefined) return hooks;
  const stop = `Work is stopped, because guardEnv.deny cannot be read, so files that you closed may be open. ${unreadableDeny}`;
  return { ...hooks, beforeRequest: () => ({ stop }) };
}

export function createGuard(host: Host, settings: SafeSettings, env = process.env): Hooks {
  const project = projectRoot(host.directory);
  const warn = (onceKey: string, summary: string) =>
    host.decide({ kind: "limit", summary, notice: "warning", onceKey });
  const policy = createPathPolicy({ ...settings, project, env });
  const { show } = policy;
  const records = new Records(host.store);
  const vault = createVault({
    policy,
    project,
    env,
    isModelsOwn: (value) => records.wasWritten(value),
    onTooMany: () =>
      warn("many", "Over 20,000 secrets were found, and the rest are not masked. Put test data under guardEnv.allow."),
    onTooLarge: (path) =>
      warn(path, `${show(path)} is over 16 MB. It is closed to the agent, but its values are not masked elsewhere.`),
  });
  const discovery = createDiscovery({ project, env, policy, vault });
  const turns = new Map<string, Turn>();
  /** A new secret makes a new scrubber, which looks at every message again. */
  const seenBy = new WeakMap<Scrub, WeakMap<object, unknown>>();
  let firstSearch: Promise<void> | undefined;
  async function searchFirst(): Promise<void> {
    const timer = setTimeout(() => warn("time", SLOW_SEARCH), settings.discoverySeconds * 1000);
    try {
      await discovery.search();
    } catch (error) {
      firstSearch = undefined;
      throw error;
    } finally {
      clearTimeout(timer);
    }
  }
  const searchedOnce = () => {
    firstSearch ??= searchFirst();
    return firstSearch;
  };

  // The shell parser is most of this package, and a turn without tools never needs it.
  let checks: Promise<typeof import("./check-call")> | undefined;
  const loadChecks = () => {
    checks ??= import("./check-call");
    return checks;
  };

  const openedIn = (session: Session | undefined) => records.opened(session?.rootId).map(({ path }) => path);

  function checkerFor(session: Session): Checker {
    const opened = openedIn(session);
    const isOpened = (path: string) => opened.length > 0 && opened.includes(realPath(path));
    return { policy, env, isOpened, closureOf: (path) => (isOpened(path) ? undefined : vault.closureOf(path)) };
  }

  async function checkGit(plan: StagingPlan, { turn }: ToolCall): Promise<Block | undefined> {
    const { checkStaging } = await import("./git/check-staging");
    const { closureOf, isOpened } = checkerFor(turn.session);
    const opened = openedIn(turn.session);
    return checkStaging(plan, {
      env,
      isClosed: (path) => closureOf(path) !== undefined,
      secretsAddedTo(path, text) {
        if (isOpened(path) || policy.allowedBy(path) === "user") return [];
        const keys = new Set<string>();
        vault.scrubbers(opened).scrubStrong(text, keys, { file: show(path) });
        return [...keys];
      },
    });
  }

  /** A value that the vault knows came from a file, which may be open in this conversation alone. */
  function noteModelsOwn(text: string): void {
    const values = undeclaredIn(text).map(({ value }) => firstWordOf(value));
    records.noteWritten(
      values.filter((value) => !vault.knows(value)),
      Date.now(),
    );
  }

  function refuse(block: Block, turn: Turn, tool: string) {
    const { scrub } = vault.scrubbers();
    host.decide({ kind: "block", summary: scrub(summaryOf(block, show)), turn, facts: { rule: block.rule, tool } });
    return { refuse: scrub(refusalFor(block, show)) };
  }

  function learnProviderKeys(): void {
    for (const provider of new Set(host.models().map((model) => model.provider))) {
      const { apiKey = "", headers = {} } = host.connection(provider) ?? {};
      const entries = Object.entries({ ...headers, [`${provider}.apiKey`]: apiKey });
      vault.learnEntries(entries.map(([key, value]) => ({ key, value })));
    }
  }

  function redactorFor(source: RedactionSource): Redactor {
    const turn =
      source.kind === "tool" ? source.call.turn : source.kind === "request" ? turns.get(source.session.id) : undefined;
    const place = source.kind === "tool" ? `the result of ${source.call.name}` : `outgoing ${source.kind} text`;
    const session = source.kind === "request" ? source.session : turn?.session;
    const { scrub, scrubHistory } = vault.scrubbers(openedIn(session));
    const masked = new Set<string>();
    const from = source.kind === "tool" ? sourceOf(source.call, policy) : undefined;
    const change = (text: string) => (source.kind === "export" ? scrub : scrubHistory)(text, masked, from);
    const seen = seenBy.get(scrubHistory) ?? new WeakMap();
    seenBy.set(scrubHistory, seen);
    const reporting = (redact: Redactor["json"]) => (text: string, parsed?: unknown) => {
      const reported = masked.size;
      const redacted = redact(text, parsed);
      const keys = [...masked].slice(reported);
      if (keys.length > 0) {
        const listed = keys.slice(0, 20).join(", ");
        const facts = { source: source.kind, keys: listed, count: keys.length };
        host.decide({ kind: "redact", summary: `Masked ${listed} in ${place}.`, turn, facts });
      }
      return redacted;
    };
    return { text: reporting(change), json: reporting((body, parsed) => changeStrings(body, change, parsed, seen)) };
  }

  return {
    commands: [guardCommand(host, policy, records)],
    provides: [provide(closedFilesService, { isClosed: (path) => vault.closureOf(path) !== undefined })],
    async turnStarted(turn) {
      turns.set(turn.session.id, turn);
      await (firstSearch ? discovery.search() : searchedOnce());
      learnProviderKeys();
    },
    beforeAttach(written, turn) {
      const path = policy.resolve(written, host.directory);
      const closure = checkerFor(turn.session).closureOf(path);
      return closure && refuse({ rule: "read", path, closure }, turn, "attachment");
    },
    async beforeTool(call) {
      await searchedOnce();
      const { checkCall, textIn } = await loadChecks();
      const { block, named, staging } = checkCall(call, checkerFor(call.turn.session));
      if (block) return refuse(block, call.turn, call.name);
      // The call may move or delete a file after printing it.
      await discovery.settle();
      for (const path of named) vault.learnFile(path);
      if (!call.asked) noteModelsOwn(`${call.turn.lastText ?? ""}\n${textIn(call)}`);
      const staged = staging && (await checkGit(staging, call));
      return staged && refuse(staged, call.turn, call.name);
    },
    async redactor(source) {
      await searchedOnce();
      if (source.kind !== "tool") await discovery.settle();
      else {
        const { call } = source;
        await (NAMES_ITS_FILES.has(call.kind) ? discovery.settle() : discovery.search());
        const named = (await loadChecks()).pathsNamed(call, checkerFor(call.turn.session));
        discovery.visit([call.directory, ...named]);
      }
      return redactorFor(source);
    },
    turnEnded: (turn) => noteModelsOwn(turn.lastText ?? ""),
    sessionClosed(sessionId) {
      turns.delete(sessionId);
    },
    close: discovery.stop,
  };
}
