import { paragraphs } from "@opencode-gimbal/core";
import { listCatalog, loadCatalog, requireWorkflow } from "../definition/catalog";
import { checkInputs, parseInputs } from "../definition/inputs";
import { refusal } from "../faults";
import { firstWord, type Order } from "../order";
import { adoptDraft } from "./drafts";
import { headline } from "./report";
import { hasUnseenCommands, isOver, nameOf, type Run } from "./run";
import type { Runner } from "./runner";
import { approve, goBack, reject } from "./verdicts";

/** Either something to show, or a run that can now go on. No model may relay what is `verbatim`. */
export type Outcome = { show: string; verbatim?: boolean } | { proceed: Run };

/** Carries out a person's order. Nothing that a model wrote may reach this. */
export function runCommand(runner: Runner, conversationId: string, { verb, rest }: Order): Outcome {
  const catalog = () => loadCatalog(runner.root, runner.settings);
  const [word, remainder] = firstWord(rest);
  const listing = () => ['Start one with "workflow: start <name> <inputs>":', ...listCatalog(catalog())].join("\n");
  const change = (apply: (run: Run) => void, run = findRun(runner, conversationId)): Outcome => {
    runner.change(run, conversationId, () => {
      // Whatever the order, the run may come to this approval again, and write its draft anew.
      adoptDraft(runner.root, run);
      apply(run);
    });
    return isOver(run) ? { show: headline(run) } : { proceed: run };
  };

  switch (verb) {
    case "list":
      return { show: listing() };
    case "status": {
      const own = runner.runOf(conversationId);
      const others = runner.files.unfinished().filter(({ id }) => id !== own?.id);
      const verbatim = (own ? [own] : others).some(hasUnseenCommands);
      const elsewhere = others.map(
        (run) => `In another conversation, as run ${run.id}: ${own ? headline(run) : runner.present(run)}`,
      );
      const show = paragraphs(own && runner.present(own), ...elsewhere) || `No workflow is running. ${listing()}`;
      return { show, verbatim };
    }
    case "start": {
      const workflows = requireWorkflow(word, catalog());
      const inputs = checkInputs(workflows[0], parseInputs(workflows[0], remainder));
      return { proceed: runner.start(conversationId, workflows, inputs) };
    }
    case "approve": {
      const always = rest.toLowerCase() === "always";
      if (rest && !always)
        throw refusal("Nothing was approved.", 'Send "workflow: approve" alone, or "workflow: reject <note>".');
      const waiting = findRun(runner, conversationId);
      if (hasUnseenCommands(waiting))
        return {
          show: `Nothing was approved yet: read these commands first.\n\n${runner.present(waiting)}`,
          verbatim: true,
        };
      return change((run) => {
        for (const command of approve(run)) if (always) runner.files.trust(command);
      }, waiting);
    }
    case "reject":
      return change((run) => reject(run, rest));
    case "back": {
      const own = runner.runOf(conversationId);
      return change((run) => goBack(run, word, remainder), own?.status === "completed" ? own : undefined);
    }
    case "resume":
      return change(() => {}, findRun(runner, conversationId, word));
    case "cancel": {
      if (runner.files.setAsideIfDamaged(conversationId)) return { show: "The damaged run was set aside." };
      const run = findRun(runner, conversationId, word);
      runner.cancel(run);
      return { show: headline(run) };
    }
  }
}

/** The conversation's own run, else the project's only unfinished one, or the one with this id. */
function findRun(runner: Runner, conversationId: string, id = ""): Run {
  const own = runner.runOf(conversationId);
  if (own && !isOver(own)) {
    if (id === "" || id === own.id) return own;
    throw refusal(`This conversation has the run ${own.id}, not "${id}".`, "Leave out what follows the order.");
  }
  const [run, ...others] = runner.files.unfinished().filter((each) => id === "" || each.id === id);
  if (!run)
    throw refusal(`There is no unfinished run${id && ` "${id}"`}.`, '"workflow: list" shows what you can start.');
  if (others.length === 0) return run;
  const names = [run, ...others].map((each) => `${each.id} (${nameOf(each)})`).join(", ");
  throw refusal(`Several runs are unfinished: ${names}.`, 'Choose one with "workflow: resume <id>".');
}
