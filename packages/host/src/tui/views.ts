import type { Panel, PanelLine, Tone } from "@opencode-gimbal/core";
import { printable } from "@opencode-gimbal/core";
import type { Solid } from "./solid";

const ASK_AGAIN_MS = 3000;
const RENEW_EVERY = 10;

/** Draws the server's panels. It knows nothing of any feature, or of the line that it runs on. */
export class Views {
  readonly #panels: () => ReadonlyMap<string, readonly Panel[]>;
  readonly #setPanels: (panels: ReadonlyMap<string, readonly Panel[]>) => void;
  readonly #timer: NodeJS.Timeout;
  #current: string | undefined;

  constructor(
    private readonly solid: Solid,
    private readonly colorOf: (tone: Tone) => unknown,
    private readonly watch: (view: string) => void,
  ) {
    [this.#panels, this.#setPanels] = solid.createSignal<ReadonlyMap<string, readonly Panel[]>>(new Map());
    // The server may not have been listening yet, or may have been reloaded since.
    let ticks = 0;
    this.#timer = setInterval(() => {
      const view = this.#current;
      if (view !== undefined && (++ticks % RENEW_EVERY === 0 || !this.#panels().has(view))) watch(view);
    }, ASK_AGAIN_MS).unref();
  }

  receive(view: string, panels: readonly Panel[]): void {
    this.#setPanels(new Map(this.#panels()).set(view, panels));
  }

  close(): void {
    clearInterval(this.#timer);
  }

  sidebar(view: () => string): unknown {
    return this.#live("box", { flexDirection: "column", gap: 1 }, view, (panels) =>
      panels
        .filter(({ lines }) => lines.length > 0)
        .map(({ title, lines }) => {
          const heading = this.solid.jsx("text", {
            fg: this.colorOf("normal"),
            children: this.solid.jsx("b", { children: printable(title) }),
          });
          return this.solid.jsx("box", {
            flexDirection: "column",
            children: [heading, ...lines.map((line) => this.#line(line))],
          });
        }),
    );
  }

  /** The panels' brief forms, on one line. */
  brief(view: () => string): unknown {
    return this.#live("box", { flexDirection: "row", flexShrink: 1, overflow: "hidden" }, view, (panels) => {
      const briefs = panels.flatMap(({ brief }) => (brief?.length ? [brief] : []));
      const line = briefs.flatMap(
        (brief, index): PanelLine => (index === 0 ? brief : [{ text: " · ", tone: "muted" }, ...brief]),
      );
      return line.length === 0 ? [] : [this.#line(line, "none")];
    });
  }

  #live(tag: string, style: object, view: () => string, draw: (panels: readonly Panel[]) => unknown[]): unknown {
    this.solid.createEffect(() => {
      this.#current = view();
      this.watch(this.#current);
    });
    const children = () => draw(this.#panels().get(view()) ?? []);
    return this.solid.jsx(tag, {
      ...style,
      get children() {
        return children();
      },
    });
  }

  #line(line: PanelLine, wrapMode = "word"): unknown {
    const pieces = line.map(({ text, tone = "normal" }) =>
      this.solid.jsx("span", { style: { fg: this.colorOf(tone) }, children: printable(text) }),
    );
    return this.solid.jsx("text", { wrapMode, children: pieces.length > 0 ? pieces : " " });
  }
}

export function printableLines(text: string): string {
  return text.split(/\r?\n/).map(printable).join("\n");
}
