import * as z from "zod";
import { features } from "./features";

/** The JSON Schema of `gimbal.jsonc`, for editors and for the reference page. */
export function settingsSchema(): Record<string, unknown> {
  const sections = Object.values(features).map(({ section }) => section);
  const shape = Object.fromEntries(sections.map(({ key, schema }) => [key, schema.optional()]));
  const schema = z.toJSONSchema(z.looseObject(shape), { io: "input", target: "draft-7", unrepresentable: "any" });
  return { ...schema, title: "Gimbal's settings", allowComments: true, allowTrailingCommas: true };
}
