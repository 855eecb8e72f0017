import { once } from "node:events";
import { createServer } from "node:http";
import { openStore } from "@opencode-gimbal/core";
import { expect, onTestFinished, test } from "vitest";
import { Discovery } from "./discovery";

const PRICED = { data: [{ model_group: "coder", input_cost_per_token: 1e-6, output_cost_per_token: 2e-6 }] };

test.each([
  { status: 429, body: {}, want: [{ id: "coder", price: { input: 1 } }] },
  { status: 503, body: {}, want: [{ id: "coder", price: { input: 1 } }] },
  { status: 200, body: { error: "Try later" }, want: [{ id: "coder", price: { input: 1 } }] },
  { status: 403, body: {}, want: [{ id: "plain" }] },
])("after a $status from LiteLLM's own routes, the list is $want.0.id", async ({ want, ...trouble }) => {
  let reply = { status: 200, body: PRICED };
  const proxy = createServer(({ url }, response) => {
    const { status, body } = url === "/v1/models" ? { status: 200, body: { data: [{ id: "plain" }] } } : reply;
    response.writeHead(status).end(JSON.stringify(body));
  }).listen(0, "127.0.0.1");
  await once(proxy, "listening");
  onTestFinished(() => void proxy.close().closeAllConnections());
  const store = await openStore(":memory:");
  const connection = { provider: "litellm", baseUrl: `http://127.0.0.1:${proxy.address().port}/v1` };
  const start = (decide) => new Discovery({ store, decide }, 0).modelsOf(connection, { kind: "litellm", headers: {} });

  await new Promise(start);
  reply = trouble;
  await new Promise(start);
  expect(start(() => {})).toMatchObject(want);
});
