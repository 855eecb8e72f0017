import type { NoticeLevel } from "@opencode-gimbal/core";
import { HOME, type ToServer } from "../tui/messages";
import type { Runtime } from "./runtime";

const MOST_WATCHED = 8;
const MOST_HELD = 10;
const REDRAW_DELAY_MS = 80;
/** Other processes spend too, and cooldowns end with no event. */
const REDRAW_EVERY_MS = 5000;

/** The server's end of the line to the TUI. It does no work until a TUI asks for a view. */
export class TuiLink {
  readonly #watched = new Map<string, string | undefined>();
  #held: { level: NoticeLevel; text: string }[] | undefined = [];
  #soon: NodeJS.Timeout | undefined;
  #regularly: NodeJS.Timeout | undefined;

  constructor(private readonly runtime: Runtime) {}

  get attached(): boolean {
    return this.#watched.size > 0;
  }

  receive({ view }: ToServer): void {
    this.#watched.delete(view);
    this.#watched.set(view, undefined);
    const [oldest] = this.#watched.keys();
    if (this.#watched.size > MOST_WATCHED && oldest !== undefined) this.#watched.delete(oldest);
    this.#regularly ??= setInterval(() => this.refresh(), REDRAW_EVERY_MS).unref();
    this.release();
    this.refresh();
  }

  notice(level: NoticeLevel, text: string): void {
    if (!this.#held) this.runtime.line.toTui({ type: "notice", level, text });
    else this.#held = [...this.#held, { level, text }].slice(-MOST_HELD);
  }

  /** A command's answer: in a dialog, or as a notice where the TUI half is not installed. */
  reply(reply: { sessionId: string; title: string; text: string }): void {
    this.runtime.line.toTui(
      this.attached ? { type: "reply", ...reply } : { type: "notice", level: "info", text: reply.text },
    );
  }

  /** Shows the notices that came before anyone was looking, as one, since a toast replaces the one before. */
  release(): void {
    const held = this.#held ?? [];
    this.#held = undefined;
    const worst = held.find(({ level }) => level === "error") ?? held[0];
    if (worst) this.notice(worst.level, held.map(({ text }) => text).join("\n"));
  }

  refresh(): void {
    if (!this.attached || this.runtime.closed.aborted) return;
    this.#soon ??= setTimeout(() => {
      this.#soon = undefined;
      this.runtime.inBackground("drawing", () => this.#draw());
    }, REDRAW_DELAY_MS).unref();
  }

  close(): void {
    clearTimeout(this.#soon);
    clearInterval(this.#regularly);
  }

  async #draw(): Promise<void> {
    const { conversations, pipeline, line } = this.runtime;
    await this.runtime.ready();
    for (const [view, drawn] of [...this.#watched]) {
      const conversation = view === HOME ? undefined : await conversations.get(view).catch(() => undefined);
      const panels = pipeline.allNow("panel", conversation?.session);
      const stamp = JSON.stringify(panels);
      if (stamp === drawn) continue;
      this.#watched.set(view, stamp);
      line.toTui({ type: "panels", view, panels });
    }
  }
}
