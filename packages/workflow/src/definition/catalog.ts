import { type Problem, suggest } from "@opencode-gimbal/core";
import { badFiles, refusal } from "../faults";
import { workflowFiles } from "../places";
import type { WorkflowSettings } from "../schema";
import { BUILT_IN, guessTestCommand, specWorkflow } from "./built-in";
import { type Entry, loadFile } from "./load";
import { MOST_STEPS, type Workflow } from "./workflow";

const MOST_DEPTH = 5;

/** The project's workflows, and the built-in one unless the project has its own of that name. */
export function loadCatalog(root: string, settings: Pick<WorkflowSettings, "testCommand">): Entry[] {
  const entries = workflowFiles(root).map((file) => loadFile(root, file));
  for (const { name, file, problems } of entries) {
    const twin = entries.find((other) => other.file !== file && other.name === name);
    if (twin) problems.push({ file, key: "name", cause: `is also that of ${twin.file}.`, fix: "Rename one." });
  }
  if (entries.some(({ name }) => name === BUILT_IN)) return entries;
  const workflow = specWorkflow(settings.testCommand ?? guessTestCommand(root));
  return [...entries, { name: BUILT_IN, file: "built in", workflow, problems: [] }];
}

/** The entry's workflow and all that it nests, or what keeps them from running. */
export function gatherNested(top: Entry, catalog: readonly Entry[]): { workflows: Workflow[]; problems: Problem[] } {
  const workflows = new Set<Workflow>();
  let steps = 0;
  const visit = (entry: Entry, callers: readonly string[]): Problem[] => {
    if (!entry.workflow || entry.problems.length > 0) return entry.problems;
    workflows.add(entry.workflow);
    steps += entry.workflow.steps.length;
    const chain = [...callers, entry.name];
    for (const step of entry.workflow.steps) {
      if (step.type !== "workflow") continue;
      const blame = (cause: string, fix: string, path = ["workflow"]) => [
        entry.blame?.(step.id, { path, cause, fix }) ?? { file: entry.file, cause, fix },
      ];
      const inner = catalog.find(({ name }) => name === step.workflow);
      if (!inner) return blame("names no workflow.", suggest(step.workflow, namesOf(catalog)));
      if (chain.includes(inner.name))
        return blame(`forms a cycle: ${[...chain, inner.name].join(" → ")}.`, "Break it.");
      if (chain.length >= MOST_DEPTH) return blame(`nests deeper than ${MOST_DEPTH} workflows.`, "Flatten them.");
      const problems = visit(inner, chain);
      if (problems.length > 0) return problems;
      if (steps > MOST_STEPS) return blame(`brings the run to more than ${MOST_STEPS} steps.`, "Split the run.");
      const declared = inner.workflow?.inputs ?? {};
      const stranger = Object.keys(step.inputs).find((key) => !Object.hasOwn(declared, key));
      if (stranger) return blame("is no input of it.", suggest(stranger, Object.keys(declared)), ["inputs", stranger]);
      for (const [key, spec] of Object.entries(declared)) {
        const isMissing = spec.required && spec.default === undefined && !Object.hasOwn(step.inputs, key);
        if (isMissing) return blame("is missing.", `${inner.name} needs it.`, ["inputs", key]);
      }
    }
    return [];
  };
  const problems = visit(top, []);
  return { workflows: [...workflows], problems };
}

/** The named workflow first, then those that it nests. */
export function requireWorkflow(name: string, catalog: readonly Entry[]): [Workflow, ...Workflow[]] {
  const entry = catalog.find((each) => each.name === name);
  if (!entry) throw refusal(`There is no workflow "${name}".`, suggest(name, namesOf(catalog)));
  const { workflows, problems } = gatherNested(entry, catalog);
  const [top, ...nested] = workflows;
  if (!top || problems.length > 0) throw badFiles(problems);
  return [top, ...nested];
}

const namesOf = (catalog: readonly Entry[]) => catalog.map(({ name }) => name);

export function listCatalog(catalog: readonly Entry[]): string[] {
  return catalog.map(({ name, file, workflow, problems }) => {
    if (!workflow || problems.length > 0) return `${name}: ${file} has faults. Run "gimbal workflow validate".`;
    const inputs = Object.entries(workflow.inputs).map(([key, { type, required, enum: choices }]) => {
      const pair = `${key}=<${choices?.join("|") ?? type}>`;
      return required ? pair : `[${pair}]`;
    });
    return `${[name, ...inputs].join(" ")}: ${workflow.description.trim()}`;
  });
}
