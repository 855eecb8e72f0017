import { relative } from "node:path";
import type { Hooks, Host, RedactionSource, Redactor, Turn } from "@opencode-gimbal/core";
import { createDiscovery } from "./learn/discovery";
import { createVault } from "./learn/vault";
import { createPathPolicy, isInside } from "./paths/path-policy";
import { type Block, refusalFor, summaryOf } from "./refusals";
import type { GuardSettings } from "./schema";
import { type ChangeBody, growingBody } from "./scrub/growing-body";
import { changeStrings } from "./scrub/request-body";

const INCOMPLETE = {
  time: "The search for secret files is taking longer than guardEnv.discoverySeconds, so requests go on without it. Until it ends, values in files that it has not reached are masked only once a tool names the file.",
  size: "This project has over 100,000 folders, so the deepest were not searched for secret files. Their values are masked only once a tool names the file.",
};

/** Tools that read only the files that they name. Any other may show a file that is new. */
const NAMES_ITS_FILES = new Set(["read", "write", "edit", "patch", "list"]);

const MOST_BODIES_KEPT = 16;

export function createGuard(host: Host, settings: GuardSettings, env = process.env): Hooks {
  const { project } = host;
  const show = (path: string) => (isInside(path, project) ? relative(project, path) : path);
  const warn = (onceKey: string, summary: string) =>
    host.decide({ kind: "limit", summary, notice: "warning", onceKey });
  const policy = createPathPolicy({ ...settings, project, env });
  const vault = createVault({
    policy,
    project,
    onTooMany: () =>
      warn("many", "Over 20,000 secrets were found, and the rest are not masked. Put test data under guardEnv.allow."),
    onTooLarge: (path) =>
      warn(path, `${show(path)} is over 1 MB. It is closed to the agent, but its values are not masked elsewhere.`),
  });
  const discovery = createDiscovery({
    project,
    env,
    policy,
    vault,
    waitMs: settings.discoverySeconds * 1000,
    onIncomplete: (why) => warn(why, INCOMPLETE[why]),
  });
  const turns = new Map<string, Turn>();
  let firstSearch: Promise<void> | undefined;
  const searchedOnce = () => {
    firstSearch ??= discovery.search().catch((error) => {
      firstSearch = undefined;
      throw error;
    });
    return firstSearch;
  };

  // The shell parser is most of this package, and a turn without tools never needs it.
  let checks: Promise<typeof import("./check-call")> | undefined;
  const loadChecks = () => {
    checks ??= import("./check-call");
    return checks;
  };
  const checker = { policy, vault, env };

  const bodies = new Map<string, { scrub: unknown; changeBody: ChangeBody }>();
  /** What was settled under other secrets must be looked at again. */
  function bodyChanger(sessionId: string, scrub: unknown): ChangeBody {
    const kept = bodies.get(sessionId);
    const entry = kept && kept.scrub === scrub ? kept : { scrub, changeBody: growingBody() };
    bodies.delete(sessionId);
    bodies.set(sessionId, entry);
    const [oldest = ""] = bodies.keys();
    if (bodies.size > MOST_BODIES_KEPT) bodies.delete(oldest);
    return entry.changeBody;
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
    const { scrub, scrubHistory } = vault.scrubbers();
    const masked = new Set<string>();
    const change = (text: string) => (source.kind === "request" ? scrubHistory : scrub)(text, masked);
    const reporting = (redact: (text: string) => string) => (text: string) => {
      const reported = masked.size;
      const redacted = redact(text);
      const keys = [...masked].slice(reported);
      if (keys.length > 0) {
        const listed = keys.slice(0, 20).join(", ");
        const facts = { source: source.kind, keys: listed, count: keys.length };
        host.decide({ kind: "redact", summary: `Masked ${listed} in ${place}.`, turn, facts });
      }
      return redacted;
    };
    const changeBody = source.kind === "request" ? bodyChanger(source.session.id, scrub) : changeStrings;
    return { text: reporting(change), json: reporting((body) => changeBody(body, change)) };
  }

  return {
    async turnStarted(turn) {
      turns.set(turn.session.id, turn);
      await (firstSearch ? discovery.search() : searchedOnce());
      learnProviderKeys();
    },
    beforeAttach(written, turn) {
      const path = policy.resolve(written, host.directory);
      return vault.isClosed(path) ? refuse({ rule: "read", path }, turn, "attachment") : undefined;
    },
    async beforeTool(call) {
      await searchedOnce();
      const { block, named } = (await loadChecks()).checkCall(call, checker);
      if (block) return refuse(block, call.turn, call.name);
      // The call may move or delete a file after printing it.
      await discovery.settle();
      for (const path of named) vault.learnFile(path);
      return undefined;
    },
    async redactor(source) {
      await searchedOnce();
      if (source.kind !== "tool") await discovery.settle();
      else {
        const { call } = source;
        await (NAMES_ITS_FILES.has(call.kind) ? discovery.settle() : discovery.search());
        await discovery.visit([call.directory, ...(await loadChecks()).pathsNamed(call, checker)]);
      }
      return redactorFor(source);
    },
    sessionClosed(sessionId) {
      turns.delete(sessionId);
      bodies.delete(sessionId);
    },
    close: () => discovery.stop(),
  };
}
