import type { Feature } from "@opencode-gimbal/core";

/** What a package exports to OpenCode. OpenCode 1 calls `server`, and OpenCode 2 calls `setup`. */
export interface GimbalPlugin {
  id: string;
  features: readonly Feature[];
  server(input: unknown, options?: unknown): Promise<object>;
  setup(context: unknown): Promise<(() => Promise<void>) | undefined>;
}

/**
 * Makes an OpenCode plugin, for both lines, out of features.
 *
 * @example
 * export default createPlugin({ id: "gimbal-fallback", features: [feature] });
 */
export function createPlugin({ id, features }: { id: string; features: readonly Feature[] }): GimbalPlugin {
  return {
    id,
    features,
    async server(input, options) {
      const { serve } = await import("./v1/plugin");
      return serve(input as Parameters<typeof serve>[0], { id, features, options });
    },
    async setup(context) {
      // OpenCode 1 calls this too, with a context that has no sessions.
      if (!(context as { session?: { hook?: unknown } } | undefined)?.session?.hook) return undefined;
      const { setUp } = await import("./v2/plugin");
      return setUp(context as Parameters<typeof setUp>[0], { id, features });
    },
  };
}
