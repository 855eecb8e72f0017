import { chmodSync, cpSync, existsSync, readdirSync, rmSync } from "node:fs";
import { failure, hosts, onlyHosts, openCode } from "@opencode-gimbal/testkit";
import { expect, test } from "vitest";
import { CONFIG, gimbal } from "./run-gimbal";

/** Replaces the sandbox's configs with one file as a person would keep it. */
function keepByHand(oc, plugin = "") {
  const { provider } = JSON.parse(oc.read(`${CONFIG}/opencode.json`));
  for (const name of ["opencode.json", "tui.json"]) rmSync(oc.path(`${CONFIG}/${name}`));
  const text = `// My settings
{
\t"model": "a/mid", // the usual one
\t"snapshot": false,
\t"permission": { "webfetch": "deny" },
\t"enabled_providers": ["a", "b",],
\t"plugin": [
\t\t${plugin} /* keep this */
\t],
\t"provider": ${JSON.stringify(provider)},
}
`.replaceAll("\n", "\r\n");
  oc.write({ [`${CONFIG}/opencode.jsonc`]: text });
  return text;
}

const findingsOf = async (oc, options?) => {
  const { exitCode, stdout } = await gimbal(oc, "doctor --json", options);
  return { exitCode, faults: JSON.parse(stdout).findings.filter(({ status }) => status !== "ok"), stdout };
};

test.each(hosts)("%s init adds only its entries, works, changes nothing again, and can be undone", async (host) => {
  const oc = await openCode(host, {
    files: {
      "~/mine/package.json": { name: "mine", main: "index.js", type: "module" },
      "~/mine/index.js": "export default { id: 'mine', server: async () => ({}), setup() {} }",
    },
    script: ({ modelId }) => (modelId === "a/big" ? failure(429) : "Done"),
  });
  const original = keepByHand(oc, `[${JSON.stringify(oc.path("~/mine"))}, { "depth": 2 }],`);
  const snapshot = () =>
    Object.fromEntries(
      readdirSync(oc.path(CONFIG))
        .filter((name) => /^(opencode|tui|gimbal)/.test(name))
        .map((name) => [name, oc.read(`${CONFIG}/${name}`)]),
    );

  expect((await gimbal(oc, "init")).exitCode).toBe(2);
  const dry = await gimbal(oc, "init --dry-run");
  expect(dry.stdout).toMatch(/\+ router\.tiers: .*"heavy":"a\/big"/);
  expect(snapshot()).toEqual({ "opencode.jsonc": original });

  const first = await gimbal(oc, "init --yes");
  expect(first).toMatchObject({ exitCode: 0, stdout: expect.stringContaining("Gimbal is set up") });
  expect(dry.stdout + first.stdout + first.stderr).not.toContain("key-a");
  const written = snapshot();
  expect(Object.keys(written)).toEqual([
    "gimbal.jsonc",
    "gimbal.schema.json",
    "opencode.jsonc",
    ...(host === "v1" ? ["tui.json"] : []),
  ]);
  expect(written["opencode.jsonc"].replace(' "gimbal",', "").replace(/\r\n\t\t"[^"]+packages\/gimbal",/, "")).toBe(
    original,
  );
  expect(Object.keys(JSON.parse(written["gimbal.jsonc"]))).toEqual(["$schema", "router", "fallback"]);

  expect((await gimbal(oc, "init --yes")).stdout).toContain("There is nothing to change.");
  expect(snapshot()).toEqual(written);
  expect(await findingsOf(oc)).toMatchObject({
    exitCode: 0,
    faults: [{ check: "auto" }, { check: "backup", fix: 'Run "gimbal init --backup b".' }, { check: "cap" }],
  });
  expect((await gimbal(oc, "init --yes --backup bb")).stderr).toContain("not a connected provider. Use b.");
  await gimbal(oc, "init --yes --auto --backup b");
  expect(JSON.parse(oc.read(`${CONFIG}/gimbal.jsonc`)).fallback.chains["a/mid"]).toEqual(["b/mid", "a/small"]);
  expect(await findingsOf(oc)).toMatchObject({ exitCode: 0, faults: [{ check: "cap" }] });
  expect((await gimbal(oc, "init --remove")).exitCode).toBe(0);
  expect(snapshot()).toEqual({ "opencode.jsonc": original });
});

test.each(hosts)("%s init for one project and some packages names the layer that is in its way", async (host) => {
  const oc = await openCode(host, {
    projectGimbal: "// Ours\n{}",
    config: { enabled_providers: undefined, disabled_providers: ["gimbal"] },
    script: ({ modelId }) => (modelId === "a/big" ? failure(429) : "Done"),
  });
  expect(await gimbal(oc, "init --yes --project --only router,fallback")).toMatchObject({
    exitCode: 1,
    stdout: expect.stringContaining("disabled_providers in the global config"),
  });
  expect(JSON.parse(oc.read("opencode.json")).plugin).toHaveLength(2);

  oc.configure({ disabled_providers: undefined });
  expect(await oc.run("[tier:heavy] Hi", { model: "gimbal/auto" })).toMatchObject({ exitCode: 0, stdout: "Done\n" });
  expect(oc.provider.turns.map(({ modelId }) => modelId)).toEqual(["a/big", "a/mid"]);
});

test.each(onlyHosts("v2"))("%s a config that does not parse is left as it is, with its line named", async (host) => {
  const broken = '{\n  "model": "a/mid"\n  "share": "disabled"\n}';
  const oc = await openCode(host, { files: { [`${CONFIG}/opencode.json`]: broken } });
  expect(await gimbal(oc, "init --yes")).toMatchObject({
    exitCode: 1,
    stderr: expect.stringContaining("opencode.json:3:3"),
  });
  expect(oc.read(`${CONFIG}/opencode.json`)).toBe(broken);
  expect(existsSync(oc.path(`${CONFIG}/gimbal.jsonc`))).toBe(false);
});

test.each(onlyHosts("v2"))("%s: init waits for plugins that are slow to start", async (host) => {
  const oc = await openCode(host, {
    files: {
      "~/slow/package.json": { name: "slow", main: "index.js", type: "module" },
      "~/slow/index.js": "export default { id: 'slow', setup: () => new Promise((done) => setTimeout(done, 6000)) }",
    },
  });
  oc.configure({ plugin: [oc.path("~/slow")] });
  expect(await gimbal(oc, "init --dry-run")).toMatchObject({ exitCode: 0, stdout: expect.stringContaining("a/big") });
});

test.each(onlyHosts("v1"))("%s doctor names each fault with its fix, and init mends the TUI's list", async (host) => {
  const oc = await openCode(host, {
    plugins: ["gimbal"],
    providers: { a: { models: { odd: {} } } },
    gimbal: '{\n  "depthTracker": { "maxDepht": 2 },\n  "fallback": { "chains": { "*": ["a/bgi", "a/odd"] } }\n}',
    files: { [`${CONFIG}/tui.json`]: {}, "~/rival/package.json": { name: "opencode-model-router" } },
  });
  oc.configure({ plugin: [JSON.parse(oc.read(`${CONFIG}/opencode.json`)).plugin[0], oc.path("~/rival")] });
  await oc.store(() => {});
  chmodSync(oc.path("~/.local/share/opencode-gimbal/gimbal.db"), 0o644);

  const { exitCode, faults } = await findingsOf(oc);
  expect(exitCode).toBe(1);
  expect(faults.map(({ message, fix }) => `${message} ${fix}`)).toEqual(
    expect.arrayContaining(
      [
        /tui\.json does not list Gimbal.*gimbal init/,
        /opencode-model-router does the job of Gimbal's router/,
        /gimbal\.jsonc:2:21: depthTracker\.maxDepht .*"maxDepth"/,
        /names a\/bgi.*Did you mean a\/big/,
        /a\/odd has no known price.*budget\.prices/,
        /gimbal\.db\. Run: chmod 600/,
      ].map((pattern) => expect.stringMatching(pattern)),
    ),
  );
  await gimbal(oc, "init --yes");
  expect(oc.read(`${CONFIG}/tui.json`)).toContain("packages/gimbal");
});

test.each(onlyHosts("v2-service"))(
  "%s: doctor notices a service with a stale environment, and shows no value",
  async (host) => {
    const oc = await openCode(host, { plugins: ["gimbal"], config: { enabled_providers: ["a", "gimbal"] } });
    await oc.run("Hi");
    const { faults, stdout } = await findingsOf(oc, { env: { ACME_API_KEY: "made-up-value" } });
    expect(faults.filter(({ status }) => status === "error")).toMatchObject([
      { check: "service", message: expect.stringContaining("ACME_API_KEY") },
    ]);
    expect(stdout).not.toContain("made-up-value");
  },
);

test.each(onlyHosts("v2"))(
  "%s: init brings other plugins' settings and accounts over, and prints no secret",
  async (host) => {
    const token = ["made", "up", "token"].join("-");
    const account = { id: "1", name: "work", refreshToken: token, priority: 1, enabled: true };
    const oc = await openCode(host, {
      gimbal: { multiAuth: { keychain: false } },
      files: {
        "~/theirs/package.json": { name: "@renjfk/opencode-model-fallback" },
        [`${CONFIG}/opencode-copilot-multi-auth-accounts.json`]: { version: 1, accounts: [account] },
        [`${CONFIG}/otel.json`]: { endpoint: "http://127.0.0.1:9", headers: { authorization: token } },
      },
      script: ({ provider }) => (provider === "a" ? failure(429) : "Done"),
    });
    oc.configure({ plugin: [[oc.path("~/theirs"), { mappings: { "a/mid": "c/big" }, cooldown_seconds: 60 }]] });

    const { exitCode, stdout } = await gimbal(oc, "init --yes");
    expect(exitCode).toBe(0);
    expect(stdout).toContain("Not carried over: cooldown_seconds");
    expect(stdout).not.toContain(token);
    expect((await gimbal(oc, "accounts list")).stdout).toContain("work");
    await oc.run("Hi", { title: "t" });
    expect(oc.provider.turns.map(({ modelId }) => modelId)).toEqual(["a/mid", "c/big"]);
  },
);

test.each(hosts)("%s: init and doctor follow OPENCODE_CONFIG_DIR as this line does", async (host) => {
  const oc = await openCode(host, { gimbal: { budget: { dayRequests: 1 } }, config: { enabled_providers: ["a"] } });
  cpSync(oc.path(CONFIG), oc.path("~/work"), { recursive: true });
  const { plugin: _plugin, enabled_providers: _enabled, ...rest } = JSON.parse(oc.read(`${CONFIG}/opencode.json`));
  oc.write({ "~/work/opencode.json": rest });
  rmSync(oc.path("~/work/gimbal.jsonc"));
  const env = { OPENCODE_CONFIG_DIR: oc.path("~/work") };
  const before = oc.read(`${CONFIG}/opencode.json`);

  const { exitCode, stdout, stderr } = await gimbal(oc, "init --yes", { env });
  expect(exitCode, stdout + stderr).toBe(0);
  expect(oc.read(`${CONFIG}/opencode.json`) === before).toBe(host === "v2");
  expect((await findingsOf(oc, { env })).faults.filter(({ status }) => status === "error")).toEqual([]);
  expect((await oc.run("[tier:heavy] Hi", { model: "gimbal/auto", env, title: "t" })).exitCode).toBe(0);
  expect(oc.provider.turns.map(({ model }) => model)).toEqual(["big"]);
  expect((await oc.run("Again", { env, title: "t" })).stderr).toContain("dayRequests");
});

test.each(onlyHosts("v1"))("%s: doctor names the user's folder that outranks the project's config", async (host) => {
  const oc = await openCode(host, {
    plugins: ["gimbal"],
    files: {
      "opencode.json": { disabled_providers: [] },
      "~/.opencode/opencode.json": { disabled_providers: ["gimbal"] },
    },
  });
  expect((await findingsOf(oc)).stdout).toContain(`disabled_providers in the global config (${oc.path("~/.opencode")}`);
});
