import { paragraphs } from "@opencode-gimbal/core";
import { gatherContext } from "../context";
import { templatesOf } from "../definition/check-workflow";
import { asText, render } from "../definition/template";
import type { StepOf } from "../definition/workflow";
import { withTier } from "../tasks/brief";
import { askFor, schemaHandOff } from "./hand-off";
import { tasksHandOff, writeProposal } from "./planned-tasks";
import { allSteps, nameOf } from "./run";
import { type Attempt, type Job, type PlacedStep, type RunContext, withRetries } from "./run-context";

type AgentStep = StepOf<"agent" | "skill" | "tasks">;

/** A job that has the step's agent, rights and time limit. The prompt's parts are joined as paragraphs. */
export function jobFor(step: AgentStep, title: string, parts: (string | undefined)[], tier = step.tier): Job {
  const { agent, model, timeout, tools, writes } = step;
  return { agent, model, timeout, tools, writes, title, prompt: withTier(tier, paragraphs(...parts)) };
}

/** The step's own words, the results of the steps that it needs, its files, and the person's note. */
export async function promptOf(context: RunContext, { step, state, lookup }: PlacedStep<AgentStep>): Promise<string> {
  const handedOver = step.needs.map((id) => {
    const output = step.prompt?.includes(`steps.${id}.output`) ? "" : asText(lookup(`steps.${id}.output`));
    return output && `The result of the step "${id}":\n${output}`;
  });
  return paragraphs(
    step.instructions,
    step.prompt && render(step.prompt, lookup),
    ...handedOver,
    await gatherContext(step.context, context),
    state.note && state.output !== undefined && `The last version:\n${asText(state.output)}`,
    state.note && `The user sent this step back, and said: ${state.note}`,
  );
}

export async function runAgent(context: RunContext, placed: PlacedStep<StepOf<"agent" | "skill">>): Promise<Attempt> {
  const { run, root } = context;
  const { step, path } = placed;
  const needsTestCommand = allSteps(run).some((other) =>
    templatesOf(other.step).some(([, text]) => text.includes(`steps.${step.id}.output.test_command`)),
  );
  const plansTasks = step.output === "tasks";
  const schema = typeof step.output === "object" ? schemaHandOff(step.output) : undefined;
  const handOff = plansTasks ? tasksHandOff({ needsTestCommand }) : schema;
  const base = await promptOf(context, placed);
  const result = await withRetries(context, step, (lastFailure) => {
    const parts = [base, lastFailure && `An earlier try ${lastFailure}`, handOff && askFor(handOff)];
    return context.delegate({ ...jobFor(step, `${nameOf(run)}: ${step.id}`, parts), handOff });
  });
  return plansTasks && "output" in result ? { output: writeProposal(root, result.output, run.id + path) } : result;
}
