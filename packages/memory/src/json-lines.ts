import { type CliContext, type CliResult, GimbalError, messageOf, printable, usageError } from "@opencode-gimbal/core";
import { parseJson, readLines } from "@opencode-gimbal/files";
import type * as z from "zod";

const LONGEST_LINE = 16 * 2 ** 20;
const tooLong = () => usageError("A line of standard input is longer than 16 MB.", "Split it.");

/** Answers each line of standard input with one line. A bad line gets `failed` and an `error`, and the rest go on. */
export async function answerLines<Input>(
  context: CliContext,
  { schema, example, failed }: { schema: z.ZodType<Input>; example: string; failed: object },
  answer: (input: Input) => object | Promise<object>,
): Promise<CliResult> {
  const read = (line: string) => {
    // The parser's own message would quote the line, which may hold a secret.
    const parsed = schema.safeParse(parseJson(line));
    if (parsed.success) return parsed.data;
    const [key] = parsed.error.issues[0]?.path ?? [];
    const message =
      key === undefined
        ? "It is not one JSON object, with no comment or comma after it."
        : `"${String(key)}" is missing, or of the wrong type.`;
    throw new GimbalError({ code: "bad-line", message, fix: `Write it as ${example}.` });
  };
  let number = 0;
  let exitCode: 0 | 1 = 0;
  for await (const line of readLines(context.stdin, LONGEST_LINE, tooLong)) {
    number++;
    if (line.trim() === "") continue;
    try {
      context.print(JSON.stringify(await answer(read(line))));
    } catch (cause) {
      const error = printable(`Line ${number} of standard input: ${messageOf(cause)}`);
      context.warn(`gimbal: ${error}`);
      context.print(JSON.stringify({ ...failed, error }));
      exitCode = 1;
    }
  }
  return { exitCode };
}
