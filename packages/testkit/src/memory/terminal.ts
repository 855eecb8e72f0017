import type { Running, RunOptions, RunResult } from "@opencode-gimbal/mock-provider/sandbox";
import type { Server } from "../serve";
import type { Tui, TuiOptions } from "../tui";
import { screenShows } from "../tui";
import { type Machine, MemoryProcess } from "./process";
import { type StoredSession, shownText } from "./state";

/** A served turn that is still going after this long is cancelled, as its user would. */
const PATIENCE_MS = 3_600_000;

/** `opencode run`. */
export function startInMemory(machine: Machine, prompt: string, options: RunOptions = {}): Running {
  const opencode = new MemoryProcess(machine, { ...options, headless: true });
  const opening = opencode.session(options);
  let stderr = "";
  const { write } = process.stderr;
  process.stderr.write = (text) => {
    stderr += text;
    return true;
  };

  const run = async (): Promise<RunResult> => {
    try {
      const session = await opening;
      const earlier = new Set(session.messages);
      const error = await opencode.submit(session, prompt, options);
      const answers = session.messages.filter(
        (each) => !earlier.has(each) && each.info.role === "assistant" && !each.info.summary,
      );
      const stdout = answers.flatMap((answer) => shownText(answer) || []).map((text) => `${text}\n`);
      if (error !== undefined) stderr += `Error: ${error}\n`;
      return { exitCode: error === undefined ? 0 : 1, stdout: stdout.join(""), stderr, timedOut: false };
    } finally {
      await opencode.exit();
      process.stderr.write = write;
    }
  };
  const result = run();
  const interrupt = async () => {
    await opencode.server.abort(await opening);
    return result;
  };
  return { pid: undefined, result, interrupt, kill: interrupt };
}

/** `opencode serve`. It keeps OpenCode's pauses between retries, so it is for tests on a fake clock. */
export function serveInMemory(machine: Machine): Server {
  const opencode = new MemoryProcess(machine, { headless: false, backsOff: true });
  const models = new Map<string, string | undefined>();
  let exiting: Promise<void> | undefined;
  return {
    async newSession(model) {
      const { id } = (await opencode.session({ title: "Served" })).info;
      models.set(id, model);
      return id;
    },
    async send(sessionId, text) {
      const session = opencode.server.session(sessionId);
      const earlier = new Set(session.messages);
      const impatience = setTimeout(() => opencode.server.abort(session), PATIENCE_MS);
      const error = await opencode.submit(session, text, { model: models.get(sessionId) });
      clearTimeout(impatience);
      const answers = session.messages.filter((each) => !earlier.has(each) && each.info.role === "assistant");
      return { text: answers.map(shownText).join(""), error };
    },
    kill() {
      exiting ??= opencode.exit();
      return exiting;
    },
  };
}

/** Nothing is drawn: the screen is the conversation's text, and the notices. Escape stops the turn. */
export async function openMemoryTui(machine: Machine, { directory, args = [] }: TuiOptions): Promise<Tui> {
  const opencode = new MemoryProcess(machine, { directory, headless: false });
  const { server } = opencode;
  const session: StoredSession = await opencode.session({ continue: args.includes("--continue") });
  let closing: Promise<void> | undefined;
  const unsupported = () => Promise.reject(new Error("The in-memory OpenCode draws nothing. Use a real one."));

  const tui: Tui = {
    type: unsupported,
    resize: unsupported,
    keys: (...names) => (names.every((name) => name === "Escape") ? server.abort(session) : unsupported()),
    async submit(typed) {
      const [, command, rest = ""] = /^\/(\S+) ?(.*)/s.exec(typed) ?? [];
      opencode
        .submit(session, command ? rest : typed, { command })
        .then((error) => server.notices.push(error === undefined ? "" : `Error: ${error}`));
    },
    screen: async () => [...session.messages.map(shownText), ...server.notices].join("\n"),
    waitFor: (expected, timeoutMs) => screenShows(tui, expected, timeoutMs),
    close() {
      closing ??= opencode.exit();
      return closing;
    },
  };
  return tui;
}
