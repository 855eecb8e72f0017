import { formatDuration, formatUsd } from "@opencode-gimbal/core";
import { counted } from "@opencode-gimbal/files";
import { formatShare } from "../format";
import type { Scope, Unit } from "./cap-names";
import type { CapReading } from "./read-caps";

const SUBJECTS: Record<Scope, string> = {
  session: "This conversation has used",
  day: "Today you have used",
  month: "This month you have used",
  project: "This project has used",
};

export function formatAmount(unit: Unit, amount: number): string {
  return unit === "Usd" ? formatUsd(amount) : counted(amount, unit === "Tokens" ? "token" : "request");
}

export function formatUse({ unit, used, limit }: CapReading): string {
  return `${formatAmount(unit, used)} of ${formatAmount(unit, limit)}`;
}

export function describeUse(reading: CapReading): string {
  return `${SUBJECTS[reading.scope]} ${formatUse(reading)} (budget.${reading.name}).`;
}

export function warningMessage(reading: CapReading): string {
  return `Budget at ${formatShare(reading.share)}. ${describeUse(reading)} Work stops at the cap.`;
}

export function suggestedLimit({ used, limit }: CapReading): number {
  return Math.max(1, Math.ceil(Math.max(limit * 2, used * 1.25)));
}

export function stopMessage(reading: CapReading, nowMs: number, isAttended: boolean): string {
  const { name, scope, resetsAtMs } = reading;
  const suggested = suggestedLimit(reading);
  const raise = `raise budget.${name} in gimbal.jsonc`;
  // A script cannot type a slash command.
  const ways = isAttended ? [`type /cap ${name} ${suggested}`, raise] : [`${raise} to ${suggested}`];
  if (scope === "session") ways.push("start a new conversation");
  if (resetsAtMs !== undefined) ways.push(`wait ${formatDuration(resetsAtMs - nowMs)} for the cap to reset`);
  const advice = [ways.slice(0, -1).join(", "), ways.at(-1)].filter(Boolean).join(" or ");
  return `Budget cap reached. ${describeUse(reading)} To go on, ${advice}.`;
}

export function unpricedMessage(model: string): string {
  const free = `{ "${model}": { "input": 0, "output": 0 } }`;
  return `${model} has no known price, so it is counted at a cautious estimate. Give it its price in budget.prices, or call it free there: ${free}.`;
}

export function unreadableMessage(cause: string): string {
  return `Paid requests are stopped, because a budget cap is set and cannot be checked. ${cause}`;
}
