import { paragraphs } from "@opencode-gimbal/core";
import { gatherContext, type Reader } from "../context";
import { commandsOf } from "./checks";
import type { Plan, Task } from "./task";

/** The router reads the tag only at the very start of a prompt. */
export function withTier(tier: string | null | undefined, prompt: string): string {
  return tier ? `[tier:${tier}] ${prompt}` : prompt;
}

/** All that an agent needs to do the task. One that names no files gets its feature's. */
export async function briefOf({ head, tasks }: Plan, task: Task, reader: Reader): Promise<string> {
  const listed = (title: string, items: readonly string[]) => items.length > 0 && [title, ...items].join("\n- ");
  const own = [...task.context_files, ...task.reference_files];
  const earlier = tasks.filter(({ seq }) => task.depends_on.includes(seq));
  return paragraphs(
    `Task ${task.id}: ${task.title}`,
    head.objective && `It is part of: ${head.objective}`,
    listed("Deliver:", task.deliverables),
    listed("It is done when:", task.acceptance_criteria),
    listed("These commands check it:", commandsOf(task)),
    listed(
      "Already done:",
      earlier.map(({ title, completion_summary }) => (completion_summary ? `${title}: ${completion_summary}` : title)),
    ),
    await gatherContext(own.length > 0 ? own : [...head.context_files, ...head.reference_files], reader),
  );
}
