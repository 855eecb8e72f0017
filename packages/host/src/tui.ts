import { loadSolid } from "./tui/solid";
import { drawOnV1 } from "./tui/v1";
import { drawOnV2 } from "./tui/v2";

const DRAWING = Symbol.for("opencode-gimbal.drawing");

/** What a package exports at `./tui`. OpenCode 1 calls `tui`, and OpenCode 2 calls `setup`. */
export interface GimbalTuiPlugin {
  id: string;
  tui(api: unknown): Promise<void>;
  setup(context: unknown): Promise<() => void>;
}

/** The TUI half of any Gimbal package. It draws the panels of all of them, so only the first to load acts. */
export function createTuiPlugin({ id }: { id: string }): GimbalTuiPlugin {
  return {
    id,
    async tui(given) {
      const api = given as Parameters<typeof drawOnV1>[0];
      api.lifecycle.onDispose(await drawOnce(async () => drawOnV1(api, await loadSolid())));
    },
    setup: (context) => drawOnce(async () => drawOnV2(context as Parameters<typeof drawOnV2>[0], await loadSolid())),
  };
}

async function drawOnce(draw: () => Promise<() => void>): Promise<() => void> {
  const shared = globalThis as { [DRAWING]?: boolean };
  if (shared[DRAWING]) return () => {};
  shared[DRAWING] = true;
  const stop = await draw();
  return () => {
    shared[DRAWING] = false;
    stop();
  };
}
