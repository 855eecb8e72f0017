// A package's build embeds the workspace packages that it imports, so a change to one of those reaches users only
// when it is released too. Changesets follows no devDependencies, and this adds the releases that it would miss.
import { writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { getPackages } from "@manypkg/get-packages";

const readChangesets: (root: string) => Promise<{ releases: { name: string }[] }[]> = createRequire(import.meta.url)(
  "@changesets/read",
).default;

const { packages } = await getPackages(process.cwd());
const published = packages.map(({ packageJson }) => packageJson).filter((manifest) => !manifest.private);
const released = new Set(
  (await readChangesets(process.cwd())).flatMap(({ releases }) => releases.map(({ name }) => name)),
);

// A set's loop also visits what is added on the way, so embedders of embedders are found.
for (const changed of released) {
  for (const { name, devDependencies = {} } of published) {
    if (released.has(name) || !(changed in devDependencies)) continue;
    released.add(name);
    const changeset = `---\n"${name}": patch\n---\n\nIncludes the new ${changed}.\n`;
    writeFileSync(`.changeset/embedding-${name.replace(/.*\//, "")}.md`, changeset);
  }
}
