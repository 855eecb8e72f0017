const SCOPES = ["session", "day", "month", "project"] as const;
const UNITS = ["Usd", "Tokens", "Requests"] as const;

export type Scope = (typeof SCOPES)[number];
export type Unit = (typeof UNITS)[number];
export type CapName = `${Scope}${Unit}`;
export type Caps = Partial<Record<CapName, number>>;

export const CAPS = SCOPES.flatMap((scope) => UNITS.map((unit) => ({ name: `${scope}${unit}` as const, scope, unit })));

export function isCapName(key: string): key is CapName {
  return CAPS.some(({ name }) => name === key);
}
