import { watch } from "node:fs";
import { join } from "node:path";
import type { ModelId } from "@opencode-gimbal/core";
import { openCodeStateFolder, tryReadText } from "@opencode-gimbal/files";

const RECENT_MODELS = "model.json";

/**
 * Calls back when the person picks a model. Picking the one that a session is already on changes nothing that a plugin
 * can see, except OpenCode's file of recent models. Returns a function that stops.
 */
export function watchPicks(onPick: (model: ModelId) => void): () => void {
  const folder = openCodeStateFolder();
  const changed = () => {
    const text = tryReadText(join(folder, RECENT_MODELS), 2 ** 20);
    try {
      const [{ providerID, modelID }] = JSON.parse(text ?? "").recent;
      onPick(`${providerID}/${modelID}`);
    } catch {
      // It is half written, and another event follows.
    }
  };
  try {
    const watcher = watch(
      folder,
      { persistent: false },
      (_event, name) => name?.startsWith(RECENT_MODELS) && changed(),
    );
    watcher.on("error", () => {});
    return () => watcher.close();
  } catch {
    return () => {};
  }
}
