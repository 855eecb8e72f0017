import { nearest } from "@opencode-gimbal/core";
import type * as z from "zod";
import type { Fault } from "../faults";
import { headSchema, taskSchema } from "./task";

const squash = (key: string) => key.toLowerCase().replace(/[^a-z]/g, "");
const MISTAKEN_FOR_DEPENDS_ON = ["depends", "dependencies", "deps", "needs"];
const MOST_REMEMBERED = 1000;
/** Every task file of a plan tends to have the same unknown keys. */
const meanings = new Map<string, string | undefined>();

/** Unknown fields are welcome, but `dependsOn` must not pass as one, and leave the task with no dependencies. */
export function misspeltKeys(value: Record<string, unknown>, { shape }: z.ZodObject): Fault[] {
  return Object.keys(value).flatMap((key) => {
    const meant = Object.hasOwn(shape, key) ? undefined : meaningOf(key);
    if (meant === undefined || !Object.hasOwn(shape, meant) || meant in value) return [];
    return [{ path: [key], cause: "would be ignored.", fix: `Did you mean "${meant}"?` }];
  });
}

function meaningOf(key: string): string | undefined {
  if (meanings.has(key)) return meanings.get(key);
  const known = [...Object.keys(taskSchema.shape), ...Object.keys(headSchema.shape)];
  const isTypo = (name: string) =>
    name.length > 7 && name[0] === key[0] && Math.abs(name.length - key.length) <= 1 && nearest(key, [name]).length > 0;
  const meant = MISTAKEN_FOR_DEPENDS_ON.includes(squash(key))
    ? "depends_on"
    : (known.find((name) => squash(name) === squash(key)) ?? ["depends_on", "verification", "parallel"].find(isTypo));
  if (meanings.size < MOST_REMEMBERED) meanings.set(key, meant);
  return meant;
}
