import { readText, realPathWithin, replaceFile } from "@opencode-gimbal/files";
import { refusal } from "../faults";
import { allSteps, pathToRevise, type Run, stateAt } from "./run";

const DRAFTS_FOLDER = ".tmp/workflows";
const LARGEST_BYTES = 2 ** 20;

/** The text that the run's approval step would have revised, such as a specification. */
function underReview(run: Run): { path: string; text: string } | undefined {
  const path = pathToRevise(run);
  if (!path) return undefined;
  const text = run.steps[path]?.output;
  const isWritten = allSteps(run).some((each) => each.path === path && each.step.type !== "script");
  return isWritten && typeof text === "string" ? { path, text } : undefined;
}

/** Writes the text under review to a file that the person can edit, and returns its path from the root. */
export function saveDraft(root: string, run: Run): string | undefined {
  const draft = underReview(run);
  const file = `${DRAFTS_FOLDER}/${run.id}${draft?.path}.md`;
  const path = draft && realPathWithin(root, file);
  if (!path) return undefined;
  replaceFile(path, `${draft.text}\n`);
  return file;
}

/** Takes the person's edits into the run. A file that was deleted leaves the text as it was. */
export function adoptDraft(root: string, run: Run): void {
  const [file, draft] = [run.gate?.draft, underReview(run)];
  if (!file || !draft) return;
  const path = realPathWithin(root, file);
  if (!path) throw refusal(`${file} leads out of the project.`, "Remove the link.");
  const read = readText(path, LARGEST_BYTES);
  if ("text" in read) stateAt(run, draft.path).output = read.text.replaceAll("\r\n", "\n").trim() || draft.text;
  else if (read.fault !== "missing") throw refusal(`${file} ${read.cause}.`, "Correct or delete it.");
}
