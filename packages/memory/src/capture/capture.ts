import { relative, resolve } from "node:path";
import {
  EDITING_KINDS,
  GimbalError,
  isFromPerson,
  messageOf,
  type Session,
  type ToolCall,
  type ToolResult,
  type Turn,
} from "@opencode-gimbal/core";
import { getOrSet, isInside, projectRoot } from "@opencode-gimbal/files";
import type { Context } from "../context";
import { describeSaved } from "../describe";
import { pathsMentioned } from "../notes/about-files";
import type { Draft, Saved } from "../notes/notebook";
import { echoesPrivate, splitPrivate } from "../private-text";
import { correctionIn } from "./correction";
import { type Action, describeFix, FixFinder } from "./fixes";
import { addToSummary } from "./summaries";

interface SessionState {
  fixes: FixFinder;
  privatePassages: string[];
  editedInTurn: Set<string>;
  captured: { id: string; text: string }[];
}

/** Writes down what conversations teach. Its own writing is done in the background, and never fails a turn. */
export class Capture {
  readonly #sessions = new Map<string, SessionState>();
  #writing: Promise<unknown> = Promise.resolve();

  constructor(private readonly uses: Context) {}

  /** Resolves once all that was begun is on disk. */
  get finished(): Promise<unknown> {
    return this.#writing;
  }

  async save(draft: Draft): Promise<Saved> {
    const { host, memory } = this.uses;
    return (await memory.notebook.writer())({ ...draft, text: await host.redact(splitPrivate(draft.text).open) });
  }

  /** Saves a model's words, unless they repeat what the person marked as private. */
  async saveFromModel(draft: Draft, { session }: Turn): Promise<Saved> {
    const { host, records } = this.uses;
    if (records.isPrivate(session.rootId)) {
      const history = await host.sessions.transcript(session.rootId);
      const passages = history.flatMap(({ role, text }) => (role === "user" ? splitPrivate(text).passages : []));
      if (echoesPrivate(draft.text, [...passages, ...this.#stateOf(session.rootId).privatePassages]))
        throw new Error("Nothing was saved, because the note repeats text that the user marked as private.");
    }
    return this.#saveIn(session, draft);
  }

  messageReceived(turn: Turn): void {
    const { records, settings } = this.uses;
    const { open, passages } = splitPrivate(turn.text);
    if (passages.length > 0) {
      records.markPrivate(turn.session.rootId);
      const state = this.#stateOf(turn.session.rootId);
      state.privatePassages = state.privatePassages.concat(passages);
    }
    const text = settings.capture && isFromPerson(turn) ? correctionIn(open) : undefined;
    if (text) this.#capture(turn, async () => ({ kind: "correction", text }));
  }

  toolEnded(call: ToolCall, result: ToolResult): void {
    const { memory, records, settings } = this.uses;
    const { session } = call.turn;
    const state = this.#stateOf(session.id);
    for (const action of actionsOf(call, result)) {
      if (action.kind === "edit") state.editedInTurn.add(action.path);
      const fix = state.fixes.see(action);
      if (!fix || !settings.capture || records.isPrivate(session.rootId)) continue;
      this.#capture(call.turn, async () => {
        const text = describeFix(fix, await memory.filter.cleaner());
        const named = pathsMentioned(text).map((path) => inCheckout(call, path) ?? "");
        return { kind: "fix", text, files: [...fix.files, ...named] };
      });
    }
  }

  turnEnded(turn: Turn): void {
    const { memory, records, settings } = this.uses;
    const { id, depth } = turn.session;
    const { editedInTurn } = this.#stateOf(id);
    const changed = [...editedInTurn].join(", ");
    editedInTurn.clear();
    if (!settings.conversations || depth > 0) return;
    this.#inBackground(async () => {
      const clean = await memory.filter.cleaner();
      const answer = records.isPrivate(id) ? {} : { Answered: clean(turn.lastText ?? ""), Changed: clean(changed) };
      const asked = isFromPerson(turn) && !turn.resumed ? clean(turn.text) : "";
      addToSummary(memory.places.conversations, id, { Asked: asked, ...answer });
    });
  }

  /** Keeps the summary that OpenCode has had written anyway. */
  compacted(sessionId: string): void {
    const { host, memory, records, settings } = this.uses;
    if (!settings.conversations || records.isPrivate(sessionId)) return;
    this.#inBackground(async () => {
      if ((await host.sessions.get(sessionId)).depth > 0) return;
      const summary = (await host.sessions.transcript(sessionId)).findLast(({ role }) => role === "summary");
      const text = summary && (await memory.filter.cleaner())(summary.text);
      addToSummary(memory.places.conversations, sessionId, { "Summed up": text });
    });
  }

  /** A deleted conversation takes its summary with it. Its notes stay. */
  deleted(sessionId: string): void {
    this.#inBackground(() =>
      this.uses.memory.forget(sessionId).catch((error) => {
        if (!GimbalError.is(error)) throw error;
      }),
    );
  }

  /** What this conversation has taught, oldest first. */
  capturedIn({ rootId }: Session): SessionState["captured"] {
    return this.#sessions.get(rootId)?.captured ?? [];
  }

  /** With no id, the conversation's last capture. Returns the files. */
  async forget(id: string, session: Session | undefined): Promise<string[]> {
    await this.finished;
    const meant = id || (session && this.capturedIn(session).at(-1)?.id);
    const deleted = meant ? await this.uses.memory.forget(meant) : [];
    for (const state of this.#sessions.values()) state.captured = state.captured.filter((each) => each.id !== meant);
    return deleted;
  }

  release(sessionId: string): void {
    this.#sessions.delete(sessionId);
  }

  async #saveIn(session: Session, draft: Draft): Promise<Saved> {
    const source = draft.shared ? "conversation" : `conversation ${session.rootId}`;
    const saved = await this.save({ ...draft, source });
    // The session knows it already.
    this.uses.records.give(session.id, [saved.id]);
    return saved;
  }

  #capture(turn: Turn, draft: () => Promise<Draft>): void {
    this.#inBackground(async () => {
      const lesson = await draft();
      const saved = await this.#saveIn(turn.session, lesson);
      const text = (await this.uses.memory.notebook.get(saved.id))?.text ?? "";
      this.#stateOf(turn.session.rootId).captured.push({ id: saved.id, text });
      const from = lesson.kind === "fix" ? "a command that was mended" : "what you said";
      const summary = `${describeSaved(saved)}, from ${from}. "/forget ${saved.id}" deletes it.`;
      this.uses.host.decide({
        kind: "capture",
        summary,
        turn,
        notice: "info",
        facts: { notes: JSON.stringify([saved.id]) },
      });
    });
  }

  #inBackground(work: () => Promise<unknown>): void {
    const { host } = this.uses;
    this.#writing = this.#writing.then(work).catch((error) => {
      const summary = `Memory could not save what this conversation taught. ${messageOf(error)}`;
      host.decide({ kind: "fault", summary, notice: "warning", onceKey: "save" });
    });
  }

  #stateOf(sessionId: string): SessionState {
    return getOrSet(this.#sessions, sessionId, () => ({
      fixes: new FixFinder(),
      privatePassages: [],
      editedInTurn: new Set<string>(),
      captured: [],
    }));
  }
}

function actionsOf(call: ToolCall, { failed, exitCode, text }: ToolResult): Action[] {
  if (failed) return [];
  if (call.command && exitCode !== undefined)
    return [{ kind: "command", command: call.command, exitCode, output: text }];
  const paths = EDITING_KINDS.includes(call.kind) ? call.paths.flatMap((path) => inCheckout(call, path) ?? []) : [];
  return paths.map((path) => ({ kind: "edit", path }));
}

/** The path from the root of the checkout, which is the same in every worktree. */
function inCheckout({ directory }: ToolCall, written: string): string | undefined {
  const [folder, path] = [projectRoot(directory), resolve(directory, written)];
  return isInside({ path, folder }) ? relative(folder, path) : undefined;
}
