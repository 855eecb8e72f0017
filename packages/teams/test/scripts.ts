import { readdirSync } from "node:fs";
import { join } from "node:path";
import { call } from "@opencode-gimbal/testkit";

export const team = (action, input = {}) => call.tool("team", { action, ...input });
export const uses = (...tools) => ({ tools });
export const spawn = (name, more = {}) => team("spawn", { name, prompt: `The task of ${name}`, ...more });

export const nameOf = ({ parentSessionId, messages }) =>
  parentSessionId ? /You are ([\w-]+), a member/.exec(messages.map(({ text }) => text).join())?.[1] : "lead";

/** Each agent's replies, by how often it has answered. Unlike `steps`, mail does not start them again. */
export function cast(replies) {
  return (request) => {
    const own = replies[nameOf(request)];
    const reply = own[Math.min(request.messages.filter(({ role }) => role === "assistant").length, own.length - 1)];
    return typeof reply === "function" ? reply(request) : reply;
  };
}

export const requestsOf = (oc, name) => oc.provider.turns.filter((request) => nameOf(request) === name);
export const resultsOf = (oc, name) =>
  requestsOf(oc, name)
    .at(-1)
    .toolResults.map(({ text }) => text);
/** All that an agent has been told: messages and the results of tools. */
export const heard = ({ messages }) =>
  messages.flatMap(({ role, text }) => (role === "assistant" ? [] : text)).join("\n");

export function worktreeOf(oc, name) {
  const all = oc.path("~/.local/share/gimbal-worktrees");
  return join(all, readdirSync(all)[0], name);
}

export async function commitAll(oc) {
  await oc.exec("git", ["add", "--all"]);
  await oc.exec("git", ["commit", "--allow-empty", "-m", "First"]);
}
