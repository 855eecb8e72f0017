import { type CliCommand, type CliModule, lazyCommands } from "@opencode-gimbal/core";
import type { TaskCommand } from "./tasks/commands";

const onTasks =
  (name: TaskCommand): CliCommand["run"] =>
  async (input, context) =>
    (await import("./tasks/commands")).runTaskCommand(name, input, context);

const task = (name: TaskCommand, takes: string, summary: string, options?: CliCommand["options"]): CliCommand => ({
  usage: `${name} ${takes}`,
  summary,
  options,
  run: onTasks(name),
});

const workflows = () => import("./workflow-commands");

const cli: CliModule = {
  commands: [
    {
      usage: "tasks",
      summary: "Draw, query and update the task graph in .tmp/tasks",
      examples: ["gimbal tasks next", 'gimbal tasks complete login 02 "Added the form"'],
      run: onTasks("graph"),
      subcommands: [
        task("graph", "[feature]", "Draw the graph"),
        task("status", "[feature]", "Count the tasks in each state"),
        task("next", "[feature]", "List the pending tasks whose dependencies are completed"),
        task("parallel", "[feature]", "List the ready tasks that may run side by side"),
        task("deps", "<feature> <seq>", "Show what a task depends on, as a tree"),
        task("blocked", "[feature]", "List the tasks that wait, and for what"),
        task("claim", "<feature> [seq]", "Take a task, or the next that is ready. No two processes get the same", [
          { flags: "--agent <name>", description: "who takes it" },
        ]),
        task("release", "<feature> <seq>", "Make a task pending again"),
        task("verify", "<feature> <seq>", "Run a task's checks, its shell commands among them"),
        task("complete", "<feature> <seq> <summary...>", "Run a task's checks, and mark it completed if they pass"),
        task("validate", "[feature]", "Find bad fields, cycles, missing dependencies and rival claims to a file"),
        task("archive", "<feature>", "Move a finished feature to .tmp/tasks/completed"),
      ],
    },
    {
      usage: "workflow",
      summary: "Show the project's workflow runs. They are started and approved inside OpenCode",
      examples: ["gimbal workflow validate"],
      run: async (input, context) => (await workflows()).status(input, context),
      subcommands: lazyCommands(workflows, [
        { usage: "status", summary: "Show each unfinished run, and what it asks you to approve" },
        { usage: "list", summary: "List the workflows and their inputs" },
        { usage: "validate [files...]", summary: "Check workflow files, by default all of the project's" },
      ]),
    },
  ],
};

export default cli;
