import type { Section } from "@opencode-gimbal/core";
import * as z from "zod";
import { features } from "./features";

/** Every feature's section, by the package's short name. */
export function loadSections(): Map<string, Section> {
  return new Map(Object.entries(features).map(([short, { section }]) => [short, section]));
}

/** The JSON Schema of `gimbal.jsonc`, for editors and for the reference page. */
export function settingsSchema(sections: Iterable<Section>): Record<string, unknown> {
  const shape = Object.fromEntries(Array.from(sections, ({ key, schema }) => [key, schema.optional()]));
  const schema = z.toJSONSchema(z.looseObject(shape), { io: "input", target: "draft-7", unrepresentable: "any" });
  return { ...schema, title: "Gimbal's settings", allowComments: true, allowTrailingCommas: true };
}
