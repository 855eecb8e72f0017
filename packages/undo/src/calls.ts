import { dirname, resolve, sep } from "node:path";
import { bestEffort, type Host, type Store, type ToolCall, type Turn } from "@opencode-gimbal/core";
import { getOrSet, homeFolder, isInside, isRunning, projectRoot, realPath, tryGit } from "@opencode-gimbal/files";
import { gitCall } from "@opencode-gimbal/processes/script";
import { namesOf, someOf, uncopiedLine } from "./describe";
import { Keeper } from "./keep/keeper";
import { isSmall, MOST_NAMED_FILES, treeAt } from "./keep/named";
import { type Change, pathsOf } from "./keep/state";
import { lossesIn, pushesIn } from "./losses";
import { destroys, isFolder, type Reach, withContents } from "./reach";
import { finishUndo, History } from "./restore/history";
import type { UndoSettings } from "./schema";

const HOW_TO_ALLOW =
  "The user can allow it by adding the path to undo.exclude in gimbal.jsonc, or by raising undo.maxGb.";
const LEFT_RUNNING = /(?<![&>|])&(?=[\s);]|$)|\b(?:nohup|setsid|disown)\b/;

/** Turns the options of `git clean` that hide its list, or wait for an answer, into `-n`. */
const notQuiet = (option: string) =>
  option.replace(/(?<=^-[a-zA-Z]*)[qi]|^--(?:quiet|interactive)$/g, (found) => (found.length > 1 ? "-n" : "n"));

/** Unlike a file tool, it may change more than the paths that it names. */
const isCommand = ({ kind }: ToolCall) => kind === "shell" || kind === "other";

interface Running {
  keeper: Keeper;
  record: number;
  named: string[];
  reach: Reach;
}

/** Looks at the checkout before and after each tool call that may change it. */
export class Calls {
  readonly #keepers = new Map<string, Keeper>();
  readonly #roots = new Map<string, string>();
  readonly #running = new Map<ToolCall, Running>();
  /** The records of turns that have left a command running. */
  readonly #lingering = new Set<number>();

  constructor(
    private readonly host: Host,
    private readonly store: Store,
    private readonly settings: UndoSettings,
    private readonly env: NodeJS.ProcessEnv,
  ) {}

  historyAt(directory: string): History {
    return new History(this.#keeperAt(directory));
  }

  /** `turn` is the person's, also for a subagent's call. Returns why the call may not run, if it may not. */
  before(call: ToolCall, reach: Reach, turn: Turn): Promise<string | undefined> {
    const keeper = this.#keeperAt(call.turn.session.directory);
    const { journal } = keeper;
    return journal.locked(async () => {
      await finishUndo(keeper);
      const { named, tooMany } = this.#beyondTree(call, reach, keeper);
      if (tooMany)
        return `${tooMany} holds over 50,000 files, too many for undo to keep. The user can allow it by adding the path to undo.exclude in gimbal.jsonc.`;
      const known = journal.records("turn = ?", turn.id)[0]?.id;
      const isUnchanged = (path: string) => !(known && journal.changeIn(known, path));
      const isAtRisk = (path: string) => isCommand(call) || pathsOf(reach.named).includes(path);
      await keeper.look({ named, needsLarge: (path) => isUnchanged(path) && isAtRisk(path) });

      const unkept = [...keeper.uncopied].flatMap(([path, size]) => (isUnchanged(path) ? { path, size } : []));
      const doomed = await this.#doomed(unkept, reach, keeper);
      if (doomed.length > 0)
        return `it would destroy ${uncopiedLine(doomed, keeper.repository)}, of which undo has no room for a copy. ${HOW_TO_ALLOW}`;
      if (unkept.length > 0 && isCommand(call)) {
        const summary = `Undo has no copy of ${uncopiedLine(unkept, keeper.repository)}: too large for undo.maxGb or the disk, or unreadable.`;
        this.host.decide({ kind: "limit", summary, turn: call.turn, notice: "warning", onceKey: keeper.root });
      }

      // What a killed or a background command does from now on cannot be told from this turn's work.
      for (const { id, worker } of journal.records("worker IS NOT NULL"))
        if (!worker || !isRunning(worker)) journal.set(id, "worker", null);
      const record = known ?? journal.begin("turn", { session: turn.session.rootId, turn: turn.id });
      if (call.input.background === true || LEFT_RUNNING.test(call.command ?? "")) this.#lingering.add(record);
      this.#running.set(call, { keeper, record, named, reach });
      this.#noteRunning(keeper, record);
      return undefined;
    });
  }

  /** Notes what the call changed. Returns a line on what it destroyed, if only undo can bring that back. */
  async after(call: ToolCall): Promise<string | undefined> {
    const running = this.#running.get(call);
    if (!running) return undefined;
    const { keeper, record, named, reach } = running;
    const { journal, repository } = keeper;
    const changes = await journal.locked(async () => {
      const only = isCommand(call) || this.#running.size > 1 ? undefined : pathsOf(reach.named);
      try {
        return await keeper.look({ record, named, only });
      } catch (error) {
        this.#lingering.add(record);
        throw error;
      } finally {
        this.#running.delete(call);
        this.#noteRunning(keeper, record);
      }
    });
    if (!isCommand(call)) return undefined;

    // What the turn made or changed earlier is not the person's loss.
    const isFirst = ({ path, before }: Change) => journal.changeIn(record, path)?.before?.stamp === before?.stamp;
    const gitCalls = reach.commands.map(gitCall);
    const popsStash = gitCalls.some(({ verb, rest }) => verb === "stash" && /^(?:pop|branch)$/.test(rest[0] ?? ""));
    const hasPush = gitCalls.some(({ verb }) => verb === "push");
    const pushes = await pushesIn(changes, repository, hasPush);
    const earlier = pushes.length > 0 ? (journal.records("id = ?", record)[0]?.pushes ?? []) : undefined;
    if (earlier) journal.set(record, "pushes", [pushes.map(({ command }) => command), earlier].flat().join("\n"));
    const mine = changes.filter((change) => isFirst(change) && !(popsStash && change.path === "refs/stash"));
    const lost = [...(await lossesIn(mine, repository)), ...pushes.map(({ name }) => name)];
    if (lost.length === 0) return undefined;
    const unkept = pathsOf(mine.filter(({ before }) => before?.kind === "file" && !before.content));
    const way =
      unkept.length > 0
        ? `Undo has no copy of ${namesOf(unkept, repository)}.`
        : `A copy is kept, and "gimbal undo ${record}" puts it back.`;
    return `That ${call.kind === "shell" ? "command" : "call"} deleted or replaced ${someOf(lost)}, which git cannot bring back. ${way}`;
  }

  /** While a call waits for the person's permission, what changes is the person's own work. */
  async whileAsking(): Promise<void> {
    const [only, other] = this.#running.values();
    if (!only || other) return;
    const { keeper, record, named } = only;
    await keeper.journal.locked(() => keeper.look({ record, named, only: [] }));
  }

  /** Stops following a checkout other than OpenCode's own, such as a team member's. */
  release(directory: string): void {
    const root = realPath(projectRoot(directory));
    if (root === realPath(this.host.checkout) || [...this.#running.values()].some(({ keeper }) => keeper.root === root))
      return;
    this.#keepers.get(root)?.close();
    this.#keepers.delete(root);
  }

  async close(): Promise<void> {
    for (const keeper of this.#keepers.values()) keeper.close();
    // A look that is under way must let go of its lock while the journal is open.
    await Promise.allSettled([...this.#keepers.values()].map(({ journal }) => journal.idle()));
    for (const { keeper, record } of this.#running.values()) bestEffort(() => keeper.journal.set(record, "worker", 0));
    this.store.close();
  }

  #keeperAt(directory: string): Keeper {
    // The agent may remove the `.git` that marks the root, or make one further down.
    const root = getOrSet(this.#roots, directory, () => realPath(projectRoot(directory)));
    return getOrSet(this.#keepers, root, () => new Keeper(root, this.store, this.settings, this.env));
  }

  /** So that a kill in the middle of a call does not hide whose changes these were. */
  #noteRunning({ journal }: Keeper, record: number): void {
    const calls = [...this.#running.values()].filter((running) => running.record === record);
    journal.set(record, "worker", calls.length > 0 ? process.pid : this.#lingering.has(record) ? 0 : null);
    journal.set(record, "named", JSON.stringify(calls.flatMap(({ named }) => named)));
  }

  /** The paths that the call may change and that the followed tree does not cover. */
  #beyondTree(
    call: ToolCall,
    { named }: Reach,
    { root, leftOut, repository }: Keeper,
  ): { named: string[]; tooMany?: string } {
    const paths = new Set<string>();
    const isTooWide = (path: string) =>
      isInside({ path: realPath(homeFolder(this.env)), folder: path }) || dirname(dirname(path)) === dirname(path);
    for (const { path, action, isPartial } of named) {
      if (!/^(?:use|append|overwrite|remove)$/.test(action) || leftOut.isExcluded(path) || path === root) continue;
      if (isInside({ path, folder: root })) {
        // A person can have edited a file in a folder that an install makes.
        if (call.kind !== "shell" && !repository.holds(path) && !isFolder(path)) paths.add(path);
      } else if (!isFolder(path)) paths.add(action === "use" ? path : withContents(path));
      else if (action === "remove") {
        if (treeAt(path, MOST_NAMED_FILES)) paths.add(withContents(path));
        else if (!isPartial) return { named: [], tooMany: path };
      } else if (!isTooWide(path) && !root.startsWith(path + sep) && isSmall(path)) paths.add(withContents(path));
    }
    return { named: [...paths] };
  }

  /** Those of the files without a copy that the call plainly destroys. */
  async #doomed(files: { path: string; size: number }[], { named, commands }: Reach, { repository }: Keeper) {
    if (files.length === 0) return files;
    const targets = [...named];
    for (const { verb, rest, directory } of commands.map(gitCall)) {
      if (verb !== "clean" || rest.some((word) => /^-[a-zA-Z]*n|^--dry-run/.test(word))) continue;
      const env = { ...repository.place.env, LC_ALL: "C" };
      const { stdout } = await tryGit({ directory, env }, "clean", "--dry-run", ...rest.map(notQuiet));
      for (const [, path = ""] of stdout.matchAll(/^Would remove (.+)$/gm))
        targets.push({ path: resolve(realPath(directory), path), action: "remove" });
    }
    return files.filter(({ path }) => targets.some((target) => destroys(target, path)));
  }
}
