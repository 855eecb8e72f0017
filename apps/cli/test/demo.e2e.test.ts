import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { binaryOf, hosts } from "@opencode-gimbal/testkit";
import { expect, test } from "vitest";

const cli = fileURLToPath(new URL("../dist/gimbal.js", import.meta.url));

test.each(hosts)("%s: the demo's false done fails its check, climbs, fails over and is priced", async (host) => {
  const args = [cli, "demo", "--json", "--opencode", binaryOf(host)];
  const { stdout, stderr } = await promisify(execFile)(process.execPath, args);
  const { decisions, ...account } = JSON.parse(stdout);

  expect(stderr).toContain("Done. All tests pass.");
  expect(decisions.map(({ kind }) => kind).join(" ")).toMatch(/check-failed.* climb .*failover .*check-passed/);
  expect(account).toMatchObject({
    outcome: "done",
    models: ["north/small", "north/mid", "south/mid"],
    files: [{ path: "slug.cjs", change: "changed", test: false }],
    baseline: { model: "north/big" },
  });
  expect(account.costUsd).toBeLessThan(account.baseline.costUsd / 2);
});
