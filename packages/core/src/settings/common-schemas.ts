import * as z from "zod";
import type { ModelChoice } from "../port/model";

export const enabledSetting = z.boolean().default(true).describe("Set to false to switch this feature off.");

export const modelIdSetting = z
  .string()
  .regex(/^[^/\s]+\/\S.*$/, 'Write it as "provider/model".')
  .meta({ names: "model" });

/** `"a/big"`, or `{ "model": "a/big", "variant": "high" }`. */
export const modelChoiceSetting = z.union(
  [modelIdSetting, z.strictObject({ model: modelIdSetting, variant: z.string().min(1).optional() })],
  'Write it as "provider/model", or as { "model": "provider/model", "variant": "name" }.',
);

/** A regular expression, matched without regard to letter case. */
export const patternSetting = z.string().min(1).max(500).refine(compiles, "Write a valid regular expression.");

/** A service's address, such as `example`. */
export const addressSetting = (example: string) =>
  z
    .string()
    .trim()
    .refine(
      (url) => /^https?:\/\/[^@?#]+$/i.test(url) && URL.canParse(url),
      `Write an address such as ${example}, with no login or query in it.`,
    );

export function toModelChoice(setting: z.infer<typeof modelChoiceSetting>): ModelChoice {
  return typeof setting === "string" ? { model: setting } : setting;
}

function compiles(pattern: string): boolean {
  try {
    return Boolean(new RegExp(pattern, "i"));
  } catch {
    return false;
  }
}
