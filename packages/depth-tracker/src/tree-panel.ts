import type { Panel } from "@opencode-gimbal/core";
import type { DepthSettings } from "./schema";
import type { Tree } from "./tree";

/** Nothing until a subagent starts. */
export function treePanel({ started, slots }: Tree, { maxSubagents }: DepthSettings): Panel | undefined {
  if (started === 0 && slots.taken === 0) return undefined;
  const queue = slots.queued > 0 ? `, ${slots.queued} queued` : "";
  return {
    title: "Subagents",
    lines: [
      [{ text: `${slots.taken} of ${slots.size} at work${queue}`, tone: queue ? "warning" : "muted" }],
      [{ text: `${started} of ${maxSubagents} for this message`, tone: started >= maxSubagents ? "danger" : "muted" }],
    ],
  };
}
