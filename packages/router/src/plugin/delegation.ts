import { resolve } from "node:path";
import {
  type CommandReply,
  callFingerprint,
  type Hooks,
  messageOf,
  type ToolCall,
  VIRTUAL_PROVIDER,
} from "@opencode-gimbal/core";
import { decodeText, encodeLike, readBytes, realPath, replaceFile, survivesEditing } from "@opencode-gimbal/files";
import { annotatePlan } from "../annotate-plan";
import { isTier, TIERS } from "../tier";
import type { Context } from "./context";

export const PROTOCOL = `You can hand work to three subagents. Pick the cheapest that can do it.
- fast: searching, reading, running commands, mechanical edits.
- medium: features, fixes, refactoring, tests.
- heavy: design, security, concurrency, a bug that survived two fixes.
Do a job of one or two calls yourself. A subagent sees only your brief and may read little, so give it the goal, the paths and what you know. A plan step tagged with a tier goes to the subagent of that name. Check each result.`;

const DESCRIPTIONS = {
  fast: "Cheap and quick: searches, reads, runs commands, makes mechanical edits",
  medium: "Ordinary engineering: features, fixes, refactoring, tests",
  heavy: "The strongest model: design, security, concurrency, stubborn bugs",
};
const MAX_PLAN_BYTES = 256 * 1024;

/** One task's read-only calls. */
interface Reads {
  turnId: string;
  count: number;
  /** Those made since the last call that may have changed something. */
  seen: Set<string>;
  repeatIds: Set<string>;
}

export function delegationHooks({ host, settings }: Context): Hooks {
  const tasks = new Map<string, Reads>();
  const readsOf = ({ turn }: ToolCall): Reads => {
    const known = tasks.get(turn.session.id);
    const reads =
      known?.turnId === turn.id
        ? known
        : { turnId: turn.id, count: 0, seen: new Set<string>(), repeatIds: new Set<string>() };
    tasks.set(turn.session.id, reads);
    return reads;
  };

  return {
    agents: TIERS.map((name) => ({
      name,
      description: DESCRIPTIONS[name],
      mode: "subagent",
      model: { model: `${VIRTUAL_PROVIDER}/${name}` },
      access: "all",
    })),
    commands: [
      {
        name: "annotate-plan",
        description: "Tag each step of a Markdown plan with its tier",
        run: ({ text }) => annotateFile(host.directory, text.trim().replace(/^@|^["']|["']$/g, "") || "PLAN.md"),
      },
    ],
    instructions: ({ session }) => (session.depth === 0 ? PROTOCOL : undefined),

    beforeTool(call) {
      const { turn } = call;
      if (turn.session.depth === 0 || !isTier(turn.agent)) return undefined;
      const reads = readsOf(call);
      if (call.kind !== "read" && call.kind !== "search" && call.kind !== "list") return reads.seen.clear();
      const cap = settings.delegation.readCaps[turn.agent];
      if (cap !== null && reads.count >= cap) {
        const summary = `The ${turn.agent} subagent reached its cap of ${cap} read-only calls (router.delegation.readCaps.${turn.agent}).`;
        host.decide({ kind: "read-cap", summary, turn, onceKey: turn.id });
        return {
          refuse: `You have used all ${cap} read-only calls of this task. Act on what you have, or report what is missing.`,
        };
      }
      reads.count++;
      if (reads.seen.has(callFingerprint(call))) reads.repeatIds.add(call.id);
      reads.seen.add(callFingerprint(call));
      return undefined;
    },
    afterTool: ({ id, turn }) =>
      tasks.get(turn.session.id)?.repeatIds.delete(id)
        ? { append: "You already made this call, and nothing has changed since. Use the result that you have." }
        : undefined,
    sessionClosed: (sessionId) => {
      tasks.delete(sessionId);
    },
  };
}

function annotateFile(directory: string, name: string): CommandReply {
  try {
    const file = resolve(directory, name);
    const read = readBytes(file, MAX_PLAN_BYTES);
    if ("fault" in read) {
      const fix =
        read.fault === "too-large" ? "Split the plan." : "Write /annotate-plan with the path of a Markdown plan.";
      return { show: `${name} ${read.cause}. ${fix}` };
    }
    if (!survivesEditing(read.bytes)) return { show: `${name} is not UTF-8 text. Save it as UTF-8.` };
    const { text, tagged } = annotatePlan(decodeText(read.bytes));
    if (tagged === 0)
      return { show: `${name} has no untagged step. Steps are numbered items, checkboxes and "Step 1" headings.` };
    replaceFile(realPath(file), encodeLike(text, read.bytes));
    return { show: `Tagged ${tagged} of the steps in ${name}.` };
  } catch (error) {
    return { show: `${name} could not be tagged: ${messageOf(error)}` };
  }
}
