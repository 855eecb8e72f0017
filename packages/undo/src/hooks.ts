import { join, resolve } from "node:path";
import {
  currentJob,
  EDITING_KINDS,
  type FeatureStart,
  fenceService,
  type Hooks,
  provide,
  type ToolCall,
  type Turn,
} from "@opencode-gimbal/core";
import { dataFolder, expandHome, getOrSet, isInside, realPath } from "@opencode-gimbal/files";
import type { Calls } from "./calls";
import type { FenceProblem } from "./fence/fence";
import { asksForFence, type UndoSettings } from "./schema";

/** A turn that lasts this long is likely to run a command, and the copy is made while the model thinks. */
const PREPARE_AFTER_MS = 1500;
const SLOW_COPY_MS = 3000;
const ASKING_POLL_MS = 500;
const HARMLESS_TOOL =
  /^(?:question|todo\w*|skill|websearch|codesearch|lsp|plan_\w+|invalid|memory\w*|team\w*|council\w*|execute)$/;
const REFUSED_WRITE = /Read-only file system|EROFS|os error 30/i;
const FENCE_NOTE =
  "Gimbal's fence makes everything outside the project read-only to your shell, apart from temporary folders and caches. Work inside the project, or ask the user to add the folder to undo.writable.";

const mayChange = ({ kind, name }: ToolCall) =>
  kind === "shell" || EDITING_KINDS.includes(kind) || (kind === "other" && !HARMLESS_TOOL.test(name));

export function startUndo({ host, settings, broken }: FeatureStart<UndoSettings>, env = process.env): Hooks {
  const copies = realPath(join(dataFolder(env), "undo"));
  const isFenceAskedFor = asksForFence({ settings, broken });
  const isFenceWanted = isFenceAskedFor || (settings.fence === undefined && currentJob(env) !== undefined);
  /** By conversation, the person's turn, under which its subagents' changes go too. */
  const turns = new Map<string, Turn>();
  const directories = new Map<string, string>();
  const asking = new Map<string, NodeJS.Timeout>();
  const fences = new Map<string, string[]>();
  let problem: Promise<FenceProblem | undefined> | undefined;
  let opening: Promise<Calls> | undefined;
  let calls: Calls | undefined;

  // A turn that only reads loads none of this.
  async function open(): Promise<Calls> {
    const [{ Calls }, { openJournal }] = await Promise.all([import("./calls"), import("./keep/journal")]);
    calls = new Calls(host, await openJournal(env), settings, env);
    return calls;
  }
  function opened(): Promise<Calls> {
    opening ??= open().catch((error) => {
      opening = undefined;
      throw error;
    });
    return opening;
  }

  /** Throws where the person asked for a fence that cannot be had. */
  async function fenceAt(directory: string): Promise<string[] | undefined> {
    if (!isFenceWanted) return undefined;
    const { fenceFor, fenceProblem } = await import("./fence/fence");
    problem ??= fenceProblem(env);
    const found = await problem;
    if (found && isFenceAskedFor) {
      problem = undefined;
      throw new Error(`undo.fence is on, but ${found.cause} ${found.fix}`);
    }
    return found ? undefined : getOrSet(fences, directory, () => fenceFor(directory, settings, env));
  }

  async function refusalOf(call: ToolCall): Promise<string | undefined> {
    const isInCopies = (path: string) => isInside({ path, folder: copies });
    const OUT_OF_REACH = "undo's copies are the user's alone. Ask the user to run gimbal undo.";
    if (!mayChange(call)) {
      const paths = call.paths.map((path) => realPath(resolve(call.directory, expandHome(path, env))));
      return paths.some(isInCopies) ? OUT_OF_REACH : undefined;
    }
    const reach = (await import("./reach")).reachOf(call, env);
    const reaches = reach.named.some(
      ({ path, action, isPartial }) =>
        isInCopies(path) || (action === "remove" && !isPartial && isInside({ path: copies, folder: path })),
    );
    const runsUndo = reach.commands.some(
      ({ name, args }) =>
        /(?:^| )gimbal undo\b(?!.* --list)/.test([name, ...args].join(" ")) && /^(?:gimbal|npx|pnpm|bunx)$/.test(name),
    );
    if (reaches || runsUndo) return OUT_OF_REACH;
    const ready = reach.onlyReads ? undefined : await opened();
    if (call.kind === "shell") await fenceAt(call.turn.session.directory);
    directories.set(call.turn.session.id, call.turn.session.directory);
    const summary = "Undo is copying this project's files before the command runs. Only new and large files take long.";
    const slow = setTimeout(
      () => host.decide({ kind: "wait", summary, turn: call.turn, notice: "info", onceKey: "slow" }),
      SLOW_COPY_MS,
    );
    return Promise.resolve(ready?.before(call, reach, turns.get(call.turn.session.rootId) ?? call.turn)).finally(() =>
      clearTimeout(slow),
    );
  }

  const stopAsking = (sessionId: string) => clearInterval(asking.get(sessionId)) ?? asking.delete(sessionId);

  return {
    provides: [provide(fenceService, { prefixAt: fenceAt })],
    // A fault elsewhere stops the work only where it could let a command past the fence.
    isEnforcing: () => isFenceAskedFor,
    turnStarted(turn) {
      if (turn.session.depth > 0) return;
      turns.set(turn.session.id, turn);
      const prepare = () =>
        opened()
          .then((ready) => ready.historyAt(turn.session.directory).refresh({ needsLarge: () => true }))
          .catch(() => {});
      const timer = setTimeout(prepare, PREPARE_AFTER_MS).unref();
      turn.signal.addEventListener("abort", () => clearTimeout(timer));
    },
    async beforeTool(call) {
      const why = await refusalOf(call).catch(({ message }: Error) =>
        message.startsWith("undo.fence")
          ? message
          : `undo could not keep a copy of the project (${message}). The user can free some space, or set undo.enabled to false.`,
      );
      if (why === undefined) return;
      host.decide({ kind: "block", summary: `Refused a call: ${why}`, turn: call.turn, notice: "warning" });
      return { refuse: `Gimbal refused this call: ${why}` };
    },
    ...(isFenceWanted && { shellPrefix: (call: ToolCall) => fenceAt(call.turn.session.directory) }),
    async afterTool(call, { text }) {
      stopAsking(call.turn.session.id);
      // What could not be noted now is noted before the next call, or that call is refused.
      const loss = await calls?.after(call).catch(() => undefined);
      const summary = loss && (await host.redact(loss));
      if (summary) host.decide({ kind: "loss", summary, turn: call.turn, notice: "warning" });
      const wasFenced =
        call.kind === "shell" &&
        fences.size > 0 &&
        (REFUSED_WRITE.test(text) || (process.platform === "darwin" && /not permitted/i.test(text)));
      const lines = [summary && `Gimbal: ${summary} Tell the user.`, wasFenced && FENCE_NOTE].filter(Boolean);
      return lines.length > 0 ? { append: lines.join("\n") } : undefined;
    },
    activity({ name, sessionId }) {
      if (!name.startsWith("permission.")) return;
      stopAsking(sessionId);
      if (name === "permission.asked")
        asking.set(sessionId, setInterval(() => calls?.whileAsking().catch(() => {}), ASKING_POLL_MS).unref());
    },
    menu: (session) => [
      {
        title: "Undo a turn",
        detail: "files, branches and stashes",
        pick: async () =>
          (await import("./menu")).undoDialog((await opened()).historyAt(session?.directory ?? host.directory)),
      },
    ],
    sessionClosed(sessionId) {
      const directory = directories.get(sessionId);
      if (directory) calls?.release(directory);
      for (const byId of [turns, directories]) byId.delete(sessionId);
    },
    close() {
      for (const sessionId of asking.keys()) stopAsking(sessionId);
      return calls?.close();
    },
  };
}
