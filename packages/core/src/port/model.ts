/** `provider/model`. Only the first slash separates: `a/org/name:free` is model `org/name:free` of provider `a`. */
export type ModelId = string;

export interface ModelChoice {
  model: ModelId;
  variant?: string;
}

/** US dollars per million tokens. */
export interface Rates {
  input: number;
  output: number;
  cacheRead: number;
  cacheWrite: number;
  /** Absent: reasoning costs what output does. */
  reasoning?: number;
}

export interface Price extends Rates {
  /** Rates for a whole request whose prompt is longer than `aboveTokens`. */
  longContext?: readonly (Rates & { aboveTokens: number })[];
}

/** A model that OpenCode can call in this project. */
export interface ModelInfo {
  id: ModelId;
  provider: string;
  name: string;
  /** Absent when nobody states a price, which is not the same as free. */
  price?: Price;
  /** 0 when unknown. */
  contextTokens: number;
  tools: boolean;
  images: boolean;
  reasoning: boolean;
  variants: readonly string[];
  releasedAtMs?: number;
  /** The catalog's name for the line of releases that it belongs to. */
  family?: string;
  /** It makes images or sound, or is being withdrawn, so Gimbal never proposes it. */
  unsuited?: boolean;
}

/** The classes do not overlap: `input` leaves out the cache, and `output` leaves out reasoning. */
export interface Tokens {
  input: number;
  output: number;
  reasoning: number;
  cacheRead: number;
  cacheWrite: number;
}

/** What a model must offer to take a request. */
export interface Needs {
  tools: boolean;
  images: boolean;
  /** The provider's count for the previous step, else an estimate. */
  contextTokens: number;
}

/** The provider of the models that only stand for a routing policy, such as `gimbal/auto`. */
export const VIRTUAL_PROVIDER = "gimbal";

export function splitModelId(id: ModelId): { provider: string; name: string } {
  const slash = id.indexOf("/");
  return slash < 0 ? { provider: id, name: "" } : { provider: id.slice(0, slash), name: id.slice(slash + 1) };
}

export function isVirtual(id: ModelId): boolean {
  return id.startsWith(`${VIRTUAL_PROVIDER}/`);
}

/** From a catalog's entry. OpenCode 1 has the kinds of output as flags, and OpenCode 2 as a list. */
export function isUnsuited(status: unknown, output: readonly string[] | Record<string, boolean> = []): boolean {
  const kinds = Array.isArray(output) ? output : Object.entries(output).flatMap(([kind, makes]) => (makes ? kind : []));
  return status === "deprecated" || kinds.some((kind) => kind !== "text");
}

/** What keeps `model` from taking a request, or undefined when it fits. */
export function unmetNeed(model: ModelInfo, needs: Needs): "tools" | "images" | "window" | undefined {
  if (needs.tools && !model.tools) return "tools";
  if (needs.images && !model.images) return "images";
  if (model.contextTokens > 0 && needs.contextTokens > model.contextTokens) return "window";
  return undefined;
}

/** For estimates where no provider has counted. Prose takes about 4, and code about 3. */
export const BYTES_PER_TOKEN = 3.5;

export const NO_TOKENS: Readonly<Tokens> = { input: 0, output: 0, reasoning: 0, cacheRead: 0, cacheWrite: 0 };
/** A picture is billed by its area, at about this much, and not by the length of its base64. */
export const TOKENS_PER_IMAGE = 1500;

export function promptTokens(tokens: Tokens): number {
  return tokens.input + tokens.cacheRead + tokens.cacheWrite;
}

export function allTokens(tokens: Tokens): number {
  return promptTokens(tokens) + tokens.output + tokens.reasoning;
}

/** The rates for a request with this prompt: those for a long context, where they apply. */
export function ratesFor(tokens: Tokens, price: Price): Rates {
  const prompt = promptTokens(tokens);
  const applying = price.longContext?.filter(({ aboveTokens }) => prompt > aboveTokens) ?? [];
  return applying.sort((a, b) => b.aboveTokens - a.aboveTokens)[0] ?? price;
}

/** A stated price of nothing. An unknown price is not free. */
export function isFree(price: Price | undefined): boolean {
  const costsNothing = (rates: Rates) =>
    rates.input + rates.output + rates.cacheRead + rates.cacheWrite + (rates.reasoning ?? 0) === 0;
  return price !== undefined && [price, ...(price.longContext ?? [])].every(costsNothing);
}

export function costUsd(tokens: Tokens, price: Price): number {
  const rates = ratesFor(tokens, price);
  const perMillion =
    tokens.input * rates.input +
    tokens.output * rates.output +
    tokens.reasoning * (rates.reasoning ?? rates.output) +
    tokens.cacheRead * rates.cacheRead +
    tokens.cacheWrite * rates.cacheWrite;
  return perMillion / 1e6;
}
