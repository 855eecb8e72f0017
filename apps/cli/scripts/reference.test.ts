import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { PAGE, referencePage } from "./reference";

test("docs/configuration.md is what `pnpm run reference` writes", () => {
  const page = readFileSync(PAGE, "utf8");
  expect(page).toBe(referencePage(page));
});

test("an empty string among a setting's types is shown in quotes", () => {
  expect(referencePage("")).toContain('| `endpoint` | `""` or string |');
});
