import { cpSync, mkdtempSync, readdirSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { call, failure, hosts, openCode, steps } from "@opencode-gimbal/testkit";
import { afterAll, beforeAll, expect, test } from "vitest";
import { npmInstall, pack, root, run } from "../../cli/test/outside";

const outside = realpathSync(mkdtempSync(join(tmpdir(), "gimbal-outside-")));
const example = join(outside, "example");
afterAll(() => rmSync(outside, { recursive: true, force: true }));

beforeAll(async () => {
  const packs = join(outside, "packs");
  await pack(["packages/core", "packages/host"], packs);
  cpSync(join(root, "examples/feature"), example, { recursive: true });
  await npmInstall(
    example,
    readdirSync(packs).map((name) => join(packs, name)),
  );
  await run(example, "npm", "run", "build").catch(({ stdout }) => expect.fail(stdout));
});

test.each(hosts)("%s: the example runs beside the bundle", async (host) => {
  const work = steps({ tools: [call.shell("git  push --force"), call.shell("touch made")] }, "Done");
  const oc = await openCode(host, {
    plugins: [example, "gimbal"],
    gimbal: { forbiddenCommands: { phrases: ["push --force"] }, fallback: { chains: { "a/mid": ["c/mid"] } } },
    projectGimbal: { forbiddenCommands: { enabled: false, phrases: ["touch"] } },
    script: (request) => (request.provider === "a" ? failure(429) : work(request)),
  });
  const { stdout, stderr } = await oc.run("Ship it", { title: "t" });
  expect(stdout, stderr).toBe("Done\n");
  expect(oc.provider.turns.at(-1)!.toolResults.map(({ text }) => text)).toEqual([
    expect.stringContaining("push --force"),
    expect.stringContaining("forbidden commands"),
  ]);
  expect((await oc.ledger()).map(({ model }) => model)).toEqual(["c/mid", "c/mid"]);
});
