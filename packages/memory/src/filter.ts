import { stripVTControlCharacters } from "node:util";
import type { Store } from "@opencode-gimbal/core";
import { openScreen, type Screen } from "@opencode-gimbal/guard-env/screen";
import { splitPrivate } from "./private-text";

/** Takes out colour codes and `<private>` text, and masks secrets. Cut only afterwards: half a secret is not known. */
export type Clean = (text: string) => string;

/** What all text passes before it is written, indexed or shown. */
export type Filter = Omit<Screen, "scrubber"> & { cleaner(): Promise<Clean> };

export interface FilterSources {
  directory: string;
  env: NodeJS.ProcessEnv;
  store: Store;
  /** The running guard's verdict. It also knows the settings in OpenCode's plugin list. */
  isClosed?(path: string): boolean;
}

export function createFilter(sources: FilterSources): Filter {
  const screen = openScreen(sources);
  return {
    async cleaner() {
      const scrub = await screen.scrubber();
      return (text) => scrub(splitPrivate(stripVTControlCharacters(text)).open);
    },
    closedFiles() {
      const isClosed = screen.closedFiles();
      return (path) => isClosed(path) || sources.isClosed?.(path) === true;
    },
    close: screen.close,
  };
}
