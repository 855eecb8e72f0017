import { existsSync } from "node:fs";
import {
  type CliContext,
  type CliInput,
  type CliResult,
  describeProblem,
  type GimbalError,
  isRecord,
  printable,
  storePath,
  usageError,
} from "@opencode-gimbal/core";
import { parseJson, readLines } from "@opencode-gimbal/files";
import { findBaseline } from "../baseline";
import { classify } from "../classifier/classify";
import { tierNaming } from "../policy/tier-table";
import { compilePatterns, holdToBaseline } from "../policy/wanted-tier";
import { openRecords } from "../records";
import { section } from "../schema";
import { isTier, MODES, type Tier } from "../tier";

type Explain = (prompt: string, previous?: Tier) => { tier: Tier; reason: string };

const MAX_CHARS = 16 * 2 ** 20;
const tooLong = () =>
  usageError(`A line of standard input is longer than ${MAX_CHARS / 2 ** 20} MB.`, "Shorten the prompt.");

export async function route({ args, options }: CliInput, context: CliContext): Promise<CliResult> {
  const { settings, broken, problems } = await context.settings(section);
  for (const problem of new Set([...(broken?.problems ?? []), ...problems]))
    context.warn(printable(describeProblem(problem)));
  const store = existsSync(storePath(context.env)) ? await context.store() : undefined;
  const mode =
    MODES.find((name) => name === options.mode) ?? (store ? openRecords(store, settings).mode() : settings.mode);
  const baseline = findBaseline(settings, { store, checkout: context.checkout });
  // Offline there is no catalog to say whether a baseline that no tier names is the strongest.
  const baselineTier = baseline === undefined ? undefined : (tierNaming(baseline, settings.tiers) ?? "medium");
  const patterns = compilePatterns(settings.patterns);
  const explain: Explain = (prompt, previous = isTier(options.previous) ? options.previous : undefined) => {
    const verdict = classify(prompt, { mode, patterns, previous: previous && { tier: previous } });
    const { tier, reason } = holdToBaseline(verdict, { baselineTier, mode });
    return { tier, reason };
  };

  if (args.length === 0 && context.stdin.isTTY) throw noPrompt();
  if (args.length === 0 && context.json) return routeEachLine(context, explain);
  const prompt = args.length > 0 ? args.join(" ") : await readAll(context);
  if (!prompt.trim()) throw noPrompt();
  const data = explain(prompt);
  return { data, text: `${data.tier}, because ${data.reason}` };
}

/** A bad line gets an `error` line in its place, so that answers stay in step with questions. */
async function routeEachLine(context: CliContext, explain: Explain): Promise<CliResult> {
  let number = 0;
  let firstFault: string | undefined;
  for await (const line of readLines(context.stdin, MAX_CHARS, tooLong)) {
    number++;
    if (!line.trim()) continue;
    const request = parseLine(line);
    if (typeof request === "string") {
      const error = `Line ${number} of standard input ${request}.`;
      firstFault ??= error;
      context.print(JSON.stringify({ error }));
    } else context.print(JSON.stringify(explain(request.prompt, request.previous)));
  }
  if (firstFault)
    throw usageError(firstFault, 'Write one object a line, such as {"prompt": "fix it", "previous": "fast"}.');
  return {};
}

/** The request, or what is wrong with the line. */
function parseLine(line: string): { prompt: string; previous?: Tier } | string {
  // Files joined with `cat` keep their byte order marks, which count as space here.
  const value = parseJson(line.trim());
  if (value === undefined) return "is not valid JSON";
  if (!isRecord(value) || typeof value.prompt !== "string") return 'has no "prompt" text';
  const previous =
    typeof value.previous === "string"
      ? value.previous.trim().toLowerCase() || undefined
      : (value.previous ?? undefined);
  if (previous !== undefined && !isTier(previous)) return 'has a "previous" that is not fast, medium or heavy';
  return { prompt: value.prompt, previous };
}

async function readAll({ stdin }: CliContext): Promise<string> {
  let text = "";
  for await (const line of readLines(stdin, MAX_CHARS, tooLong)) {
    text += `${line}\n`;
    if (text.length > MAX_CHARS) throw usageError("Standard input is longer than 16 MB.", "Shorten the prompt.");
  }
  return text;
}

function noPrompt(): GimbalError {
  return usageError("There is no prompt to route.", 'Give one, as in: gimbal route "add a retry option"');
}
