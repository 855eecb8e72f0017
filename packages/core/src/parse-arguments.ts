import type * as z from "zod";
import { explainIssues } from "./settings/explain-issues";

/** A tool's arguments. Some models fill every argument that they do not mean with null or an empty text. */
export function parseArguments<Value>(schema: z.ZodType<Value>, input: Readonly<Record<string, unknown>>): Value {
  const meant = Object.entries(input).filter(([, value]) => value !== null && value !== "");
  return checkArgument("", schema, Object.fromEntries(meant));
}

/** Throws an error from which a model can mend its call. */
export function checkArgument<Value>(key: string, schema: z.ZodType<Value>, value: unknown): Value {
  const parsed = schema.safeParse(value);
  if (parsed.success) return parsed.data;
  const faults = explainIssues(schema, parsed.error.issues);
  throw new Error(faults.map(({ path, cause, fix }) => `"${path.join(".") || key}" ${cause} ${fix}`).join(" "));
}
