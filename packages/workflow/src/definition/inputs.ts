import { nearest, suggest } from "@opencode-gimbal/core";
import { refusal } from "../faults";
import type { InputSpec, Scalar, Workflow } from "./workflow";

const LONGEST_TEXT = 65_536;
const ASSIGNMENT = /^(?:--)?([\w-]+)=(?:"([^"]*)"|'([^']*)'|(\S*))(?:\s+|$)/;

/** The value in its declared type, or what it must be. Text is converted, since people type everything as text. */
export function toInput({ type, enum: choices, pattern }: InputSpec, given: unknown): Scalar | { must: string } {
  let value = given;
  if (type === "number" && typeof given === "string" && /^-?\d+(\.\d+)?$/.test(given)) value = Number(given);
  if (type === "boolean" && /^(true|false)$/i.test(String(given))) value = /true/i.test(String(given));
  if (typeof value !== type)
    return { must: `be ${{ string: "text", number: "a number", boolean: "true or false" }[type]}` };
  const text = String(value);
  if (text.length > LONGEST_TEXT || text.includes("\0")) return { must: `be text of up to ${LONGEST_TEXT} characters` };
  if (choices && !choices.map(String).includes(text)) return { must: `be one of ${choices.join(", ")}` };
  if (pattern !== undefined && !new RegExp(pattern).test(text)) return { must: `match ${pattern}` };
  return value as Scalar;
}

export function checkInputs({ name, inputs }: Workflow, given: Record<string, unknown>): Record<string, Scalar> {
  const stranger = Object.keys(given).find((key) => !Object.hasOwn(inputs, key));
  if (stranger) throw refusal(`${name} has no input "${stranger}".`, suggest(stranger, Object.keys(inputs)));
  const checked: Record<string, Scalar> = {};
  for (const [key, spec] of Object.entries(inputs)) {
    const written = (Object.hasOwn(given, key) ? given[key] : undefined) ?? spec.default;
    if (written === undefined && spec.required) throw refusal(`${name} needs the input "${key}".`, `Add ${key}=….`);
    if (written === undefined) continue;
    const value = toInput(spec, written);
    if (typeof value === "object") throw refusal(`The input "${key}" of ${name} must ${value.must}.`, "Correct it.");
    checked[key] = value;
  }
  return checked;
}

/** `key=value` pairs, then free text, which goes to the first required input that has no value yet. */
export function parseInputs({ name, inputs }: Workflow, typed: string): Record<string, string> {
  const given: Record<string, string> = {};
  let rest = typed.trim();
  for (let pair = ASSIGNMENT.exec(rest); pair; pair = ASSIGNMENT.exec(rest)) {
    const [written, key = "", ...values] = pair;
    if (nearest(key, Object.keys(inputs), 1).length === 0) break;
    given[key] = values.find((value) => value !== undefined) ?? "";
    rest = rest.slice(written.length);
  }
  if (rest === "") return given;
  const [open] = Object.entries(inputs).find(([key, { required }]) => required && !Object.hasOwn(given, key)) ?? [];
  if (open) return { ...given, [open]: rest };
  const names = Object.keys(inputs).join(", ") || "none";
  throw refusal(`${name} has no input for the text after its name.`, `Write name="value". Its inputs: ${names}.`);
}
