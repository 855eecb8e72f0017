import type * as z from "zod";
import { isRecord } from "../is-record";
import type { ModelId } from "../port/model";
import { choicesOf, keysOf, noteOn, recordKeysOf, schemasUnder, typesOf } from "./schema-shape";

/**
 * Rewrites what a person plainly meant into what the schema asks for: keys, choices and model names in another letter
 * case, a number or a switch in quotes, and one string where a list belongs. Anything else is left for validation to report.
 */
export function tidy(schemas: readonly z.ZodType[], value: unknown, models: readonly ModelId[]): unknown {
  const under = (key: string | number) => schemas.flatMap((schema) => schemasUnder(schema, key));
  if (schemas.length === 0) return value;
  if (Array.isArray(value)) return value.map((item) => tidy(under(0), item, models));
  if (isRecord(value)) {
    const namesModels = schemas.flatMap(recordKeysOf).length > 0;
    const known = [...schemas.flatMap(keysOf), ...schemas.flatMap(recordKeysOf).flatMap(choicesOf)];
    const taken = new Set(Object.keys(value));
    const entries = Object.entries(value).map(([written, item]) => {
      const meant = inItsCase(written, known) ?? (namesModels ? inItsCase(written, models) : undefined);
      // Two spellings of one key stay apart, so that neither silently replaces the other.
      const key = meant === undefined || taken.has(meant) ? written : meant;
      taken.add(key);
      return [key, tidy(under(key), item, models)];
    });
    return Object.fromEntries(entries);
  }
  if (typeof value !== "string") return value;
  const types = schemas.flatMap(typesOf);
  if (!types.some((type) => ["string", "enum", "literal"].includes(type))) {
    if (types.includes("array")) return [tidy(under(0), value, models)];
    // Only the plain form: `1,000` and `1.000,5` mean different things in different places.
    if (types.includes("number") && /^\s*-?\d+(\.\d+)?\s*$/.test(value)) return Number(value);
    if (types.includes("boolean") && /^(true|false)$/i.test(value)) return value.toLowerCase() === "true";
  }
  const namesModel = schemas.some((schema) => noteOn(schema, "names") === "model");
  return inItsCase(value, schemas.flatMap(choicesOf)) ?? (namesModel ? inItsCase(value, models) : undefined) ?? value;
}

/** The one name that differs from `written` in letter case at most. */
export function inItsCase(written: string, names: readonly string[]): string | undefined {
  if (names.includes(written)) return written;
  const folded = written.toLowerCase();
  const matches = new Set(names.filter((name) => name.toLowerCase() === folded));
  return matches.size === 1 ? [...matches][0] : undefined;
}
