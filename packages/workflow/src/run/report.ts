import { type Panel, type PanelLine, paragraphs, printable, type Tone } from "@opencode-gimbal/core";
import { asText } from "../definition/template";
import { allSteps, nameOf, type Run } from "./run";

const MOST_PANEL_STEPS = 12;
const LONGEST_RESULT = 1500;

const STYLES: Record<string, [mark: string, tone: Tone]> = {
  completed: ["✓", "good"],
  failed: ["✗", "danger"],
  skipped: ["–", "muted"],
  running: ["▶", "normal"],
  waiting: ["?", "warning"],
  pending: ["○", "muted"],
};

function rowsOf(run: Run) {
  return allSteps(run).map(({ path }) => {
    const state = run.steps[path];
    const isCurrent = `${run.at}/`.startsWith(`${path}/`) && run.status !== "cancelled";
    return { step: path.slice(1), status: state?.status ?? (isCurrent ? run.status : "pending"), state };
  });
}

export function factsOf(run: Run) {
  const { id, status, at, gate, failure } = run;
  const rows = rowsOf(run);
  const steps = rows.map(({ step, status }) => ({ step, status }));
  const progress = `${rows.filter(({ state }) => state?.status).length}/${rows.length}`;
  return { id, name: nameOf(run), status, currentStep: at?.slice(1), progress, steps, gate, failure };
}

/** One sentence that holds no prompt text, so it can be stored. */
export function headline(run: Run): string {
  const { name, currentStep, progress } = factsOf(run);
  const state = {
    running: run.at && !run.steps[run.at]?.status ? `is at ${currentStep}` : "is ready to go on",
    waiting: `waits for approval at ${currentStep}`,
    failed: `failed at ${currentStep}`,
    completed: "is complete",
    cancelled: "is cancelled",
  }[run.status];
  return `Workflow ${name} ${state} (${progress}).`;
}

/** What is hidden or reordered on a screen must not be approved unseen. */
function visible(command: string): string {
  return command.replace(/[^\P{C}\n\t]/gu, (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`);
}

/** Whether the model's answer lets the person see every command that they are asked to approve. */
export function showsCommands(answer: string, { gate }: Run): boolean {
  const flat = (text: string) => text.replace(/\s+/g, " ");
  return (gate?.commands ?? []).every((command) => flat(answer).includes(flat(visible(command))));
}

function howToGoOn({ status, gate }: Run): string | undefined {
  if (status === "failed") return 'Mend the cause and send "workflow: resume", or send "workflow: cancel".';
  if (status === "running") return 'If it was interrupted, send "workflow: resume", or "workflow: cancel".';
  if (!gate) return undefined;
  if (gate.kind === "failure")
    return 'Send "workflow: approve" to go on anyway, "workflow: resume" to try again, or "workflow: cancel".';
  const always = gate.commands.length > 0 ? ' ("workflow: approve always" also remembers these commands)' : "";
  return `Send "workflow: approve"${always}, "workflow: reject <what to change>" or "workflow: cancel".`;
}

/** For the person: where the run is, what it asks of them, and how to answer. */
export function describeRun(run: Run, setOff = (commands: string) => commands): string {
  const { gate, failure } = run;
  const rows = rowsOf(run);
  const commands = gate?.commands.map((command) => `$ ${visible(command).replaceAll("\n", "\n  ")}`) ?? [];
  const result = asText(rows.findLast(({ state }) => state?.output)?.state?.output);
  const text = paragraphs(
    `${headline(run)}\n${rows.map(({ step, status }) => `${STYLES[status]?.[0]} ${step}`).join("  ")}`,
    gate?.text,
    gate?.draft && `To change it yourself, edit ${gate.draft} before you approve.`,
    commands.length > 0 && `Approving lets it run these shell commands:\n${setOff(commands.join("\n"))}`,
    run.status === "failed" && `The step ${failure}`,
    run.status === "completed" && result && `Its last result:\n${result.slice(-LONGEST_RESULT)}`,
    howToGoOn(run),
  );
  return text.split("\n").map(printable).join("\n");
}

/** For a reply, which is drawn as Markdown. Commands go in a fence that nothing in the text can close, so none is hidden. */
export function asMarkdown(run: Run): string {
  const longest = [...describeRun(run).matchAll(/`+/g)].reduce((most, [ticks]) => Math.max(most, ticks.length), 2);
  const fence = "`".repeat(longest + 1);
  return describeRun(run, (commands) => `\n${fence}sh\n${commands}\n${fence}`);
}

export function runPanel(run: Run): Panel {
  const line = (status: string, label: string, indent = ""): PanelLine => {
    const [mark, tone] = STYLES[status] ?? [];
    return [
      { text: `${indent}${mark} `, tone },
      { text: label, tone: status === "pending" ? "muted" : "normal" },
    ];
  };
  const rows = rowsOf(run);
  const { name, progress, currentStep } = factsOf(run);
  const current = rows.findIndex(({ step }) => step === currentStep);
  const from = Math.max(0, Math.min(current - 3, rows.length - MOST_PANEL_STEPS));
  const lines = rows.slice(from, from + MOST_PANEL_STEPS).flatMap(({ step, status, state }) => {
    const tasks = state?.plan?.tasks ?? [];
    const done = tasks.filter((task) => task.status === "completed").length;
    const working = tasks.filter((task) => task.status === "in_progress");
    return [
      line(status, tasks.length > 0 ? `${step} ${done}/${tasks.length}` : step),
      ...working.map(({ seq, title }) => line("running", `${seq} ${title}`, "  ")),
    ];
  });
  const waiting = run.status === "waiting";
  return {
    title: `Workflow ${name} ${progress}`,
    lines: waiting ? [...lines, [{ text: "/workflow shows what to approve", tone: "warning" }]] : lines,
    brief: [{ text: `${name.slice(0, 12)} ${progress}${waiting ? " approve?" : ""}`, tone: STYLES[run.status]?.[1] }],
  };
}
