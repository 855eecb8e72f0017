import { CAPS } from "./cap-names";
import { type CapReading, NOT_CONFIGURED } from "./read-caps";

type CapRequest = { reading: CapReading; amount: number } | { problem: string };

/** Reads `dayUsd 40`, in any letter case, with or without `budget.`, `$` and thousands separators. */
export function parseCapRequest(text: string, readings: readonly CapReading[]): CapRequest {
  const [written = "", figure = "", ...rest] = text.trim().split(/\s+/);
  const isMeant = ({ name }: { name: string }) => name.toLowerCase() === written.toLowerCase().replace(/^budget\./, "");
  const reading = readings.find(isMeant);
  if (!reading && CAPS.some(isMeant)) return { problem: "There is no conversation to set that cap for yet." };
  if (!reading) return { problem: `Name one of the caps: ${readings.map(({ name }) => name).join(", ")}.` };
  const wellFormed = rest.length === 0 && /^\$?(\d{1,15}|\d{1,3}(,\d{3}){1,4})(\.\d{1,9})?$/.test(figure);
  const amount = Number(figure.replace(/[$,]/g, ""));
  if (wellFormed && (reading.unit === "Usd" || Number.isInteger(amount))) return { reading, amount };
  const example = reading.limit === NOT_CONFIGURED ? 20 : Math.ceil(reading.limit * 2);
  return { problem: `Give the new limit as a number, such as ${reading.name} ${example}.` };
}
