import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { Sandbox } from "@opencode-gimbal/mock-provider/sandbox";
import { until } from "./until";

export interface TuiOptions {
  /** 160 unless given; the sidebar shows from about 150. */
  columns?: number;
  rows?: number;
  /** More arguments for `opencode`, such as `--continue`. */
  args?: string[];
  directory?: string;
}

export interface Tui {
  type(text: string): Promise<void>;
  /** Keys by their tmux names: `Enter`, `Escape`, `C-c`, `Down`. */
  keys(...names: string[]): Promise<void>;
  /** Types, waits until the text shows, and presses Enter. */
  submit(text: string): Promise<void>;
  /** With `colours`, escape sequences are kept. */
  screen(options?: { colours?: boolean }): Promise<string>;
  /** Resolves with the screen once it shows `expected`. */
  waitFor(expected: string | RegExp | ((screen: string) => boolean), timeoutMs?: number): Promise<string>;
  resize(columns: number, rows: number): Promise<void>;
  close(): Promise<void>;
}

/** A key that follows Escape too closely is read as that key with Alt, and both are lost. */
const PAUSE_AFTER_ESCAPE_MS = 250;

let opened = 0;

/** Starts `command` under a tmux server of its own. */
export async function openTui(sandbox: Sandbox, command: string[], options: TuiOptions): Promise<Tui> {
  const { columns = 160, rows = 45, args = [], directory } = options;
  const socket = join(sandbox.home, `tmux-${opened++}`);
  const env = { LANG: "C.UTF-8", COLORTERM: "truecolor", TERM: "xterm-256color" };
  async function tmux(...words: string[]): Promise<string> {
    const result = await sandbox.exec("tmux", ["-u", "-f", "/dev/null", "-S", socket, ...words], { directory, env });
    if (result.exitCode !== 0) throw new Error(`tmux ${words[0]} failed: ${result.stderr}`);
    return result.stdout;
  }
  const size = (width: number, height: number) => ["-x", String(width), "-y", String(height)];
  const pid = Number(
    await tmux("new-session", "-d", "-P", "-F", "#{pane_pid}", ...size(columns, rows), "env", ...command, ...args),
  );

  const tui: Tui = {
    // tmux takes a final semicolon for the end of its own command.
    type: async (text) => void (await tmux("send-keys", "-l", "--", text.replace(/;$/, "\\;"))),
    async keys(...names) {
      await tmux("send-keys", ...names);
      if (names.at(-1) === "Escape") await sleep(PAUSE_AFTER_ESCAPE_MS);
    },
    async submit(text) {
      const squeezed = (screen: string) => screen.replace(/[\s┃│]/g, "");
      const count = (screen: string) => squeezed(screen).split(squeezed(text).slice(-12)).length;
      const before = await tui.screen();
      await tui.type(text);
      await tui.waitFor((screen) => screen !== before && count(screen) > 1);
      await tui.keys("Enter");
    },
    async screen({ colours = false } = {}) {
      if (!colours) return tmux("capture-pane", "-p");
      // Through a file, because the output of a process is stripped of escape sequences.
      await tmux("capture-pane", "-e", ";", "save-buffer", `${socket}.screen`);
      return sandbox.read(`${socket}.screen`);
    },
    waitFor: (expected, timeoutMs) => screenShows(tui, expected, timeoutMs),
    resize: async (width, height) => void (await tmux("resize-window", ...size(width, height))),
    async close() {
      try {
        // The server lives only as long as the pane, so an answer proves that the id is still the pane's.
        await tmux("has-session");
        process.kill(-pid, "SIGKILL");
        await tmux("kill-server");
      } catch {
        // It has ended already.
      }
    },
  };
  return tui;
}

export async function screenShows(tui: Tui, ...[expected, timeoutMs]: Parameters<Tui["waitFor"]>): Promise<string> {
  let screen = "";
  const shows = async () => {
    screen = await tui.screen();
    if (typeof expected === "function") return expected(screen);
    return typeof expected === "string" ? screen.includes(expected) : expected.test(screen);
  };
  await until(shows, { timeoutMs, describe: () => `${expected}. The screen shows:\n${screen}` });
  return screen;
}
