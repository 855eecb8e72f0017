import { type Schema, Validator } from "@cfworker/json-schema";
import { messageOf } from "@opencode-gimbal/core";

const MOST_ERRORS = 10;
const LONGEST_ANSWER = 500_000;

export type Verdict = { value: unknown } | { errors: string[] };

export interface HandOff {
  schema: object;
  check(answer: string): Verdict;
}

/** The whole answer, else its last fenced block, else what lies between its outer braces. */
export function findJson(answer: string): Verdict {
  if (answer.length > LONGEST_ANSWER) return { errors: [`The answer is longer than ${LONGEST_ANSWER} characters.`] };
  const fenced = answer.split(/^[ \t]*```.*$/m).filter((_, index) => index % 2 === 1);
  const braced = answer.slice(answer.indexOf("{"), answer.lastIndexOf("}") + 1);
  let error = "";
  for (const candidate of [answer, ...fenced.reverse(), braced].filter((text) => text.trim())) {
    try {
      return { value: JSON.parse(candidate) };
    } catch (thrown) {
      error = ` ${messageOf(thrown)}`;
    }
  }
  return { errors: [`The answer holds no valid JSON.${error}`] };
}

export function schemaHandOff(schema: object): HandOff {
  const draft = /draft-0([47])/.exec(String((schema as Schema).$schema))?.[1] as "4" | "7" | undefined;
  const validator = new Validator(structuredClone(schema), draft ?? "2020-12", false);
  return {
    schema,
    check(answer) {
      const found = findJson(answer);
      if ("errors" in found) return found;
      const { valid, errors } = validator.validate(found.value);
      if (valid) return found;
      // These only say that something further in is wrong.
      const causes = errors.filter(({ keyword }) => !["properties", "items", "$ref", "false"].includes(keyword));
      const lines = (causes.length > 0 ? causes : errors).map((each) => `${each.instanceLocation}: ${each.error}`);
      return { errors: lines.slice(0, MOST_ERRORS) };
    },
  };
}

export function askFor({ schema }: HandOff): string {
  return `End with one JSON value that fits this schema, and nothing after it:\n${JSON.stringify(schema)}`;
}

export function sendBack(errors: readonly string[]): string {
  return `Your hand-off was not accepted:\n- ${errors.join("\n- ")}\nAnswer again with the whole corrected JSON.`;
}
