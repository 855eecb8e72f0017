import type { KeyedTotals } from "../totals/read-totals";

type Span = readonly [low: number, high: number];

export interface Footprint {
  wattHours: Span;
  gramsCo2e: Span;
}

interface Profile {
  /** Parameters, in billions. */
  total: Span;
  active: Span;
  /** The data centre's power usage effectiveness. */
  pue: Span;
  gramsPerWattHour: number;
  speed?: { tokensPerSecond: number; firstTokenSeconds: number };
}

const USA = 0.384;
const ANTHROPIC = { pue: [1.09, 1.14], gramsPerWattHour: USA } as const;
const OPENAI = { pue: [1.2, 1.2], gramsPerWattHour: USA } as const;
const GOOGLE = { pue: [1.09, 1.09], gramsPerWattHour: USA } as const;
const MISTRAL = { pue: [1.16, 1.16], gramsPerWattHour: 0.036 } as const;
const speed = (tokensPerSecond: number, firstTokenSeconds: number) => ({ tokensPerSecond, firstTokenSeconds });

/** The method and the sizes are those of EcoLogits (https://ecologits.ai). Sizes of closed models are its guesses. */
const FAMILIES: readonly (Profile & { pattern: RegExp })[] = [
  { pattern: /haiku/i, total: [10, 35], active: [10, 35], speed: speed(69.9, 0.58), ...ANTHROPIC },
  { pattern: /sonnet/i, total: [440, 440], active: [44, 132], speed: speed(42, 1.38), ...ANTHROPIC },
  { pattern: /opus/i, total: [670, 670], active: [67, 200], speed: speed(34, 2.09), ...ANTHROPIC },
  { pattern: /gpt-5.*-(mini|nano)/i, total: [25, 70], active: [25, 70], speed: speed(57, 7.98), ...OPENAI },
  { pattern: /gpt-5/i, total: [300, 300], active: [30, 90], speed: speed(44.9, 9.8), ...OPENAI },
  { pattern: /gemini.*-pro/i, total: [2000, 2000], active: [200, 600], speed: speed(92, 2.67), ...GOOGLE },
  { pattern: /mistral-large/i, total: [123, 123], active: [123, 123], speed: speed(36.1, 0.48), ...MISTRAL },
];

/** From the smallest of those sizes to the largest, on the world's average grid. */
const UNKNOWN: Profile = { total: [10, 2000], active: [10, 600], pue: [1.09, 1.2], gramsPerWattHour: 0.473 };

export const FOOTPRINT_METHOD =
  "An estimate by the EcoLogits method, from output tokens and guessed model sizes. It leaves out input tokens and training.";

export function estimateFootprint(models: readonly KeyedTotals[]): Footprint {
  const sum = (end: 0 | 1, measure: "wattHours" | "grams") =>
    models.reduce((total, model) => total + estimate(model, end)[measure], 0);
  return { wattHours: [sum(0, "wattHours"), sum(1, "wattHours")], gramsCo2e: [sum(0, "grams"), sum(1, "grams")] };
}

function estimate({ key, output, reasoning, requests, durationMs }: KeyedTotals, end: 0 | 1) {
  const profile: Profile = FAMILIES.find(({ pattern }) => pattern.test(key)) ?? UNKNOWN;
  const tokens = output + reasoning;
  const active = profile.active[end];
  // 16-bit weights with a fifth to spare, on 80 GB cards that come in powers of two.
  const gpus = 2 ** Math.ceil(Math.log2(Math.ceil((2.4 * profile.total[end]) / 80)));
  const modelled = profile.speed
    ? tokens / profile.speed.tokensPerSecond + requests * profile.speed.firstTokenSeconds
    : tokens * (6.785e-4 * active + 0.03944);
  const seconds = Math.min(modelled, durationMs / 1000);
  const wattHours = profile.pue[end] * gpus * (tokens * (5.694e-7 * active + 4.053e-5) + seconds * 6.51e-4);
  const manufacture = seconds * gpus * 1.448e-4;
  return { wattHours, grams: wattHours * profile.gramsPerWattHour + manufacture };
}

export function describeFootprint({ wattHours, gramsCo2e }: Footprint): { energy: string; carbon: string } {
  const range = ([low, high]: Span, unit: string) => {
    const [size, prefix] = high >= 1000 ? [1000, "k"] : [1, ""];
    return `${[low, high].map((value) => Number((value / size).toPrecision(2))).join("–")} ${prefix}${unit}`;
  };
  return { energy: range(wattHours, "Wh"), carbon: range(gramsCo2e, "g CO2e") };
}
