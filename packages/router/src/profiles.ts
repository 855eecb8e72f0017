import { isTier, type Tier } from "./tier";

/** A profile's brief travels in the message, so the system prompt and its cache stay as they are. */
export const PROFILES = new Map<string, { tier: Tier; brief: string }>([
  [
    "plan",
    { tier: "heavy", brief: "Plan this and change no files. Give the steps, the risks and what you ruled out." },
  ],
  [
    "debug",
    { tier: "heavy", brief: "Reproduce the fault and show evidence for its cause before you change anything." },
  ],
  [
    "review",
    { tier: "heavy", brief: "Review this and change no files. List defects by severity, with file and line." },
  ],
  ["code", { tier: "medium", brief: "Implement this in the style of the code around it, and run the tests." }],
  ["refactor", { tier: "medium", brief: "Keep behaviour the same. Work in small steps, with the tests passing." }],
]);

export function tierOrProfile(name: string): { tier: Tier; brief?: string } | undefined {
  const folded = name.toLowerCase();
  return isTier(folded) ? { tier: folded } : PROFILES.get(folded);
}
