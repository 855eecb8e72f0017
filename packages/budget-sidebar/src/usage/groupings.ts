export const GROUPINGS = ["day", "model", "provider", "account", "agent", "project", "conversation"] as const;

export type Grouping = (typeof GROUPINGS)[number];
