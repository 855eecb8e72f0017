import { bestEffort, type KeyPath, messageOf, suggest } from "@opencode-gimbal/core";
import { drawCycle, type Sorted, sortGraph } from "@opencode-gimbal/task-graph";
import type { Fault } from "../faults";
import { bindCommand } from "./bind-command";
import { parseCondition } from "./condition";
import { toInput } from "./inputs";
import { referencesIn } from "./template";
import type { Step, Workflow } from "./workflow";

const STEP_FIELDS = ["output", "status", "exit_code"];
const TEMPLATED = ["run", "cwd", "prompt", "repair", "feature", "env", "inputs"];

/** The steps' places in the file, in the order in which they run. */
export function sortSteps(steps: readonly Step[]): Sorted {
  const places = new Map(steps.map(({ id }, place) => [id, place]));
  return sortGraph(steps.map(({ needs }) => needs.flatMap((id) => places.get(id) ?? [])));
}

/** Each text of the step that may hold placeholders, with its key. */
export function templatesOf(step: Step): [KeyPath, string][] {
  return Object.entries(step)
    .filter(([key]) => TEMPLATED.includes(key))
    .flatMap(([key, value]): [KeyPath, string][] =>
      typeof value === "string"
        ? [[[key], value]]
        : Object.entries(value ?? {}).map(([name, item]) => [[key, name], String(item)]),
    );
}

export const inStep = (index: number, fault: Fault): Fault => ({ ...fault, path: ["steps", index, ...fault.path] });

/** What the schema cannot see: how the parts refer to each other. */
export function workflowFaults(workflow: Workflow): Fault[] {
  const { steps } = workflow;
  const faults = inputFaults(workflow);
  const ids = steps.map(({ id }) => id);
  const { order, cycles } = sortSteps(steps);
  for (const cycle of cycles) {
    const cause = `forms a cycle: ${drawCycle(cycle.map((place) => ids[place] ?? ""))}.`;
    faults.push({ path: ["steps", cycle[0] ?? 0, "needs"], cause, fix: "Drop one of these." });
  }
  const earlier: string[] = [];
  for (const place of order) {
    const step = steps[place] as Step;
    faults.push(...stepFaults(step, { workflow, ids, earlier }).map((fault) => inStep(place, fault)));
    earlier.push(step.id);
  }
  return faults;
}

function inputFaults({ inputs }: Workflow): Fault[] {
  return Object.entries(inputs).flatMap(([name, spec]) => {
    if (!bestEffort(() => RegExp(spec.pattern ?? "")))
      return [{ path: ["inputs", name, "pattern"], cause: "is not a regular expression.", fix: "Correct it." }];
    // A file is not trusted before a person starts it, and its pattern could take for ever on its own default.
    const value = spec.default === undefined ? "" : toInput({ ...spec, pattern: undefined }, spec.default);
    if (typeof value !== "object") return [];
    return [{ path: ["inputs", name, "default"], cause: `must ${value.must}.`, fix: "Correct it, or the type." }];
  });
}

function stepFaults(step: Step, { workflow, ids, earlier }: { workflow: Workflow; ids: string[]; earlier: string[] }) {
  const faults: Fault[] = [];
  const report = (path: KeyPath, cause: string, fix: string) => faults.push({ path, cause, fix });
  const checkEarlier = (path: KeyPath, id: string) => {
    if (!ids.includes(id)) report(path, `names "${id}", which is no step.`, suggest(id, ids));
    else if (!earlier.includes(id)) report(path, `names "${id}", which has not run by then.`, "Add it to needs.");
  };
  const checkReference = (path: KeyPath, reference: string) => {
    const [source, name = "", field, ...deeper] = reference.split(".");
    if (source === "inputs" && field === undefined) {
      const names = Object.keys(workflow.inputs);
      if (!names.includes(name)) report(path, `names "${name}", which is no input.`, suggest(name, names));
    } else if (source === "steps" && STEP_FIELDS.includes(field ?? "") && (field === "output" || deeper.length === 0)) {
      checkEarlier(path, name);
    } else {
      report(path, `cannot use ${reference}.`, "Write inputs.<name>, or steps.<id>.output, .status or .exit_code.");
    }
  };

  if (earlier.includes(step.id)) report(["id"], "is used twice.", "Give each step its own.");
  for (const id of step.needs) if (!ids.includes(id)) checkEarlier(["needs"], id);
  for (const [path, text] of templatesOf(step)) for (const each of referencesIn(text)) checkReference(path, each);
  try {
    if (step.when) for (const each of parseCondition(step.when).references) checkReference(["when"], each);
  } catch (error) {
    report(["when"], "is not a condition.", messageOf(error));
  }
  if (step.type === "approval" && step.revise) checkEarlier(["revise"], step.revise);
  if ("writes" in step && step.tools?.some((tool) => /^(shell|bash)$/i.test(tool))) {
    report(["writes"], "cannot hold a step that has the shell.", "Take shell out of tools, or remove writes.");
  }
  for (const { reference, quoting } of step.type === "script" ? bindCommand(step.run).variables : []) {
    const isNumber = workflow.inputs[reference.replace("inputs.", "")]?.type === "number";
    if (quoting === "literal-document") {
      report(["run"], `has ${reference} in a quoted here-document.`, "Remove the quotes around its marker.");
    } else if (quoting === "arithmetic" && !isNumber) {
      report(["run"], `has ${reference} in arithmetic, where the shell runs text.`, "Use an input of type number.");
    }
  }
  return faults;
}
