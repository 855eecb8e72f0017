import type { Panel } from "@opencode-gimbal/core";
import type { DepthSettings } from "./schema";
import type { Tree } from "./tree";

/** Only while subagents are at work, or no more may start. */
export function treePanel({ started, slots }: Tree, { maxSubagents }: DepthSettings): Panel | undefined {
  if (slots.taken === 0 && (started === 0 || started < maxSubagents)) return undefined;
  const queue = slots.queued > 0 ? `, ${slots.queued} queued` : "";
  return {
    title: "Subagents",
    lines: [
      [{ text: `${slots.taken} of ${slots.size} at work${queue}`, tone: queue ? "warning" : "muted" }],
      [{ text: `${started} of ${maxSubagents} for this message`, tone: started >= maxSubagents ? "danger" : "muted" }],
    ],
  };
}
