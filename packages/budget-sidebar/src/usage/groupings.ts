export const GROUPINGS = [
  "day",
  "week",
  "month",
  "model",
  "provider",
  "account",
  "agent",
  "project",
  "branch",
  "conversation",
] as const;

export type Grouping = (typeof GROUPINGS)[number];

export const PERIODS: readonly Grouping[] = ["day", "week", "month"];
