import type * as z from "zod";
import type { ToolDefinition } from "./port/contributions";
import type { ToolCall } from "./port/conversation";
import { explainIssues } from "./settings/explain-issues";

interface ToolSpec<Given> extends Omit<ToolDefinition, "input" | "run"> {
  input: z.ZodType<Given>;
  run(given: Given, call: ToolCall, context: Parameters<ToolDefinition["run"]>[1]): Promise<string>;
}

/** A tool whose one schema both tells the model its arguments and checks them. */
export function defineTool<Given>({ input, run, ...tool }: ToolSpec<Given>): ToolDefinition {
  const { properties, required = [] } = input.toJSONSchema({ io: "input", unrepresentable: "any" });
  return {
    ...tool,
    input: { properties: Object(properties), required },
    async run(call, context) {
      // Some models fill every argument that they do not mean with null or an empty text.
      const meant = Object.entries(call.input).filter(([, value]) => value !== null && value !== "");
      return run(checkArgument("", input, Object.fromEntries(meant)), call, context);
    },
  };
}

/** An argument that only some of a tool's actions need. */
export function need<Key extends string>(given: { action: string } & { [_ in Key]?: string }, key: Key, fix = "") {
  const value: string | undefined = given[key];
  if (value === undefined) throw new Error(`The action ${given.action} needs "${key}". ${fix}`.trim());
  return value;
}

/** Throws an error from which a model can mend its call. */
export function checkArgument<Value>(key: string, schema: z.ZodType<Value>, value: unknown): Value {
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  const faults = explainIssues(schema, parsed.error.issues);
  throw new Error(faults.map(({ path, cause, fix }) => `"${path.join(".") || key}" ${cause} ${fix}`).join(" "));
}
