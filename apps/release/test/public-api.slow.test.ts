import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { getPackages } from "@manypkg/get-packages";
import { expect, test } from "vitest";
import { commands } from "../../cli/src/commands";
import { features } from "../../cli/src/features";
import { settingsSchema } from "../../cli/src/settings-schema";

const { packages } = await getPackages(fileURLToPath(new URL("../../..", import.meta.url)));

/** Values and types alike, as the built declarations list them. */
function exportsOf({ dir, packageJson: { name, exports = {} } }) {
  return Object.entries(exports).flatMap(([path, { types }]) => {
    const lists = readFileSync(join(dir, types), "utf8").matchAll(/^export (?:type )?\{(.*)\}/gm);
    const names = [...lists].flatMap(([, list]) => list.split(",").map((item) => item.trim().split(" ").at(-1)));
    return names.map((exported) => `export ${name}${path.slice(1)} ${exported}`);
  });
}

function flagsOf({ usage, options = [], subcommands = [] }, parent = "command gimbal") {
  const line = `${parent} ${usage}`;
  const inner = subcommands.flatMap((subcommand) => flagsOf(subcommand, `${parent} ${usage.split(" ")[0]}`));
  return [line, ...options.map(({ flags }) => `${line} ${flags}`), ...inner];
}

function keysOf({ properties = {}, additionalProperties, items, anyOf = [] }, path) {
  const below = [...Object.entries(properties), ["*", additionalProperties], ["*", items]].filter(
    ([, schema]) => schema,
  );
  return [
    ...Object.keys(properties).map((key) => `${path}${key}`),
    ...below.flatMap(([key, schema]) => keysOf(schema, `${path}${key}.`)),
    ...anyOf.flatMap((option) => keysOf(option, path)),
  ];
}

test("every export, command and setting that a released manual shows is still there", async () => {
  const lines = [
    ...packages.filter(({ packageJson }) => !packageJson.private).flatMap(exportsOf),
    ...[...commands, ...Object.values(features).flatMap(({ cli }) => cli?.commands ?? [])].flatMap((command) =>
      flagsOf(command),
    ),
    ...keysOf(settingsSchema(), "setting "),
  ];
  const shown = readFileSync(new URL("public-api.txt", import.meta.url), "utf8")
    .trim()
    .split("\n");
  expect(shown.filter((line) => !lines.includes(line))).toEqual([]);
});
