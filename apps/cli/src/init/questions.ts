import { type CliContext, GimbalError, printable } from "@opencode-gimbal/core";

const LONGEST_LIST = 10;

/** Asks on a terminal. Anywhere else there is nobody to ask. */
export function requireTerminal({ stdin, json }: CliContext): void {
  if (stdin.isTTY && !json) return;
  const fix = "Add --yes to accept its proposal, or --dry-run to see it.";
  throw new GimbalError({ code: "usage", message: "gimbal init has questions, and no terminal to ask them on.", fix });
}

export async function askDailyCap(): Promise<number | undefined> {
  const { text } = await import("@clack/prompts");
  const amount = (typed = "") => Number(typed.trim().replace(/^\$/, ""));
  const typed = await answered(
    text({
      message: "Stop spending at how many US dollars a day? Leave it empty for no cap.",
      placeholder: "20 is a common start",
      validate: (value) =>
        !value?.trim() || (Number.isFinite(amount(value)) && amount(value) > 0)
          ? undefined
          : "Write an amount, such as 20 or 7.50.",
    }),
  );
  return amount(typed) || undefined;
}

export async function askYesOrNo(message: string): Promise<boolean> {
  const { confirm } = await import("@clack/prompts");
  return answered(confirm({ message: printable(message) }));
}

export async function askOne<Item>(
  message: string,
  items: readonly Item[],
  labelOf: (item: Item) => string,
): Promise<Item> {
  const { select, autocomplete } = await import("@clack/prompts");
  const question = { message: printable(message), options: optionsOf(items, labelOf), maxItems: LONGEST_LIST };
  return items[await answered(items.length > LONGEST_LIST ? autocomplete(question) : select(question))] as Item;
}

export async function askSome<Item>(
  message: string,
  items: readonly Item[],
  labelOf: (item: Item) => string,
): Promise<Item[]> {
  const { multiselect } = await import("@clack/prompts");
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
