import { failure, freePort, hosts, needs, openCode, until } from "@opencode-gimbal/testkit";
import { describe, expect, test } from "vitest";
import { gimbal } from "../../../cli/test/run-gimbal";
import { answers, startProgram } from "./start-program";

const litellm = needs("litellm");
const KEY = "sk-made-up-master-key";

/** A streamed reply has no cost header, so LiteLLM's own figure is taken from its logger. */
const COST_LOGGER = `
from litellm.integrations.custom_logger import CustomLogger

class Costs(CustomLogger):
    async def async_log_success_event(self, kwargs, response_obj, start_time, end_time):
        with open("costs.txt", "a") as file:
            print(kwargs["standard_logging_object"]["response_cost"], file=file)

logger = Costs()
`;

/** The proxy imports this package for single sign-on, and conda-forge does not have it. */
const NO_SINGLE_SIGN_ON = {
  "~/proxy/fastapi_sso/__init__.py": "",
  "~/proxy/fastapi_sso/sso/__init__.py": "",
  "~/proxy/fastapi_sso/sso/base.py": "from pydantic import BaseModel as OpenID\nDiscoveryDocument = dict\n",
  "~/proxy/fastapi_sso/sso/microsoft.py": "MicrosoftSSO = object\n",
};

/** LiteLLM would otherwise fetch each of these. */
const OFFLINE = Object.fromEntries(
  ["MODEL_COST_MAP", "ANTHROPIC_BETA_HEADERS", "BLOG_POSTS", "POLICY_TEMPLATES"].map((name) => [
    `LITELLM_LOCAL_${name}`,
    "True",
  ]),
);

async function startProxy(oc) {
  const port = await freePort();
  const model = (name, input, more = {}) => ({
    model_name: name,
    litellm_params: { model: `openai/${name}`, api_base: oc.provider.url("upstream"), api_key: "made-up" },
    model_info: {
      input_cost_per_token: input,
      output_cost_per_token: 5 * input,
      cache_read_input_token_cost: input / 10,
      max_input_tokens: 1_000_000,
      ...more,
    },
  });
  const longRates = { input_cost_per_token_above_200k_tokens: 3e-5, output_cost_per_token_above_200k_tokens: 1e-4 };
  oc.write({
    ...NO_SINGLE_SIGN_ON,
    "~/proxy/cost_logger.py": COST_LOGGER,
    "~/proxy/costs.txt": "",
    "~/proxy/config.yaml": {
      model_list: [model("cheap", 1e-6), model("flaky", 2e-6), model("dear", 1.5e-5, longRates)],
      router_settings: { fallbacks: [{ flaky: ["dear"] }], num_retries: 0 },
      litellm_settings: { callbacks: ["cost_logger.logger"] },
      general_settings: { master_key: KEY },
    },
  });
  const url = `http://127.0.0.1:${port}`;
  const options = ["--config", "config.yaml", "--host", "127.0.0.1", "--port", `${port}`, "--telemetry", "False"];
  await startProgram(oc, [litellm, ...options], {
    directory: "~/proxy",
    env: { ...OFFLINE, PYTHONPATH: oc.path("~/proxy") },
    isReady: answers(`${url}/health/liveliness`),
  });
  return url;
}

describe.skipIf(!litellm)("behind a real LiteLLM proxy", () => {
  test.each(hosts)("%s: init finds its models, and each step costs what LiteLLM says", async (host) => {
    const oc = await openCode(host);
    const url = await startProxy(oc);
    oc.configure({
      model: "litellm/cheap",
      enabled_providers: ["litellm"],
      provider: { litellm: { npm: "@ai-sdk/openai-compatible", options: { baseURL: `${url}/v1`, apiKey: KEY } } },
    });
    const init = await gimbal(oc, "init --yes");
    expect(init.stdout, init.stderr).toContain("heavy   litellm/flaky");

    const trials = [
      ["cheap", { input: 1234, output: 56, cacheRead: 20_000 }],
      ["flaky", { input: 3000, output: 100 }],
      ["dear", { input: 250_000, output: 700 }],
    ];
    for (const [model, usage] of trials) {
      oc.provider.script = (request) => (request.model === "flaky" ? failure(500) : { text: "Done", usage });
      expect(await oc.run("Hi", { model: `litellm/${model}`, title: "t" })).toMatchObject({ stdout: "Done\n" });
    }

    expect(oc.provider.turns.map(({ model }) => model)).toEqual(["cheap", "flaky", "dear", "dear"]);
    const billed = () => oc.read("~/proxy/costs.txt").split("\n").filter(Boolean).map(Number);
    await until(() => billed().length === trials.length);
    expect(Math.min(...billed())).toBeGreaterThan(0);
    expect((await oc.ledger()).map(({ costUsd }) => costUsd)).toEqual(billed().map((usd) => expect.closeTo(usd, 8)));
  });
});
