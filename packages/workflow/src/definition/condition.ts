import { asText, type Lookup, PLACEHOLDER } from "./template";

const TOKEN = /"[^"]*"|'[^']*'|&&|\|\||[=!<>]=|[!<>]|[\w.-]+|\S/g;
const COMPARISONS: Record<string, (left: unknown, right: unknown) => boolean> = {
  "==": (left, right) => asText(left) === asText(right),
  "!=": (left, right) => asText(left) !== asText(right),
  "<": (left, right) => Number(left) < Number(right),
  "<=": (left, right) => Number(left) <= Number(right),
  ">": (left, right) => Number(left) > Number(right),
  ">=": (left, right) => Number(left) >= Number(right),
};

export interface Condition {
  references: string[];
  holds(lookup: Lookup): boolean;
}

/** Comparisons joined by `&&` and `||`, of which `&&` binds tighter. Throws what is wrong, as a sentence. */
export function parseCondition(source: string): Condition {
  const tokens = [...(source.replace(PLACEHOLDER, "$1").match(TOKEN) ?? [])].reverse();
  const references: string[] = [];
  const take = (wanted: string) => tokens.at(-1) === wanted && tokens.pop();

  const operand = (): ((lookup: Lookup) => unknown) => {
    const token = tokens.pop() ?? "";
    if (/^(inputs|steps)\./.test(token)) {
      references.push(token);
      return (lookup) => lookup(token);
    }
    if (/^(["']).*\1$/s.test(token)) {
      if (/(inputs|steps)\./.test(token) && source.includes("{{")) throw new Error("Write references without quotes.");
      return () => token.slice(1, -1);
    }
    if (token === "true" || token === "false") return () => token === "true";
    if (/^-?\d+(\.\d+)?$/.test(token)) return () => Number(token);
    throw new Error(`Put a reference, quoted text, a number, true or false ${token ? `for ${token}` : "at the end"}.`);
  };

  const test = (): Condition["holds"] => {
    const negated = take("!");
    const left = operand();
    const compare = negated ? undefined : Object.entries(COMPARISONS).find(([sign]) => take(sign))?.[1];
    if (!compare) return (lookup) => isSet(left(lookup)) === !negated;
    const right = operand();
    return (lookup) => compare(left(lookup), right(lookup));
  };

  const joined = <Part>(sign: string, part: () => Part) => {
    const parts = [part()];
    while (take(sign)) parts.push(part());
    return parts;
  };
  const alternatives = joined("||", () => joined("&&", test));
  if (tokens.length > 0) throw new Error(`Put ==, !=, <, >, && or || for ${tokens.at(-1)}.`);
  return { references, holds: (lookup) => alternatives.some((tests) => tests.every((holds) => holds(lookup))) };
}

function isSet(value: unknown): boolean {
  return !["", "false", "0", "[]"].includes(asText(value));
}
