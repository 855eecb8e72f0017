import type { ModelInfo } from "@opencode-gimbal/core";

const SEATS = 3;
const YEAR_MS = 365 * 86_400_000;

/** A gateway serves many makers' models, and one maker's are served by many providers. */
const MAKERS = Object.entries({
  anthropic: /claude/,
  openai: /gpt|codex|\bo\d\b/,
  google: /gemini|gemma/,
  xai: /grok/,
  deepseek: /deepseek/,
  alibaba: /qwen/,
  moonshot: /kimi/,
  zai: /glm/,
  mistral: /mistral|codestral|devstral/,
  meta: /llama/,
});

/** Settings for a first council, as text to paste. */
export function proposeCouncil(models: readonly ModelInfo[]): string {
  const chosen = chooseSeats(models);
  if (chosen.length < 2) {
    return 'A council needs two models that can call tools. Connect another provider with "opencode auth login".';
  }
  const seats = chosen.map(({ id }, index) => `    "seat${index + 1}": { "model": ${JSON.stringify(id)} }`);
  return [
    "No council is set up yet. Add this to gimbal.jsonc, then restart OpenCode:",
    "",
    '"council": { "presets": { "default": {',
    '  "councillors": {',
    seats.join(",\n"),
    "  },",
    `  "master": { "model": ${JSON.stringify(chosen[0]?.id)} }`,
    "} } }",
  ].join("\n");
}

/** Each vendor's dearest recent model. Price is the only measure of strength that a catalog has. */
function chooseSeats(models: readonly ModelInfo[]): ModelInfo[] {
  const newestMs = models.reduce((newest, { releasedAtMs = 0 }) => Math.max(newest, releasedAtMs), 0);
  const isOld = ({ releasedAtMs }: ModelInfo) => Number(Boolean(releasedAtMs && newestMs - releasedAtMs > YEAR_MS));
  const ranked = models
    .filter(({ tools }) => tools)
    .sort(
      (a, b) =>
        isOld(a) - isOld(b) ||
        (b.price?.output ?? 0) - (a.price?.output ?? 0) ||
        (b.releasedAtMs ?? 0) - (a.releasedAtMs ?? 0),
    );
  const best = new Map<string, ModelInfo>();
  for (const model of ranked) if (!best.has(vendorOf(model))) best.set(vendorOf(model), model);
  return (best.size > 1 ? [...best.values()] : ranked).slice(0, SEATS);
}

function vendorOf({ id, provider }: ModelInfo): string {
  const name = id.slice(provider.length).toLowerCase();
  return MAKERS.find(([, pattern]) => pattern.test(name))?.[0] ?? provider;
}
