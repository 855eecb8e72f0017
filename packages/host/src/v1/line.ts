import { accessRules, type Rule } from "../runtime/access";
import type { Child, Line } from "../runtime/line";
import { V1_PREFIX } from "../tui/messages";
import { type Provider, toCatalog } from "./catalog";
import { type Call, errorText, toRef } from "./client";
import type { Config } from "./config";

const TOAST_MS = 10_000;

interface PermissionRule {
  permission: string;
  pattern: string;
  action: Rule["effect"];
}

interface Answer {
  info: { error?: unknown };
  parts: { type: string; text?: string }[];
}

export interface V1Line extends Line {
  /** As OpenCode listed them, at the last load of the catalog. */
  providers: readonly Provider[];
  /** Parents that events have named, which saves a call for each new session. */
  parents: Map<string, string | undefined>;
}

export function createLine(call: Call, directory: string, config: Config): V1Line {
  const post = (path: string, body: unknown) => call("post", path, body).catch(() => {});

  const rulesFor = async ({ access, parentAgent }: Child): Promise<PermissionRule[]> => {
    const agents =
      access === "read-only" ? await call<{ name: string; permission: PermissionRule[] }[]>("get", "/agent") : [];
    const askerRules = agents.find(({ name }) => name === parentAgent)?.permission ?? [];
    return accessRules(
      access,
      askerRules.map(({ permission, pattern, action }) => ({ action: permission, resource: pattern, effect: action })),
    ).map(({ action, resource, effect }) => ({ permission: action, pattern: resource, action: effect }));
  };

  const line: V1Line = {
    directory,
    providers: [],
    parents: new Map(),
    async loadCatalog() {
      line.providers = (await call<{ providers: Provider[] }>("get", "/config/providers")).providers;
      return toCatalog(line.providers, config);
    },
    async parentOf(sessionId) {
      const named = line.parents.get(sessionId);
      if (line.parents.delete(sessionId)) return named;
      return (await call<{ parentID?: string }>("get", `/session/${sessionId}`)).parentID;
    },
    subagentDepthLimit: () => config.subagent_depth ?? 1,
    toTui(message) {
      // A toast needs no TUI half.
      if (message.type === "notice") {
        void post("/tui/show-toast", {
          title: "Gimbal",
          message: message.text,
          variant: message.level,
          duration: TOAST_MS,
        });
      } else {
        const command = V1_PREFIX.toTui + JSON.stringify(message);
        void post("/tui/publish", { type: "tui.command.execute", properties: { command } });
      }
    },
    async createChild(child) {
      const body = { parentID: child.parentId, title: child.title, permission: await rulesFor(child) };
      return (await call<{ id: string }>("post", "/session", body)).id;
    },
    async runChild(sessionId, { agent, model }, text) {
      const { variant, ...ref } = toRef(model);
      const body = { agent, model: ref, variant, parts: [{ type: "text", text }] };
      const { info, parts } = await call<Answer>("post", `/session/${sessionId}/message`, body);
      const answer = parts.flatMap((part) => (part.type === "text" ? [part.text] : [])).join("\n");
      return { text: answer, ...(info.error !== undefined && { error: errorText(info.error) }) };
    },
    cancelSession: (sessionId) => call("post", `/session/${sessionId}/abort`),
    removeSession: (sessionId) => call("delete", `/session/${sessionId}`),
  };
  return line;
}
