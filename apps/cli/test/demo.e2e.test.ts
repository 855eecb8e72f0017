import { execFile } from "node:child_process";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { binaryOf, hosts } from "@opencode-gimbal/testkit";
import { expect, test } from "vitest";

const cli = fileURLToPath(new URL("../dist/gimbal.js", import.meta.url));

test.each(hosts)("%s: the demo is routed, fails over mid task, finishes and is priced", async (host) => {
  const { stdout } = await promisify(execFile)(process.execPath, [cli, "demo", "--json", "--opencode", binaryOf(host)]);
  const { answer, decisions, steps, totalUsd } = JSON.parse(stdout);

  expect(answer).toContain("Hello, Gimbal!");
  expect(decisions.map(({ kind }) => kind)).toEqual(["route", "failover"]);
  expect(steps.map(({ model }) => model)).toEqual(["north/mid", "south/mid", "south/mid"]);
  expect(totalUsd).toBeCloseTo((16_690 * 3 + 8400 * 0.3 + 230 * 15) / 1e6, 9);
});
