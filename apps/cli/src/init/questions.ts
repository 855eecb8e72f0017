import { autocomplete, confirm, multiselect, select, text } from "@clack/prompts";
import { type CliContext, GimbalError, printable, usageError } from "@opencode-gimbal/core";

const LONGEST_LIST = 10;

/** Asks on a terminal. Anywhere else there is nobody to ask. */
export function requireTerminal({ stdin, json }: CliContext): void {
  if (stdin.isTTY && !json) return;
  const fix = "Add --yes to accept its proposal, or --dry-run to see it.";
  throw usageError("gimbal init has questions, and no terminal to ask them on.", fix);
}

export async function askDailyCap(): Promise<number | undefined> {
  const amount = (typed = "") => Number(typed.trim().replace(/^\$/, ""));
  const isValid = (typed = "") => !typed.trim() || (Number.isFinite(amount(typed)) && amount(typed) > 0);
  const asking = text({
    message: "Stop spending at how many US dollars a day? Leave it empty for no cap.",
    placeholder: "20 is a common start",
    validate: (typed) => (isValid(typed) ? undefined : "Write an amount, such as 20 or 7.50."),
  });
  return amount(await answered(asking)) || undefined;
}

export function askYesOrNo(message: string): Promise<boolean> {
  return answered(confirm({ message: printable(message) }));
}

export async function askOne<Item>(
  message: string,
  items: readonly Item[],
  labelOf: (item: Item) => string,
): Promise<Item> {
  const question = { message: printable(message), options: optionsOf(items, labelOf), maxItems: LONGEST_LIST };
  return items[await answered(items.length > LONGEST_LIST ? autocomplete(question) : select(question))] as Item;
}

export async function askSome<Item>(
  message: string,
  items: readonly Item[],
  labelOf: (item: Item) => string,
): Promise<Item[]> {
  const words = `${printable(message)} Space marks one, and Enter goes on.`;
  const chosen = await answered(multiselect({ message: words, options: optionsOf(items, labelOf), required: false }));
  return chosen.map((index) => items[index] as Item);
}

function optionsOf<Item>(items: readonly Item[], labelOf: (item: Item) => string) {
  return items.map((item, value) => ({ value, label: printable(labelOf(item)) }));
}

export async function askToWrite(): Promise<void> {
  if (!(await askYesOrNo("Make these changes?"))) throw cancelled();
}

async function answered<Answer>(asking: Promise<Answer>): Promise<Exclude<Answer, symbol>> {
  const answer = await asking;
  if (typeof answer === "symbol") throw cancelled();
  return answer as Exclude<Answer, symbol>;
}

function cancelled(): GimbalError {
  return new GimbalError({ code: "cancelled", message: "Cancelled.", fix: "Nothing was changed." });
}
