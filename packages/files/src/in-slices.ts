import { setImmediate as yieldToHost } from "node:timers/promises";

const SLICE_MS = 8;

/** Works through `items`, which may grow meanwhile, and pauses often enough for OpenCode to stay responsive. */
export async function inSlices<Item>(
  items: Iterable<Item>,
  work: (item: Item) => void | Promise<void>,
  signal?: AbortSignal,
): Promise<void> {
  let sliceStart = performance.now();
  for (const item of items) {
    const working = work(item);
    if (working) await working;
    if (performance.now() - sliceStart < SLICE_MS) continue;
    await yieldToHost();
    signal?.throwIfAborted();
    sliceStart = performance.now();
  }
}
