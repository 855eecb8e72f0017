import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { replaceFile, tryReadText } from "@opencode-gimbal/files";
import * as z from "zod";
import { featureNames, RUN_MARK, TASKS_FOLDER } from "../places";
import { drawGraph } from "../tasks/draw";
import { type Plan, taskSchema } from "../tasks/task";
import { writeJson } from "../tasks/update";
import { planFaults } from "../tasks/validate";
import { findJson, type HandOff } from "./hand-off";

const seq = z.string().regex(/^\d{2,3}$/);
const texts = z.array(z.string().min(1));

const proposalSchema = z.object({
  feature: z.string().regex(/^(?!completed$)[a-z0-9][a-z0-9-]{0,59}$/),
  objective: z.string().max(200),
  test_command: z.string().min(1).optional(),
  tasks: z
    .array(
      z.object({
        seq,
        title: z.string().min(1),
        depends_on: z.array(seq).default([]),
        parallel: z.boolean().default(false),
        tier: z.enum(["fast", "medium", "heavy"]).optional(),
        deliverables: texts.min(1),
        acceptance_criteria: texts.min(1),
        context_files: texts.default([]),
        reference_files: texts.default([]),
      }),
    )
    .min(1)
    .max(100),
});
type Proposal = z.infer<typeof proposalSchema>;

function toPlan({ objective, tasks }: Proposal, feature: string): Plan {
  const head = { id: feature, name: feature, status: "active" as const, objective, subtask_count: tasks.length };
  return {
    feature,
    head: { ...head, context_files: [], reference_files: [], exit_criteria: [], file: "task.json" },
    tasks: tasks.map((task) => ({
      ...taskSchema.parse({ ...task, id: `${feature}-${task.seq}`, status: "pending" }),
      file: `task ${task.seq}`,
    })),
  };
}

/** A planner's task graph, which must also be sound as a graph. */
export function tasksHandOff({ needsTestCommand }: { needsTestCommand: boolean }): HandOff {
  const schema = needsTestCommand
    ? proposalSchema.required({ test_command: true })
    : proposalSchema.omit({ test_command: true });
  return {
    schema: z.toJSONSchema(schema, { io: "input" }),
    check(answer) {
      const found = findJson(answer);
      if ("errors" in found) return found;
      const { data, error } = schema.safeParse(found.value);
      const errors = data
        ? planFaults(toPlan(data, data.feature)).map(
            ({ file, path, cause, fix }) => `${file}: ${path[0]} ${cause} ${fix}`,
          )
        : error.issues.map(({ path, message }) => `${path.join(".")}: ${message}`);
      return errors.length > 0 ? { errors: errors.slice(0, 10) } : { value: data };
    },
  };
}

/** Writes the task files, in place of any that `owner` wrote before. Nobody else's folder is touched. */
export function writeProposal(root: string, accepted: unknown, owner: string) {
  const proposal = proposalSchema.parse(accepted);
  const folderOf = (name: string) => join(root, TASKS_FOLDER, name);
  for (const name of featureNames(root)) {
    if (tryReadText(join(folderOf(name), RUN_MARK), 1024) === owner) rmSync(folderOf(name), { recursive: true });
  }
  let feature = proposal.feature;
  for (let copy = 2; existsSync(folderOf(feature)); copy++) feature = `${proposal.feature}-${copy}`;

  const plan = toPlan(proposal, feature);
  const write = (name: string, value: object) => writeJson(join(folderOf(feature), name), value);
  replaceFile(join(folderOf(feature), RUN_MARK), owner);
  for (const task of proposal.tasks) {
    write(`subtask_${task.seq}.json`, { id: `${feature}-${task.seq}`, status: "pending", ...task });
  }
  write("task.json", { ...plan.head, file: undefined, completed_count: 0, created_at: new Date().toISOString() });
  const graph = [`The tasks, in ${TASKS_FOLDER}/${feature}:`, "```", ...drawGraph(plan), "```"].join("\n");
  return { feature, test_command: proposal.test_command, graph };
}
