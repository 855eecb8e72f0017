import type { CommandDefinition, Host } from "@opencode-gimbal/core";
import { rollUp } from "../totals/roll-up";
import { describeUse, formatAmount } from "./cap-messages";
import { type CapReading, type CapSettings, raiseLimit, readCaps } from "./read-caps";

type CapRequest = { reading: CapReading; amount: number } | { problem: string };

/** Reads `dayUsd 40`, in any letter case, with or without `budget.`, `$` and thousands separators. */
export function parseCapRequest(text: string, readings: readonly CapReading[]): CapRequest {
  const [written = "", figure = "", ...rest] = text.trim().split(/\s+/);
  const reading = readings.find(({ name }) => name.toLowerCase() === written.toLowerCase().replace(/^budget\./, ""));
  if (!reading)
    return { problem: `Name one of the caps that apply here: ${readings.map(({ name }) => name).join(", ")}.` };
  const wellFormed = rest.length === 0 && /^\$?(\d{1,15}|\d{1,3}(,\d{3}){1,4})(\.\d{1,9})?$/.test(figure);
  const amount = Number(figure.replace(/[$,]/g, ""));
  if (!wellFormed || (reading.unit !== "Usd" && !Number.isInteger(amount)))
    return { problem: `Give the new limit as a number, such as /cap ${reading.name} ${Math.ceil(reading.limit * 2)}.` };
  return { reading, amount };
}

/** Lets the person go on without editing a file. A model cannot run a slash command. */
export function capCommand(host: Host, settings: CapSettings): CommandDefinition {
  return {
    name: "cap",
    description: "Show the budget caps, or change one until it resets: /cap dayUsd 40",
    async run({ text, session }) {
      await rollUp(host.store);
      const readings = readCaps(host.store, settings, {
        project: host.project,
        rootId: session?.rootId,
        nowMs: Date.now(),
      });
      if (readings.length === 0) return { show: "No cap applies here. Caps are set under budget in gimbal.jsonc." };
      if (!text.trim()) return { show: readings.map(describeUse).join("\n") };

      const request = parseCapRequest(text, readings);
      if ("problem" in request) return { show: request.problem };
      const { reading, amount } = request;
      raiseLimit(host.store, reading, amount);
      const scope = reading.scope === "session" ? "conversation" : "project";
      const extent = reading.resetsAtMs === undefined ? `for this ${scope}` : "until it resets";
      const summary = `budget.${reading.name} is now ${formatAmount(reading.unit, amount)} ${extent}.`;
      host.decide({ kind: "cap-changed", summary, facts: { cap: reading.name, limit: amount } });
      return { show: summary };
    },
  };
}
