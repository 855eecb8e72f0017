import { type CliContext, type CliInput, printable, usageError } from "@opencode-gimbal/core";
import { FORMAT_NAMES, type FormatName } from "../model";
import { section } from "../schema";

export type Options = CliInput["options"];

export const usage = (message: string, fix: string) => usageError(printable(message), printable(fix));

export function formatsNamed(option: Options[string]): FormatName[] | undefined {
  if (typeof option !== "string") return undefined;
  const formats = option
    .toLowerCase()
    .split(",")
    .map((word) => {
      const format = FORMAT_NAMES.find((name) => name === word.trim());
      if (!format) throw usage(`"${word}" is not a known tool.`, `Use one of ${FORMAT_NAMES.join(", ")}.`);
      return format;
    });
  return [...new Set(formats)];
}

export function formatNamed(option: Options[string]): FormatName | undefined {
  const [format, second] = formatsNamed(option) ?? [];
  if (second) throw usage("This option takes one tool.", "Name only one.");
  return format;
}

export async function settingsOf(context: CliContext) {
  const { settings, invalid, problems } = await context.settings(section);
  const [problem] = problems;
  if (invalid && problem) throw usage(`${problem.file}: ${problem.key} ${problem.cause}`, problem.fix);
  return settings;
}
