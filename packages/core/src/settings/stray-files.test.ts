import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { replaceFile } from "@opencode-gimbal/files";
import { expect, onTestFinished, test } from "vitest";
import { readLayers } from "./layers";

test("settings with a slip in their name, or in the project's root, are named", () => {
  const home = mkdtempSync(join(tmpdir(), "gimbal-stray-"));
  onTestFinished(() => rmSync(home, { recursive: true }));
  const strays = [".config/opencode/gimbal.jsonc.txt", "app/.opencode/Gimbal.yaml", "app/gimbal.jsonc"];
  for (const file of [...strays, ".config/opencode/gimbal.jsonc", "app/gimbal.ts"]) replaceFile(join(home, file), "{}");
  const { misspelt } = readLayers({ directory: join(home, "app"), env: { HOME: home } });
  expect(misspelt.map(({ file }) => relative(home, file))).toEqual(strays);
  expect(misspelt[2].fix).toContain(join(home, "app/.opencode/gimbal.jsonc"));
});
