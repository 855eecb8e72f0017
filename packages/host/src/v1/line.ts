import type { ModelChoice, TranscriptEntry } from "@opencode-gimbal/core";
import type { Rule } from "../runtime/access";
import { within } from "../runtime/deadline";
import type { Line } from "../runtime/line";
import { V1_PREFIX } from "../tui/messages";
import { type Provider, toCatalog } from "./catalog";
import { type Call, errorText, toRef } from "./client";
import type { Config } from "./config";

const TOAST_MS = 10_000;
const SAVE_LIMIT_MS = 10_000;

interface PermissionRule {
  permission: string;
  pattern: string;
  action: Rule["effect"];
}

interface StoredAgent {
  name: string;
  mode: string;
  hidden?: boolean;
  permission: PermissionRule[];
}

interface StoredSession {
  id: string;
  parentID?: string;
  directory: string;
  title: string;
  agent?: string;
  permission?: PermissionRule[];
  time: { updated: number };
}

interface StoredMessage {
  info: { role: "user" | "assistant"; summary?: unknown; error?: unknown; time: { created: number } };
  parts: { type: string; text?: string; tool?: string; synthetic?: boolean; ignored?: boolean }[];
}

export interface V1Line extends Line {
  /** As OpenCode listed them, at the last load of the catalog. */
  providers: readonly Provider[];
  /** OpenCode has saved a part of a message. */
  partSaved(sessionId: string, text: string): void;
}

interface LineOptions extends Pick<Line, "directory" | "serve"> {
  call: Call;
  config: Config;
  headless: boolean;
}

export function createLine({ call, directory, config, headless, serve }: LineOptions): V1Line {
  const tell = (path: string, body: unknown) => call("post", path, { body }).catch(() => {});
  const describe = (sessionId: string) => call<StoredSession>("get", `/session/${encodeURIComponent(sessionId)}`);

  const awaitingSave = new Map<string, () => void>();

  const line: V1Line = {
    directory,
    isAttended: !headless,
    providers: [],
    partSaved: (sessionId, text) => awaitingSave.get(`${sessionId} ${text}`)?.(),
    serve,
    async loadCatalog() {
      line.providers = (await call<{ providers: Provider[] }>("get", "/config/providers")).providers;
      return toCatalog(line.providers, config);
    },
    subagentDepthLimit: () => config.subagent_depth ?? 1,
    toTui(message) {
      if (message.type !== "notice") {
        const command = V1_PREFIX.toTui + JSON.stringify(message);
        tell("/tui/publish", { type: "tui.command.execute", properties: { command } });
      } else if (!headless) {
        // A toast needs no TUI half.
        tell("/tui/show-toast", { title: "Gimbal", message: message.text, variant: message.level, duration: TOAST_MS });
      } else if (message.level !== "info") {
        process.stderr.write(`${message.text.replace(/^/gm, "Gimbal: ")}\n`);
      }
    },
    async describe(sessionId) {
      const session = await describe(sessionId);
      return { parentId: session.parentID, directory: session.directory };
    },
    agents: async () =>
      (await call<StoredAgent[]>("get", "/agent")).map(({ name, mode, hidden, permission }) => ({
        name,
        isPrimary: mode !== "subagent" && !hidden,
        rules: permission.map(toRule),
      })),
    sessionRules: async (sessionId) => (await describe(sessionId)).permission?.map(toRule) ?? [],
    async listSessions(most) {
      const sessions = await call<StoredSession[]>("get", "/session", { directory, roots: true, limit: most });
      return sessions.map(({ id, title, time }) => ({ id, title, updatedAtMs: time.updated }));
    },
    transcript: async (sessionId) =>
      (await call<StoredMessage[]>("get", `/session/${encodeURIComponent(sessionId)}/message`)).flatMap(toEntries),
    createSession: async (title) => (await call<StoredSession>("post", "/session", { body: { title } })).id,
    async createChild({ parentId, title, rules, directory }) {
      // `run` withholds this tool from its own sessions, but not from a plugin's, where it would wait for ever.
      const unanswerable: Rule[] = headless ? [{ action: "question", resource: "*", effect: "deny" }] : [];
      const permission = [...rules, ...unanswerable].map(({ action, resource, effect }) => ({
        permission: action,
        pattern: resource,
        action: effect,
      }));
      return (
        await call<StoredSession>("post", "/session", { body: { parentID: parentId, title, permission }, directory })
      ).id;
    },
    async send(sessionId, { text, label, files = [], agent, model }) {
      const typed = [
        { type: "text", text },
        ...files.map(({ url, mime, name }) => ({ type: "file", url, mime, filename: name })),
      ];
      // The model reads a synthetic part and the person does not. With an ignored one it is the reverse.
      const marked = [
        { type: "text", text, synthetic: true },
        { type: "text", text: label, ignored: true },
      ];
      const body = {
        ...(model && modelFields(model)),
        agent: agent ?? (await describe(sessionId)).agent,
        parts: label === undefined ? typed : marked,
      };
      // The route answers before the message is saved, so the next message could overtake this one.
      const key = `${sessionId} ${text}`;
      const saved = new Promise<void>((resolve) => awaitingSave.set(key, resolve));
      try {
        await call("post", `/session/${sessionId}/prompt_async`, { body });
        if (label !== undefined) await within(SAVE_LIMIT_MS, () => saved);
      } finally {
        awaitingSave.delete(key);
      }
      return undefined;
    },
    async runChild(sessionId, { agent, model }, text) {
      const body = { agent, ...modelFields(model), parts: [{ type: "text", text }] };
      const { info, parts } = await call<StoredMessage>("post", `/session/${sessionId}/message`, { body });
      return { text: textOf(parts), ...(info.error !== undefined && { error: errorText(info.error) }) };
    },
    cancelSession: (sessionId) => call("post", `/session/${encodeURIComponent(sessionId)}/abort`),
    removeSession: (sessionId) => call("delete", `/session/${sessionId}`),
  };
  return line;
}

function toRule({ permission, pattern, action }: PermissionRule): Rule {
  return { action: permission, resource: pattern, effect: action };
}

function modelFields(choice: ModelChoice) {
  const { variant, ...model } = toRef(choice);
  return { model, variant };
}

function textOf(parts: StoredMessage["parts"]): string {
  return parts.flatMap((part) => (part.type === "text" && !part.ignored ? [part.text] : [])).join("\n");
}

function toEntries({ info, parts }: StoredMessage): TranscriptEntry[] {
  const entry = (role: TranscriptEntry["role"], shown: StoredMessage["parts"]): TranscriptEntry[] => {
    const tools = shown.flatMap(({ tool }) => tool ?? []);
    const text = textOf(shown);
    return text === "" && tools.length === 0 ? [] : [{ role, text, tools, atMs: info.time.created }];
  };
  if (info.role === "assistant") return entry(info.summary ? "summary" : "assistant", parts);
  const [typed, added] = [parts.filter(({ synthetic }) => !synthetic), parts.filter(({ synthetic }) => synthetic)];
  return [...entry("user", typed), ...entry("note", added)];
}
