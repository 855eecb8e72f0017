import type { CommandDefinition, Host, Session } from "@opencode-gimbal/core";
import { realPath } from "@opencode-gimbal/files";
import { statOf } from "./learn/disk";
import type { PathPolicy } from "./paths/path-policy";
import type { Records } from "./records";

const USAGE = [
  "/guard allow <file> opens a file to the agent for this conversation.",
  "/guard allow <file> always opens it for good.",
  "/guard close <file> undoes either.",
].join("\n");
const ALWAYS = /^--always\s+|\s+(?:(?:--)?always|for good|forever)$/i;

export interface GuardRequest {
  action: "allow" | "close";
  file: string;
  always: boolean;
}

/** Reads `allow .env always`. The file may be quoted, or start with the `@` that OpenCode's file picker adds. */
function parseGuardRequest(text: string): GuardRequest | undefined {
  const [, action, rest] = /^(allow|close)\s+(.+)$/is.exec(unquoted(text)) ?? [];
  if (!action || !rest) return undefined;
  const file = unquoted(rest.replace(ALWAYS, "")).replace(/^@/, "");
  return { action: action.toLowerCase() === "allow" ? "allow" : "close", file, always: ALWAYS.test(rest) };
}

const unquoted = (text: string) => text.trim().replace(/^(["'`])(.*)\1$/s, "$2");

/** Lets the person open one file without editing settings. A model cannot run a slash command. */
export function guardCommand(host: Host, policy: PathPolicy, records: Records): CommandDefinition {
  function list(session: Session | undefined): string {
    const lines = records
      .opened(session?.rootId)
      .map(({ path, always }) => `${policy.show(path)} is open ${always ? "for good" : "for this conversation"}.`);
    return [...lines, USAGE].join("\n");
  }

  function change({ action, file, always }: GuardRequest, session: Session | undefined): string {
    const path = realPath(policy.resolve(file, host.directory));
    const name = policy.show(path);
    if (action === "close") {
      if (!records.close(path)) return `${name} was not opened with /guard allow. To close more, use guardEnv.deny.`;
      return announce(`${name} is guarded again.`);
    }
    const stats = statOf(path);
    if (!stats) return `${name} does not exist. Give its path from ${host.directory}.`;
    if (!stats.isFile()) return `${name} is not a file. Name one file, or put a glob under guardEnv.allow.`;
    if (!always && !session)
      return `No conversation has begun. Send a message first, or use /guard allow ${file} always.`;
    records.open(path, always ? undefined : session?.rootId);
    const extent = always ? "for good" : "for this conversation";
    return announce(`${name} is open ${extent}: the agent can read, change and commit it, values and all.`);
  }

  function announce(summary: string): string {
    host.decide({ kind: "guard-changed", summary });
    return summary;
  }

  return {
    name: "guard",
    description: "Open a guarded file to the agent: /guard allow .env.test [always]",
    run({ text, session }) {
      const request = parseGuardRequest(text);
      return { show: request ? change(request, session) : list(session) };
    },
  };
}
