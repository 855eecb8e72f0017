import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join } from "node:path";
import { failure, hosts, needs, onlyHosts, openCode } from "@opencode-gimbal/testkit";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { features } from "../src/features";
import { CHECK, SUM, TEST, writes } from "./job";
import { npmInstall, pack, root, run } from "./outside";
import { CONFIG, gimbal } from "./run-gimbal";

const outside = realpathSync(mkdtempSync(join(tmpdir(), "gimbal-installed-")));
afterAll(() => rmSync(outside, { recursive: true, force: true }));

async function install(name, specs) {
  const folder = join(outside, name);
  mkdirSync(folder);
  writeFileSync(join(folder, "package.json"), "{}");
  await npmInstall(folder, specs);
  return join(folder, "node_modules/.bin/gimbal");
}

async function initAndFailOver(host, cli) {
  const oc = await openCode(host, { script: ({ modelId }) => (modelId === "a/big" ? failure(429) : "Done") });
  const { exitCode, stdout, stderr } = await gimbal(oc, "init --yes", { cli });
  expect(exitCode, stdout + stderr).toBe(0);
  expect(JSON.parse(oc.read(`${CONFIG}/opencode.json`)).plugin).toEqual([expect.stringContaining(outside)]);
  expect(await oc.run("[tier:heavy] Hi", { model: "gimbal/auto" })).toMatchObject({ exitCode: 0, stdout: "Done\n" });
  expect(oc.provider.turns.map(({ modelId }) => modelId)).toEqual(["a/big", "a/mid"]);
  return oc;
}

/** Runs a shell block of the manual as it is written, in a project whose test fails. */
async function followJob(oc, cli, steps) {
  oc.write({ "package.json": { scripts: { test: CHECK } }, "sum.js": SUM.wrong, "sum.test.js": TEST });
  oc.provider.script = ({ step }) => (step === 0 ? writes("sum.js", SUM.right) : "Fixed");
  const printed = await follow(oc, cli, steps);
  expect(printed).toMatch(/Outcome +done.*npm test passes.*Took back 1 change.*Total/s);
  expect(oc.read("sum.js")).toBe(SUM.wrong);
}

async function follow(oc, cli, steps) {
  const bin = mkdtempSync(join(outside, "bin-"));
  symlinkSync(oc.binary, join(bin, "opencode"));
  writeFileSync(join(bin, "gimbal"), `#!/bin/sh\nexec node ${JSON.stringify(cli)} "$@"`, { mode: 0o755 });
  const env = { PATH: `${bin}${delimiter}${oc.env.PATH}` };
  const { exitCode, stdout, stderr } = await oc.exec("bash", ["-ec", steps], { env, timeoutMs: 300_000 });
  expect(exitCode, stdout + stderr).toBe(0);
  return stdout;
}

describe("from the packed tarballs", () => {
  let cli: string;
  const tarball = (short) =>
    join(outside, readdirSync(outside).find((name) => name.startsWith(`opencode-gimbal-${short}-`))!);
  beforeAll(async () => {
    const folders = ["apps/cli", ...["gimbal", ...Object.keys(features)].map((short) => `packages/${short}`)];
    await pack(folders, outside);
    cli = await install(
      "packed",
      readdirSync(outside).flatMap((name) => (name.endsWith(".tgz") ? join(outside, name) : [])),
    );
  }, 600_000);

  test.each(hosts)("%s init, a routed turn that fails over, and the sidebar", async (host) => {
    const oc = await initAndFailOver(host, cli);
    const tui = await oc.tui({ args: ["--continue"] });
    expect(await tui.waitFor(/Conversation\s.*\$/)).toContain("a/big");
  });

  test.each(hosts)("%s: the README's job passes its check, and is undone", async (host) => {
    await followJob(await openCode(host), cli, stepsWith("gimbal run", "README.md"));
  });

  test.each(hosts.flatMap((host) => Object.keys(features).map((short) => [host, short])))(
    "%s: %s installs and works alone",
    async (host, short) => {
      const { key } = features[short].section;
      // OpenCode installs the tarball itself, with no registry. The misspelt key shows that the feature was loaded.
      const oc = await openCode(host, {
        plugins: [`file:${tarball(short)}`],
        projectGimbal: { [key]: { enabeld: true } },
      });
      await oc.run("Hi", { title: "t" });
      expect(await oc.decisions()).toContainEqual(
        expect.objectContaining({ feature: short, summary: expect.stringContaining('"enabled"') }),
      );

      oc.write({ ".opencode/gimbal.jsonc": {} });
      expect((await oc.run("Hi", { title: "t" })).exitCode).toBe(0);
      expect((await oc.ledger()).at(-1)).toMatchObject({ model: "a/mid", complete: true });
      expect((await oc.decisions()).filter(({ kind }) => kind === "fault")).toEqual([]);
    },
  );
});

/** The shell block of the page that holds `words`. */
function stepsWith(words, page = "docs/getting-started.md") {
  const blocks = readFileSync(join(root, page), "utf8").matchAll(/^```sh\n(.*?)^```/gms);
  return Array.from(blocks, ([, block]) => block).find((block) => block.includes(words));
}

const npm12 = needs("npm", process.env.GIMBAL_NPM_12_FOLDER ?? "");

describe.each([
  ["this npm", process.env.PATH],
  ["npm 12", npm12 && `${dirname(npm12)}${delimiter}${process.env.PATH}`],
])("with %s, as the manual says", (_npm, path) => {
  describe.skipIf(!path).each(["git+", "npm pack"])("the steps with %s", (words) => {
    const prefix = mkdtempSync(join(outside, "global-"));
    beforeAll(async () => {
      const clone = join(prefix, "clone");
      await run(outside, "git", "clone", "--quiet", root, clone);
      await run(clone, "env", `PATH=${path}`, `npm_config_prefix=${prefix}`, "bash", "-ec", stepsWith(words));
      rmSync(clone, { recursive: true });
    }, 1_200_000);

    test.each(hosts)("%s: init, a routed turn that fails over, and a job that is undone", async (host) => {
      const cli = join(prefix, "bin/gimbal");
      await followJob(await initAndFailOver(host, cli), cli, stepsWith("gimbal run"));
    });
  });
});

test.each(onlyHosts("v1", "v2-service"))("%s: the getting-started page works as it is written", async (host) => {
  const model = (input) => ({ cost: { input, output: 5 * input } });
  const page = readFileSync(join(root, "docs/getting-started.md"), "utf8");
  const claude = { "claude-haiku-5-5": model(0.1), "claude-sonnet-5-5": model(2), "claude-opus-5-5": model(4) };
  const oc = await openCode(host, {
    providers: {
      anthropic: { protocol: "anthropic", models: claude },
      openai: { protocol: "responses", models: { "gpt-5.4-mini": model(0.75), "gpt-5.6": model(4) } },
    },
    script: ({ provider }) => (provider === "anthropic" ? failure(529) : "Done"),
  });
  const cli = join(root, "apps/cli/dist/gimbal.js");

  await follow(oc, cli, stepsWith("gimbal doctor"));
  oc.write({ [`${CONFIG}/gimbal.jsonc`]: /```jsonc(.*?)```/s.exec(page)[1] });
  expect(await follow(oc, cli, stepsWith("opencode run"))).toMatch(/Done.*openai\/gpt-5.4-mini.*\$/s);
  expect(oc.provider.turns.map(({ model }) => model)).toEqual(["claude-haiku-5-5", "gpt-5.4-mini"]);
  await follow(oc, cli, stepsWith("--remove"));
  expect(JSON.parse(oc.read(`${CONFIG}/opencode.json`)).plugin).toEqual([]);
});
