import { join } from "node:path";
import { tryReadText } from "@opencode-gimbal/files";
import { type Workflow, workflowSchema } from "./workflow";

export const BUILT_IN = "spec";
/** Runs a command that the planner wrote. */
export const PROPOSED_TESTS = "eval {{steps.tasks.output.test_command}}";

const TEST_COMMANDS: [file: string, mark: RegExp, command: string][] = [
  ["package.json", /"test"\s*:\s*"(?!echo \\"Error)/, "npm test"],
  ["Cargo.toml", /^/, "cargo test"],
  ["go.mod", /^/, "go test ./..."],
  ["Makefile", /^test:/m, "make test"],
  ["pytest.ini", /^/, "pytest"],
  ["pyproject.toml", /pytest/, "pytest"],
];

export function guessTestCommand(root: string): string | undefined {
  const textOf = (file: string) => tryReadText(join(root, file), 1024 * 1024);
  return TEST_COMMANDS.find(([file, mark]) => textOf(file)?.match(mark))?.[2];
}

/** With no `testCommand`, the planner proposes one, which the person approves with the tasks. */
export function specWorkflow(testCommand: string | undefined): Workflow {
  const planner = { type: "agent", tools: ["read"], max_retries: 1 };
  const gate = (id: string, prompt: string) => ({ id: `approve-${id}`, type: "approval", revise: id, prompt });
  return workflowSchema.parse({
    name: BUILT_IN,
    description: "Spec, plan, tasks, implement and verify, with your approval before any code is written",
    inputs: { request: { required: true, description: "What to build" } },
    steps: [
      {
        ...planner,
        id: "spec",
        tier: "heavy",
        prompt: `Write a specification for the request below. Read the code that it touches first.
State the behaviour that is wanted, what is out of scope, acceptance criteria that can be tested, and any question that is still open. Leave out how to build it. Answer with the specification alone, in brief Markdown.

Request: {{inputs.request}}`,
      },
      gate("spec", "{{steps.spec.output}}"),
      {
        ...planner,
        id: "plan",
        tier: "heavy",
        prompt: `Write an implementation plan for the approved specification below. Read the code first, and follow its conventions.
Name the files to change and how, the tests that prove each criterion, and the risks. Answer with the plan alone, in brief Markdown.

{{steps.spec.output}}`,
      },
      gate("plan", "{{steps.plan.output}}"),
      {
        ...planner,
        id: "tasks",
        output: "tasks",
        prompt: `Split the approved plan below into tasks. Each goes to a builder who sees the plan, that task and the files that it names.
Use as few tasks as the work allows. Deliverables are file paths. Mark tasks parallel only if they share no file. The tier is fast for mechanical work, heavy for subtle work, and otherwise medium.${testCommand ? "" : " Give a test_command that runs the project's tests."}

{{steps.spec.output}}

{{steps.plan.output}}`,
      },
      gate("tasks", "{{steps.tasks.output.graph}}"),
      {
        id: "implement",
        type: "tasks",
        feature: "{{steps.tasks.output.feature}}",
        max_retries: 2,
        prompt: "The approved plan, of which your task is one part:\n\n{{steps.plan.output}}",
      },
      {
        id: "verify",
        type: "script",
        run: testCommand ?? PROPOSED_TESTS,
        timeout: "30m",
        max_retries: 2,
        repair: `The project's tests fail after the work specified below. Find the cause and fix it. Do not weaken, skip or delete a test.

{{steps.spec.output}}`,
      },
    ],
  });
}
