import { type CliContext, type CliInput, usageError } from "@opencode-gimbal/core";
import { decodeText, readBody } from "@opencode-gimbal/files";

const MOST_MESSAGE_BYTES = 4 * 2 ** 20;
/** A timer cannot be set for longer than about 24 days. */
const MOST_MINUTES = 30_000;

export type Request = Awaited<ReturnType<typeof readRequest>>;

export async function readRequest({ args, options }: CliInput, context: CliContext) {
  const text = (name: string) => (typeof options[name] === "string" ? options[name].trim() : undefined);
  const check = text("check");
  // An unset variable in a script must not turn a checked job into an unchecked one.
  if (check === "") throw usageError("--check is empty.", 'Give a command, such as --check "npm test".');
  const maxUsd = amountOf("--max-usd", text("maxUsd")?.replace(/^\$/, ""), Number.MAX_SAFE_INTEGER);
  const maxMs = amountOf("--max-minutes", text("maxMinutes"), MOST_MINUTES) * 60_000;
  const message = (args.length === 0 || args.join() === "-" ? await readInput(context) : args.join(" ")).trim();
  if (message === "")
    throw usageError(
      "There is no message to run.",
      'Give one, as in: gimbal run "fix the failing test", or pipe it in.',
    );
  return { message, maxUsd, maxMs, check, model: text("model"), agent: text("agent"), opencode: text("opencode") };
}

function amountOf(flag: string, written: string | undefined, most: number): number {
  const amount = /^\d*\.?\d+$/.test(written ?? "") ? Number(written) : 0;
  if (amount > 0 && amount <= most) return amount;
  const range = most === MOST_MINUTES ? `, up to ${most}` : "";
  throw usageError(`${flag} is "${written}".`, `Write a number above 0${range}, such as 5 or 0.5.`);
}

async function readInput({ stdin }: CliContext): Promise<string> {
  if (stdin.isTTY) return "";
  const { bytes, whole } = await readBody(stdin, MOST_MESSAGE_BYTES);
  if (whole) return decodeText(bytes);
  throw usageError("The message is longer than 4 MB.", "Put the rest in a file, and name that in the message.");
}
