import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { findImports } from "./find-imports";

async function importsFrom(files, { env = {}, scope = "global" } = {}) {
  const home = mkdtempSync(join(tmpdir(), "gimbal-moving-"));
  onTestFinished(() => rmSync(home, { recursive: true }));
  for (const [name, content] of Object.entries(files)) {
    const file = join(home, ".config/opencode", name);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, typeof content === "string" ? content : JSON.stringify(content));
  }
  const context = { env: { HOME: home, ...env }, checkout: join(home, "project"), directory: join(home, "project") };
  return findImports(context, scope, [{ id: "a/big", provider: "a" }]);
}

test("with no other plugin there is nothing to bring", async () => {
  expect(await importsFrom({ "opencode.json": { plugin: ["unrelated"] } })).toEqual([]);
});

test("opencode-model-fallback: one odd value costs only its own key", async () => {
  const options = {
    mappings: { "a/big": "b/big" },
    retry_on_errors: [429, 403],
    retryable_error_patterns: ["("],
    timeout_seconds: 30,
    cooldown_seconds: 5,
    notify_on_fallback: false,
  };
  const [{ settings, left }] = await importsFrom({
    "config.json": { plugin: [["@renjfk/opencode-model-fallback@1.0.0", options]] },
  });

  expect(settings).toEqual({
    chains: { "a/big": ["b/big"] },
    moveOnStatuses: [429, 403],
    firstTokenTimeoutSeconds: 30,
  });
  expect(left.join("\n")).toMatch(/cooldown_seconds.*\nnotify_on_fallback.*\nfallback\.moveOnPatterns\.0/);
});

test("opencode-model-router: its state wins over its overrides, and those over its own file", async () => {
  const presets = {
    mine: { fast: { model: "a/small", steps: 30 }, heavy: { model: "a/old" } },
    far: { fast: { model: "z/small" } },
  };
  const [{ settings, left }] = await importsFrom({
    "opencode.json": { plugin: ["opencode-model-router"] },
    "../../.cache/opencode/node_modules/opencode-model-router/tiers.json": {
      activePreset: "far",
      presets,
      rules: [],
      tierCaps: { fast: 4 },
    },
    "opencode-model-router.overrides.jsonc":
      '\ufeff// Mine\r\n{ "presets": { "mine": { "heavy": { "model": "a/big", "variant": "max" } } }, }',
    "opencode-model-router.state.json": { activePreset: "mine", activeMode: "budget" },
  });

  expect(settings).toEqual({
    preset: "mine",
    presets: { mine: { fast: "a/small", heavy: { model: "a/big", variant: "max" } } },
    mode: "budget",
    delegation: { enabled: true, readCaps: { fast: 4 } },
  });
  expect(left.join("\n")).toMatch(/presets far.*\n.*steps.*\nrules/);
});

test("opencode-kimchi: its tiers get their provider, and its key is named but not copied", async () => {
  const options = { provider: "cast", models: { reasoning: "org/big", quick: "cast/small" }, apiKey: "made-up-key" };
  const imports = await importsFrom({
    "opencode.json": { plugins: [{ package: "@kimchi-dev/opencode-kimchi", options }] },
  });

  expect(imports[0].settings).toEqual({
    tiers: { fast: "cast/small", heavy: "cast/org/big" },
    preset: "cast",
    profileCommands: true,
  });
  expect(imports[0].left.join()).toContain("apiKey");
  expect(JSON.stringify(imports)).not.toContain("made-up-key");
});

test("oh-my-opencode-slim: councillors move under their own key, and milliseconds become seconds", async () => {
  const presets = { default: { one: { model: "a/big", prompt: "Be wary" }, master: { model: "c/big" } }, empty: {} };
  const council = {
    master: { model: "b/big" },
    master_fallback: ["a/big"],
    presets,
    councillors_timeout: 0,
    master_timeout: 90_000,
    councillor_retries: 3,
  };
  const [{ settings, left }] = await importsFrom({ "oh-my-opencode-slim.json": { council } });

  expect(settings).toEqual({
    presets: { default: { councillors: { one: { model: "a/big", prompt: "Be wary" } }, master: { model: "c/big" } } },
    master: { model: "b/big", fallbacks: ["a/big"] },
    councillorTimeoutSeconds: 0,
    masterTimeoutSeconds: 90,
  });
  expect(left.join("\n")).toMatch(/preset empty.*\ncouncillor_retries/);
});

test("the otel plugin: what was off stays off, and a project cannot bring an endpoint", async () => {
  const config = { endpoint: "http://127.0.0.1:4318", redact: "none", user_id: "me" };
  const [global] = await importsFrom({ "otel.json": config });
  const [project] = await importsFrom({ "../../project/.opencode/otel.json": config }, { scope: "project" });

  expect(global.settings).toMatchObject({
    enabled: false,
    endpoint: config.endpoint,
    privacy: "names",
    resourceAttributes: { "user.id": "me" },
  });
  expect(project.settings).toEqual({ resourceAttributes: { "user.id": "me" } });
  expect(project.left[0]).toContain("otel.endpoint");
});

test("the LiteLLM plugins: keys stay references, and go only with their own address", async () => {
  const provider = {
    litellm: {
      options: { baseURL: "http://127.0.0.1:4000/v1", customHeaders: { "x-team": "web" }, transport: "auto" },
    },
  };
  const files = { "opencode.json": { plugin: ["opencode-plugin-litellm", "oc-plugin-litellm-budget"], provider } };
  const [models, budget] = await importsFrom(files, {
    env: { LITELLM_MASTER_KEY: "one", OPENAI_API_KEY: "two", LITELLM_BASE_URL: "http://127.0.0.1:1" },
  });

  expect(models.settings).toEqual({
    discover: { litellm: { kind: "litellm", apiKey: "{env:LITELLM_MASTER_KEY}", headers: { "x-team": "web" } } },
  });
  expect(models.left.join()).toContain("transport");
  expect(budget.settings).toEqual({ remotes: { litellm: { kind: "litellm" } } });
});

test("a file that does not parse is named with its line", async () => {
  const [{ left }] = await importsFrom({ "oh-my-opencode-slim.json": '{\n"council": }' });
  expect(left).toEqual([expect.stringContaining("oh-my-opencode-slim.json:2:")]);
});
