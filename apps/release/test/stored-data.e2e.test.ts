import { chmodSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { hosts, openCode } from "@opencode-gimbal/testkit";
import { expect, test } from "vitest";

// The fixtures were written by the first release. Add new ones beside them, and never rewrite these.
const fixture = (name) => readFileSync(new URL(`fixtures/${name}`, import.meta.url));
const DATA = "~/.local/share/opencode-gimbal";
const cli = fileURLToPath(new URL("../../cli/dist/gimbal.js", import.meta.url));

test.each(hosts)("%s: the first release's store and accounts open, whole", async (host) => {
  const files = { [`${DATA}/gimbal.db`]: fixture("gimbal.db"), [`${DATA}/accounts.json`]: fixture("accounts.json") };
  const oc = await openCode(host, { plugins: ["gimbal"], gimbal: { budget: { projectUsd: 5 } }, files });
  for (const file of Object.keys(files)) chmodSync(oc.path(file), 0o600);
  expect((await oc.run("Hi", { title: "t" })).exitCode).toBe(0);

  expect(oc.provider.turns.map(({ apiKey }) => apiKey)).toEqual(["made-up-example-key"]);
  expect((await oc.ledger()).map(({ model }) => model)).toEqual(["a/big", "b/big", "a/mid", "b/big", "a/mid"]);
  expect(await oc.cooldowns()).toMatchObject([{ label: "a/big", kind: "overloaded" }]);
  const decisions = await oc.decisions();
  expect(decisions.filter(({ project }) => project === "/example")).toHaveLength(4);
  expect(decisions.filter(({ notice, project }) => notice && project !== "/example")).toEqual([]);

  const { stdout } = await oc.exec(process.execPath, [
    cli,
    ..."usage --json --by project --since all --until 2100-01-01".split(" "),
  ]);
  expect(JSON.parse(stdout).totalUsd).toBeCloseTo(0.00495 + 0.00045, 9);
});
