import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { paragraphs } from "@opencode-gimbal/core";
import { excerpt, runShell, shortfall } from "@opencode-gimbal/processes";
import { bindCommand, couldRunValue } from "../definition/bind-command";
import { asText, type Lookup, render } from "../definition/template";
import type { StepOf } from "../definition/workflow";
import { type Attempt, type PlacedStep, type RunContext, withRetries } from "./run-context";

const USUAL_TIMEOUT_MS = 600_000;

type Script = StepOf<"script">;

function envOf({ env }: Script, lookup: Lookup): [string, string][] {
  return Object.entries(env).map(([name, value]) => [name, render(String(value), lookup)]);
}

/** Everything that decides what the script does. This is what the person approves. */
export function describeScript(step: Script, lookup: Lookup): string {
  const references = new Set(bindCommand(step.run).variables.map(({ reference }) => reference));
  const facts = [...[...references].map((each) => [each, asText(lookup(each))]), ...envOf(step, lookup)];
  if (step.cwd) facts.push(["cwd", render(step.cwd, lookup)]);
  return [step.run.trim(), ...facts.map(([name, value]) => `# ${name} = ${JSON.stringify(value)}`)].join("\n");
}

export function runScript(context: RunContext, placed: PlacedStep<Script>): Promise<Attempt> {
  const { step, lookup } = placed;
  return withRetries(context, step, async (lastFailure) => {
    if (lastFailure && step.repair) {
      const prompt = paragraphs(render(step.repair, lookup), `\`${describeScript(step, lookup)}\` ${lastFailure}`);
      const repair = await context.delegate({ title: `Repair ${step.id}`, prompt });
      if ("failure" in repair) return { ...repair, failure: `${lastFailure}\nIts repair ${repair.failure}` };
    }
    return runOnce(context, placed);
  });
}

async function runOnce(
  { root, host, signal }: RunContext,
  { step, state, lookup }: PlacedStep<Script>,
): Promise<Attempt> {
  const { command, variables } = bindCommand(step.run);
  const values = variables.map(({ name, reference }) => [name, asText(lookup(reference))]);
  const env: Record<string, string> = Object.fromEntries([...envOf(step, lookup), ...values]);
  if (Object.values(env).some((value) => couldRunValue(command, value))) {
    const failure = "was not run: it does arithmetic, where bash would run a value that looks like a[$(…)].";
    return { failure: `${failure} Change the value, or do the arithmetic in another step.`, final: true };
  }
  const directory = resolve(root, render(step.cwd ?? ".", lookup));
  const result = await runShell({ command, directory, env, timeoutMs: step.timeout ?? USUAL_TIMEOUT_MS, signal });

  const { exit_code: exitCode = 0, stdout_contains: stdout, stderr_contains: stderr, file_exists } = step.validation;
  const fault =
    shortfall(result, { exitCode, stdout, stderr }) ??
    (file_exists && !existsSync(resolve(directory, file_exists)) ? `did not leave ${file_exists}` : undefined);
  state.exit_code = result.exitCode;
  if (!fault) return { output: await excerpt(result.stdout, host.redact) };
  state.output = await excerpt(`${result.stdout}\n${result.stderr}`, host.redact);
  return { failure: `${fault}.\n${state.output}`.trim() };
}
