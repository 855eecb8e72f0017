import {
  defineTool,
  EDITING_KINDS,
  type Hooks,
  type Host,
  need,
  type Panel,
  type ToolCall,
  type ToolDefinition,
} from "@opencode-gimbal/core";
import type { ShellJob, ShellResult } from "@opencode-gimbal/processes";
import * as z from "zod";
import { firstLines, refusal } from "../faults";
import type { WorkflowSettings } from "../schema";
import { briefOf, withTier } from "./brief";
import { failedChecks } from "./checks";
import { MARKS, statusLine } from "./draw";
import { progressOf } from "./queries";
import { readPlan } from "./read-plan";
import { reports } from "./reports";
import type { Plan } from "./task";
import { type Completion, claimTask, completeTask, releaseTask, taskToComplete } from "./update";

const MOST_LINES = 40;
const MOST_SHELL_RESULTS = 20;
const READING = ["status", "next", "parallel", "blocked", "deps", "validate"] as const;
const ACTIONS = [...READING, "claim", "release", "complete"] as const;
const NOT_RUN = "has not been run since the last edit. Run exactly that in your shell, from the project's root";

const argumentsSchema = z.object({
  action: z.enum(ACTIONS),
  feature: z.string().optional(),
  seq: z.coerce.string().optional(),
  summary: z.string().optional(),
});

type TaskHooks = Required<Pick<Hooks, "afterTool" | "sessionClosed" | "panel">> & { tool: ToolDefinition };

export function offerTasks(host: Host, settings: WorkflowSettings, root: string): TaskHooks {
  const board = { root, store: host.store };
  /** By conversation: what the agent's own shell returned, which OpenCode's permissions let it run. */
  const shellResults = new Map<string, Map<string, ShellResult>>();
  const panels = new Map<string, Panel>();

  const show = ({ turn }: ToolCall, plan: Plan) => {
    const { feature, completed, total } = progressOf(plan);
    const working = plan.tasks.filter(({ status }) => status === "in_progress").slice(0, 8);
    const lines = working.map(({ seq, title }) => [{ text: `${MARKS.in_progress} ${seq} ${title}` }]);
    panels.set(turn.session.rootId, {
      title: "Tasks",
      lines: [[{ text: `${feature} ${completed}/${total}` }], ...lines],
    });
    if (completed === total) panels.delete(turn.session.rootId);
    return statusLine(plan);
  };

  async function complete(call: ToolCall, done: Completion, signal: AbortSignal) {
    const task = taskToComplete(root, done);
    const recall = async ({ command }: ShellJob) =>
      shellResults.get(call.turn.session.rootId)?.get(command.trim()) ?? { fault: NOT_RUN, stdout: "", stderr: "" };
    const failures = await failedChecks(task, { root, signal, shell: recall, redact: host.redact });
    if (failures.length > 0) throw refusal(`${task.id} is not complete.\n${failures.join("\n")}\n`, "Then try again.");
    return show(call, completeTask(board, done));
  }

  const tool = defineTool({
    name: "tasks",
    description:
      "The project's task graph. claim takes a task (the next ready one if no seq) and returns its brief: do it, or pass it unchanged to a subagent. complete succeeds only if the task's checks pass.",
    input: argumentsSchema,
    offeredTo: "all",
    async run(given, call, { signal }) {
      const { action, seq, summary = "" } = given;
      if (action !== "claim" && action !== "release" && action !== "complete")
        return firstLines((reports[action](root, given.feature, seq).text ?? "").split("\n"), MOST_LINES);
      const feature = need(given, "feature");
      if (action === "claim") {
        const { plan, task } = claimTask(board, { feature, seq, agent: `${call.turn.agent}:${call.turn.session.id}` });
        show(call, plan);
        return withTier(task.tier, await briefOf(plan, task, { root, settings, host, turn: call.turn }));
      }
      const which = { feature, seq: need(given, "seq") };
      if (action === "complete") return complete(call, { ...which, summary }, signal);
      releaseTask(board, which);
      return show(call, readPlan(root, feature));
    },
  });

  return {
    tool,
    afterTool({ turn, kind, command, directory }, { text, exitCode }) {
      const { rootId } = turn.session;
      if (EDITING_KINDS.includes(kind)) shellResults.delete(rootId);
      if (command === undefined || exitCode === undefined || directory !== root) return;
      const recent = [...(shellResults.get(rootId) ?? [])].slice(1 - MOST_SHELL_RESULTS);
      shellResults.set(rootId, new Map(recent).set(command.trim(), { exitCode, stdout: text, stderr: "" }));
    },
    sessionClosed(sessionId) {
      shellResults.delete(sessionId);
      panels.delete(sessionId);
    },
    panel: (session) => session && panels.get(session.rootId),
  };
}

export function onlyReads({ input }: ToolCall): boolean {
  return READING.some((action) => action === input.action);
}
