import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { bestEffort } from "../store/best-effort";
import type { Problem } from "./section";

const SETTINGS_NAME = /^\.?gimbal(\.config)?\.(jsonc?|json5|ya?ml|toml)(\.(txt|jsonc?))?$/i;

/**
 * Files that were meant as settings, and that nothing reads: those with a slip in their name, and those that lie one
 * folder too high. `folders` pairs each place to look with the folder that settings belong in.
 */
export function strayFiles(folders: readonly { folder: string; proper: string }[]): Problem[] {
  return folders.flatMap(({ folder, proper }) => {
    const names = (existsSync(folder) && bestEffort(() => readdirSync(folder))) || [];
    // Some systems find a file in any letter case.
    const isRead = (name: string) =>
      folder === proper &&
      /^gimbal\.jsonc?$/i.test(name) &&
      existsSync(join(folder, name.toLowerCase())) &&
      (name === name.toLowerCase() || !names.includes(name.toLowerCase()));
    return names
      .filter((name) => SETTINGS_NAME.test(name) && !isRead(name))
      .map((name) => ({
        file: join(folder, name),
        cause: "is not read, so nothing that it sets is in force.",
        fix: `Move its settings to ${join(proper, "gimbal.jsonc")}.`,
      }));
  });
}
