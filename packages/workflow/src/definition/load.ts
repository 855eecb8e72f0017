import { basename, dirname, join, resolve } from "node:path";
import { explainIssues, isRecord, type Problem, readJsoncFile } from "@opencode-gimbal/core";
import { isInside, realPathWithin } from "@opencode-gimbal/files";
import type * as z from "zod";
import { type Fault, toProblem } from "../faults";
import { ABILITIES_FOLDER } from "../places";
import { readSource } from "../read-source";
import { inStep, sortSteps, workflowFaults } from "./check-workflow";
import { findSkill } from "./skills";
import { type Step, type Workflow, workflowSchema } from "./workflow";
import { parseYaml } from "./yaml-file";

const MOST_BYTES = 256 * 1024;

export interface Entry {
  name: string;
  file: string;
  /** Absent when there are problems. */
  workflow?: Workflow;
  problems: Problem[];
  /** Places a fault of the step with this id. Absent when there is no line to name. */
  blame?(id: string, fault: Fault): Problem;
}

export function loadFile(root: string, file: string): Entry {
  const stem = basename(file).replace(/\.ya?ml$/i, "");
  const broken = (problems: Problem[], name: unknown = stem === "ability" ? basename(dirname(file)) : stem): Entry => ({
    name: String(name),
    file,
    problems,
  });
  if (isInside({ folder: root, path: resolve(root, file) }) && !realPathWithin(root, file))
    return broken([{ file, cause: "is a link out of the project.", fix: "Copy the file in, or remove the link." }]);
  const text = readSource(root, file, MOST_BYTES, "Correct or remove it.");
  const document = typeof text === "string" ? parseYaml(text, file) : text;
  if ("cause" in document) return broken([document]);
  const place = (fault: Fault) => toProblem(file, fault, document);

  const parsed = workflowSchema.safeParse(document.value);
  if (!parsed.success) {
    const faults = parsed.error.issues.slice(0, 10).flatMap((issue) => explain(issue, document.value));
    return broken(faults.map(place), document.value.name);
  }
  const { name, steps, settings }: Workflow = parsed.data;
  for (const [index, step] of steps.entries()) {
    if (!settings || step.type === "approval" || step.type === "workflow") continue;
    const written: unknown = Array.isArray(document.value.steps) && document.value.steps[index];
    step.timeout ??= settings.timeout;
    if (isRecord(written) && written.on_failure === undefined) step.on_failure = settings.on_failure ?? "stop";
  }
  const faults = workflowFaults(parsed.data);
  for (const [index, step] of steps.entries()) {
    const fault = embed(step, { root, isAbility: file.includes(ABILITIES_FOLDER) });
    if (fault) faults.push(inStep(index, fault));
  }
  if (faults.length > 0) return broken(faults.map(place), name);
  const ids = steps.map(({ id }) => id);
  return {
    name,
    file,
    workflow: { ...parsed.data, steps: sortSteps(steps).order.map((index) => steps[index] as Step) },
    problems: [],
    blame: (id, fault) => place(inStep(ids.indexOf(id), fault)),
  };
}

/** A step's keys are explained against its own type, so that a key of another type is not suggested. */
function explain(issue: z.core.$ZodIssue, value: Record<string, unknown>): Fault[] {
  const [section, index, ...rest] = issue.path;
  const written: unknown = section === "steps" && Array.isArray(value.steps) && value.steps[Number(index)];
  const { options } = workflowSchema.shape.steps.element;
  const own = isRecord(written) && options.find(({ shape }) => shape.type.value === written.type);
  if (!own) return explainIssues(workflowSchema, [issue]);
  return explainIssues(own, [{ ...issue, path: rest }]).map((fault) => inStep(Number(index), fault));
}

/** Copies into the step what it takes from other files, so that a run's copy of the workflow stands alone. */
function embed(step: Step, { root, isAbility }: { root: string; isAbility: boolean }): Fault | undefined {
  if (step.type === "script") step.validation.exit_code ??= isAbility ? "any" : 0;
  if (step.type === "skill") {
    const skill = findSkill(root, step.skill);
    if (!skill)
      return { path: ["skill"], cause: "names no skill.", fix: `Add .opencode/skills/${step.skill}/SKILL.md.` };
    step.instructions = skill;
  }
  if ("output" in step && typeof step.output === "string" && step.output !== "tasks") {
    const blame = (cause: string, fix: string) => ({ path: ["output"], cause, fix });
    const file = realPathWithin(root, join(root, step.output));
    const schema = file && readJsoncFile(file);
    if (!schema) return blame("names no file in the project.", "Give its path from the root.");
    if ("problem" in schema)
      return blame(`names a file that ${schema.problem.cause}`, `See its line ${schema.problem.line ?? 1}.`);
    step.output = schema.value;
  }
  return undefined;
}
