const PLACEHOLDER = /\[gimbal:redacted:[\w.-]+\]/g;

/** A key's name, cut down to what needs no escaping in any format. */
export const labelOf = (key: string): string => key.replace(/[^\w.-]+/g, "_").slice(-64) || "secret";

export const placeholderFor = (key: string): string => `[gimbal:redacted:${labelOf(key)}]`;

export const placeholdersIn = (text: string): string[] => text.match(PLACEHOLDER) ?? [];
