const CHARACTERS_PER_TOKEN = 4;

/** Counts a request by its length, and keeps a cache of each prefix for each model and key, until `clear`. */
export function cachingProvider(script) {
  const cache = new Map();
  const counting = async (request) => {
    const { modelId, apiKey, body, system, messages } = request;
    const tools = JSON.stringify(body.tools ?? [], (key, value) => (key === "cache_control" ? undefined : value));
    const pieces = [
      tools,
      system,
      ...messages.map(({ text, toolCalls }) => text + JSON.stringify(toolCalls.map(({ input }) => input))),
    ];
    const earlier = cache.get(modelId + apiKey) ?? [];
    cache.set(modelId + apiKey, pieces);
    const differing = pieces.findIndex((piece, index) => piece !== earlier[index]);
    const tokensOf = (some) => Math.ceil(some.join("").length / CHARACTERS_PER_TOKEN);
    const cacheRead = tokensOf(pieces.slice(0, differing < 0 ? -1 : differing));
    const reply = await script(request);
    return {
      ...(typeof reply === "string" ? { text: reply } : reply),
      usage: { input: tokensOf(pieces) - cacheRead, cacheRead, output: 50 },
    };
  };
  return Object.assign(counting, { clear: () => cache.clear() });
}
