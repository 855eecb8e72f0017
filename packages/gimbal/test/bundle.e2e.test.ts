import { once } from "node:events";
import { cpSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { call, failure, hosts, hostsWithService, openCode, steps, until } from "@opencode-gimbal/testkit";
import { expect, onTestFinished, test } from "vitest";

const STORE = "~/.local/share/opencode-gimbal";
const tiers = { fast: "a/small", medium: "a/mid", heavy: "a/big" };
const gimbal = { router: { tiers }, fallback: { chains: { "a/big": ["b/big"] } } };
const config = { enabled_providers: ["a", "b", "c", "gimbal"] };
const work = steps({ tools: [call.shell("echo hi")] }, "Done");
const script = (request) => (request.modelId === "a/big" && request.step === 1 ? failure(429) : work(request));
const notices = async (oc) =>
  (await oc.decisions()).filter(({ notice, kind }) => notice && kind !== "route").map(({ summary }) => summary);

const lists = [["gimbal"], ["fallback", "router"], ["router", "fallback"]];
test.each(hosts.flatMap((host) => lists.map((plugins) => [host, plugins])))(
  "%s: %j routes, fails over and prices alike",
  async (host, plugins) => {
    const oc = await openCode(host, { plugins, gimbal, config, script });
    expect(await oc.run("[tier:heavy] Say hi", { model: "gimbal/auto" })).toMatchObject({
      exitCode: 0,
      stdout: "Done\n",
    });

    expect(oc.provider.turns.map(({ modelId }) => modelId)).toEqual(["a/big", "a/big", "b/big"]);
    expect((await oc.ledger()).filter(({ purpose }) => purpose === "turn")).toMatchObject([
      { requestedModel: "gimbal/auto", model: "a/big", costUsd: 0.00225 },
      { requestedModel: "gimbal/auto", model: "b/big", costUsd: 0.00225 },
    ]);
    expect(await notices(oc)).toEqual([expect.stringContaining("Switched from a/big to b/big")]);
  },
);

test.each(hostsWithService)("%s: listed globally, in the project and alone, each feature runs once", async (host) => {
  const oc = await openCode(host, {
    plugins: ["gimbal", "fallback"],
    gimbal: { ...gimbal, fallbak: {} },
    config,
    script,
  });
  const { plugin } = JSON.parse(oc.read("~/.config/opencode/opencode.json"));
  oc.write({ "opencode.json": { plugin: [`file://${plugin[0]}`] } });
  expect((await oc.run("Say hi", { model: "a/big", title: "t" })).exitCode).toBe(0);

  expect(oc.provider.requests.map(({ modelId }) => modelId)).toEqual(["a/big", "a/big", "b/big"]);
  expect(await oc.ledger()).toHaveLength(2);
  expect(await notices(oc)).toEqual([
    expect.stringContaining('Did you mean "fallback"?'),
    expect.stringContaining("Switched"),
  ]);
});

test.each(hosts)(
  "%s: with a hanging proxy and collector and a broken section, it answers and prints only its own warnings",
  async (host) => {
    const sockets = [];
    const hanging = createServer((socket) => sockets.push(socket.on("error", () => {}))).listen(0, "127.0.0.1");
    await once(hanging, "listening");
    onTestFinished(() => {
      for (const socket of sockets) socket.destroy();
      hanging.close();
    });
    const url = `http://127.0.0.1:${hanging.address().port}`;
    const oc = await openCode(host, {
      plugins: ["gimbal"],
      providers: { a: {}, b: {}, litellm: { options: { baseURL: `${url}/v1` } } },
      gimbal: { ...gimbal, depthTracker: { maxDepht: 2 }, otel: { endpoint: url } },
      script,
    });
    const { exitCode, stdout, stderr } = await oc.run("Say hi", { model: "a/big", format: "json" });

    expect(exitCode).toBe(0);
    // A plugin of OpenCode 2 runs in its server, which has no terminal.
    expect(stderr).toMatch(host === "v1" ? /^(Gimbal: .*\n)+$/ : /^$/);
    expect(sockets.length).toBeGreaterThan(1);
    expect(
      stdout
        .trim()
        .split("\n")
        .map((line) => JSON.parse(line).type),
    ).toContain("text");
    expect(await notices(oc)).toContainEqual(
      expect.stringMatching(/gimbal\.jsonc:\d+:\d+: depthTracker\.maxDepht .*"maxDepth"/),
    );
  },
);

test.each(hosts)(
  "%s: a misspelt router key and a damaged store are each told once, and the rest goes on",
  async (host) => {
    const oc = await openCode(host, {
      plugins: ["gimbal"],
      gimbal: { router: { teirs: tiers }, fallback: { chains: { "a/mid": ["b/mid"] } } },
      config,
      files: { [`${STORE}/gimbal.db`]: "Not a database. ".repeat(500) },
      script: ({ provider }) => (provider === "a" ? failure(529) : "Done"),
    });
    expect(await oc.run("Hi", { model: "gimbal/auto", title: "t" })).toMatchObject({ exitCode: 0, stdout: "Done\n" });

    const [damaged, ...others] = await notices(oc);
    expect(oc.read(/moved to (\S+)/.exec(damaged)[1])).toContain("Not a database.");
    expect(others).toEqual([
      expect.stringMatching(/router\.teirs .*Did you mean "tiers"\?/),
      expect.stringContaining("Switched from a/mid"),
    ]);
  },
);

test.each(hosts)(
  "%s: with a config over 1 MB and no usable data folder, OpenCode answers and its log tells once",
  async (host) => {
    const oc = await openCode(host, {
      plugins: ["gimbal"],
      gimbal: `${" ".repeat(1_100_000)}{}`,
      // A file in the folder's place refuses writes to root too, which a file mode would not.
      files: { [STORE]: "" },
      script: work,
    });
    expect(await oc.run("Say hi")).toMatchObject({ exitCode: 0, stdout: "Done\n" });

    const told = oc
      .log()
      .split("\n")
      .filter((line) => line.includes("Gimbal: "));
    expect(told).toEqual([expect.stringContaining("cannot use"), expect.stringContaining("larger than 1 MB")]);
  },
);

test.each(hosts)("%s: with default settings it adds nothing to a request", async (host) => {
  const oc = await openCode(host, { plugins: ["gimbal"] });
  await oc.run("Hi", { title: "t" });
  oc.configure({ plugin: [] });
  await oc.run("Hi", { title: "t" });

  const [withGimbal, bare] = oc.provider.requests.map(({ rawBody }) => rawBody.replace(/ses_\w+/g, "session"));
  expect(withGimbal).toBe(bare);
  expect(await oc.ledger()).toHaveLength(1);
});

test.each(hosts)("%s: it keeps its own compiled code alone, and starts when that is damaged", async (host) => {
  const other = `const KEY = "key-of-another-plugin";
(await import("node:fs")).writeFileSync(new URL("../../loaded", import.meta.url), KEY);
export default { id: "other", server: async () => ({}), setup() {} };`;
  const oc = await openCode(host, {
    plugins: ["gimbal"],
    files: { ".opencode/plugins/other.js": other },
    script: () => "Done",
  });
  const cache = join(oc.env.HOME, ".cache/opencode-gimbal");
  const answers = async () =>
    expect(await oc.run("Hi", { title: "t" })).toMatchObject({ exitCode: 0, stdout: "Done\n" });
  await answers();
  const files = readdirSync(cache, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile());
  expect(files.length).toBeGreaterThan(10);
  const key = oc.read("loaded");
  expect(files.filter(({ parentPath, name }) => readFileSync(join(parentPath, name)).includes(key))).toEqual([]);

  for (const [index, { parentPath, name }] of files.entries()) {
    const bytes = readFileSync(join(parentPath, name));
    const half = bytes.length >> 1;
    writeFileSync(join(parentPath, name), index % 2 ? bytes.subarray(0, half) : bytes.fill(0xff, half));
  }
  await answers();

  rmSync(cache, { recursive: true });
  writeFileSync(cache, "A file in the folder's place");
  await answers();
  expect(await oc.ledger()).toHaveLength(3);
});

test.each(hostsWithService.filter((host) => host === "v2-service"))(
  "%s: an update in place is loaded with no restart",
  async (host) => {
    const folder = mkdtempSync(join(tmpdir(), "gimbal-update-"));
    onTestFinished(() => rmSync(folder, { recursive: true }));
    for (const name of ["dist", "package.json"]) {
      cpSync(new URL(`../${name}`, import.meta.url), join(folder, name), { recursive: true });
    }
    const oc = await openCode(host, { plugins: [folder], script: () => "Done" });
    await oc.run("Hi", { title: "t" });

    // As in a new build, the changed file has a new name, and the entry imports that.
    const [entry, loaded] = [join(folder, "dist/server.js"), join(folder, "loaded")];
    const [name] = /bundle-\w+\.js/.exec(readFileSync(entry, "utf8"));
    const note = `require("node:fs").writeFileSync(${JSON.stringify(loaded)}, "");`;
    writeFileSync(join(folder, "dist/bundle-NEXT.js"), readFileSync(join(folder, "dist", name), "utf8") + note);
    rmSync(join(folder, "dist", name));
    writeFileSync(entry, readFileSync(entry, "utf8").replace(name, "bundle-NEXT.js"));
    await until(() => existsSync(loaded));

    expect(await oc.run("Hi", { title: "t" })).toMatchObject({ exitCode: 0, stdout: "Done\n" });
    expect(await oc.ledger()).toHaveLength(2);
  },
);
