import { isRecord, isVirtual, type ModelChoice, type ModelId } from "@opencode-gimbal/core";
import { type Models, sameChoice } from "../runtime/models";
import type { TurnState } from "../runtime/turn-state";
import { HOME, type ToServer } from "../tui/messages";
import { type Context, toChoice, toRef } from "./context";

interface Detour {
  selected: ModelChoice;
  placed: ModelChoice;
}

/**
 * OpenCode 2 keeps one model per session, so a move lasts until it is undone. The person's selection is noted in
 * OpenCode's storage meanwhile, which lets a later process undo a move that a killed one left behind.
 */
export class Steering {
  /** The session that a TUI showed last. */
  #shown: string | undefined;
  /** `/new` copies the model that a session is on into the next one, also when it is there by a move of ours. */
  #left: { detour: Promise<Detour | undefined>; atMs: number } | undefined;

  constructor(
    private readonly context: Context,
    private readonly models: Models,
  ) {}

  /** What the person selected for this session, whatever it is on now. */
  async selection(sessionID: string): Promise<{ agent: string; selected: ModelChoice; placed: ModelChoice }> {
    const { models } = this;
    const [session, stored] = await Promise.all([
      this.context.session.get({ sessionID }),
      this.#detourOf(sessionID),
      models.load(),
    ]);
    const agent = session.agent ?? "build";
    const placed = session.model
      ? toChoice(session.model)
      : (models.ofAgent(agent) ?? { model: models.defaultModel ?? "" });
    if (placed.model === "") throw new Error("OpenCode names no model for this session.");
    const detour =
      stored ?? (session.parentID ? undefined : await this.#inherit(sessionID, Number(session.time.created), placed));
    const lost = session.model || models.ofAgent(agent) ? undefined : models.lostDefault(agent);
    return {
      agent,
      placed,
      selected: detour && sameChoice(detour.placed, placed) ? detour.selected : (lost ?? placed),
    };
  }

  async move(turnState: TurnState, to: ModelChoice): Promise<void> {
    const sessionID = turnState.turn.session.id;
    const detour: Detour = { selected: turnState.now.selected, placed: to };
    await this.context.storage.set(keyOf(sessionID), JSON.parse(JSON.stringify(detour)));
    await this.context.session.switchModel({ sessionID, model: toRef(to) });
    turnState.placedOn(to);
  }

  /**
   * Puts the session back on the person's selection, unless they have picked another since. Each switch adds a line to
   * the transcript, so a routed session that a TUI shows stays where it is: our status line says that it is on Auto.
   */
  async restore(sessionID: string): Promise<void> {
    if (!(await this.#detourOf(sessionID))) return;
    const { selected, placed } = await this.selection(sessionID);
    if (isVirtual(selected.model) && !isVirtual(placed.model) && sessionID === this.#shown) return;
    if (!sameChoice(selected, placed)) await this.context.session.switchModel({ sessionID, model: toRef(selected) });
    await this.context.storage.remove(keyOf(sessionID));
  }

  /** Follows what the person does in the TUI. */
  async follow({ type, view }: ToServer): Promise<void> {
    if (type === "picked" && view === HOME) this.#left = undefined;
    else if (type === "picked") await this.context.storage.remove(keyOf(view));
    if (type !== "watch") return;
    if (view === HOME && this.#shown)
      this.#left = { detour: this.#detourOf(this.#shown).catch(() => undefined), atMs: Date.now() };
    this.#shown = view === HOME ? undefined : view;
  }

  /** What the person selected, when the TUI's picker shows `picker`. */
  async selectionBehind(view: string, picker: ModelId): Promise<ModelId> {
    const detour = await (view === HOME ? this.#left?.detour : this.#detourOf(view));
    return detour?.placed.model === picker ? detour.selected.model : picker;
  }

  async #detourOf(sessionId: string): Promise<Detour | undefined> {
    const stored = await this.context.storage.get(keyOf(sessionId));
    return isRecord(stored) ? (stored as unknown as Detour) : undefined;
  }

  async #inherit(sessionId: string, createdAtMs: number, placed: ModelChoice): Promise<Detour | undefined> {
    const left = this.#left;
    if (!left || createdAtMs < left.atMs) return undefined;
    const earlier = await left.detour;
    const detour = earlier?.placed.model === placed.model ? { selected: earlier.selected, placed } : undefined;
    if (detour) await this.context.storage.set(keyOf(sessionId), JSON.parse(JSON.stringify(detour)));
    this.#left = undefined;
    return detour;
  }
}

function keyOf(sessionId: string): string {
  return `detour/${sessionId}`;
}
