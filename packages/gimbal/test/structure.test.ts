import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import bundle from "../src";

const PACKAGES = fileURLToPath(new URL("../..", import.meta.url));

const sourcesOf = (name) =>
  readdirSync(join(PACKAGES, name, "src"), { recursive: true, encoding: "utf8" })
    .filter((file) => /(?<!\.test)\.ts$/.test(file))
    .map((file) => ({ file: `${name}/${file}`, text: readFileSync(join(PACKAGES, name, "src", file), "utf8") }));

test("core and host name no feature", () => {
  // "providers" and "context" are OpenCode's own words too.
  const names = bundle.features
    .flatMap(({ name, section }) => [name, section.key])
    .filter((name) => name !== "providers" && name !== "context");
  const naming = [...sourcesOf("core"), ...sourcesOf("host")].flatMap(({ file, text }) =>
    names
      .filter((name) => text.replaceAll(/"memory"/g, "").includes(`"${name}"`))
      .map((name) => `${file} names ${name}`),
  );
  expect(naming).toEqual([]);
});

test("the catalogue lists every package that is a feature", () => {
  const features = readdirSync(PACKAGES).filter((name) =>
    sourcesOf(name).some(({ file }) => file === `${name}/feature.ts`),
  );
  expect(bundle.features.map(({ name }) => name).sort()).toEqual(features.sort());
});
