import { createHash, createHmac } from "node:crypto";
import { createServer } from "node:http";
import { fileURLToPath } from "node:url";
import { crc32 } from "node:zlib";
import { failure, hosts, openCode } from "@opencode-gimbal/testkit";
import { expect, onTestFinished, test } from "vitest";

const probe = fileURLToPath(new URL("probe", import.meta.url));
const model = { tool_call: true, limit: { context: 200_000, output: 8000 }, cost: { input: 1, output: 2 } };

async function serve(reply) {
  const requests = [];
  const server = createServer(async (request, response) => {
    const body = Buffer.concat(await request.toArray()).toString();
    const seen = { method: request.method, url: request.url, headers: request.headers, body };
    requests.push(seen);
    const { status = 200, type = "text/event-stream", content } = reply(seen, requests.length);
    response.writeHead(status, { "content-type": type }).end(content);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => void server.close().closeAllConnections());
  return { requests, url: `http://127.0.0.1:${server.address().port}` };
}

const sse = (...events) => events.map((event) => `data: ${JSON.stringify(event)}\n\n`).join("");

/** AWS Signature Version 4, as a service checks it. */
function verifies({ method, url, headers, body }, secret) {
  const [, scope, names, signature] = /Credential=\w+\/(\S+), ?SignedHeaders=(\S+), ?Signature=(\w+)/.exec(
    headers.authorization,
  );
  const sha = (text) => createHash("sha256").update(text).digest("hex");
  const path = url.split("/").map(encodeURIComponent).join("/");
  const listed = names.split(";").map((name) => `${name}:${headers[name]}\n`);
  const canonical = [method, path, "", listed.join(""), names, sha(body)].join("\n");
  const signed = ["AWS4-HMAC-SHA256", headers["x-amz-date"], scope, sha(canonical)].join("\n");
  const hmac = (key, text) => createHmac("sha256", key).update(text).digest();
  return [...scope.split("/"), signed].reduce(hmac, `AWS4${secret}`).toString("hex") === signature;
}

/** One message of AWS's binary event stream. */
function frame(type, payload) {
  const header = (name, value) =>
    Buffer.concat([Buffer.of(name.length), Buffer.from(name), Buffer.of(7, 0, value.length), Buffer.from(value)]);
  const headers = Buffer.concat([
    header(":event-type", type),
    header(":content-type", "application/json"),
    header(":message-type", "event"),
  ]);
  const body = Buffer.from(JSON.stringify(payload));
  const word = (value) => Buffer.from(value.toString(16).padStart(8, "0"), "hex");
  const prelude = Buffer.concat([word(16 + headers.length + body.length), word(headers.length)]);
  const message = Buffer.concat([prelude, word(crc32(prelude)), headers, body]);
  return Buffer.concat([message, word(crc32(message))]);
}

test.each(hosts)(
  "%s: a request signed for Bedrock still verifies, and is redacted, booked and backed up",
  async (host) => {
    let throttled = false;
    const bedrock = await serve(() =>
      throttled
        ? { status: 429, type: "application/json", content: '{"message":"Too many requests, please wait."}' }
        : {
            type: "application/vnd.amazon.eventstream",
            content: Buffer.concat([
              frame("messageStart", { role: "assistant" }),
              frame("contentBlockDelta", { contentBlockIndex: 0, delta: { text: "From Bedrock" } }),
              frame("contentBlockStop", { contentBlockIndex: 0 }),
              frame("messageStop", { stopReason: "end_turn" }),
              frame("metadata", { usage: { inputTokens: 70, outputTokens: 7, totalTokens: 77 } }),
            ]),
          },
    );
    const options = { baseURL: bedrock.url, region: "us-east-1" };
    const oc = await openCode(host, {
      plugins: [probe, "fallback"],
      gimbal: { fallback: { chains: { "amazon-bedrock/*": ["b/big"] } } },
      env: {
        AWS_ACCESS_KEY_ID: "EXAMPLEKEY",
        AWS_SECRET_ACCESS_KEY: "example",
        AWS_REGION: "us-east-1",
        AWS_EC2_METADATA_DISABLED: "true",
      },
      config: {
        model: "amazon-bedrock/sample",
        enabled_providers: ["amazon-bedrock", "b"],
        provider: { "amazon-bedrock": { npm: "@ai-sdk/amazon-bedrock", options, models: { sample: model } } },
      },
      script: () => "From the backup",
    });
    expect(await oc.run("Use hunter2")).toMatchObject({ exitCode: 0, stdout: "From Bedrock\n" });
    throttled = true;
    expect(await oc.run("Again", { continue: true })).toMatchObject({ exitCode: 0, stdout: "From the backup\n" });

    expect(bedrock.requests.map((request) => verifies(request, "example"))).toEqual([true, true, true]);
    expect(verifies({ ...bedrock.requests[0], body: "{}" }, "example")).toBe(false);
    expect(bedrock.requests.filter(({ body }) => body.includes("hunter2") || !body.includes("[hidden]"))).toEqual([]);
    expect((await oc.ledger()).filter(({ purpose }) => purpose === "turn")).toMatchObject([
      { model: "amazon-bedrock/sample", input: 70, output: 7, complete: true },
      { model: "b/big" },
    ]);
  },
);

test.each(hosts)("%s: OpenAI's and Google's own protocols are watched, mended and booked", async (host) => {
  const item = { id: "msg_1", type: "message", role: "assistant", content: [] };
  const responses = await serve(({ method, body }) => {
    if (method !== "POST") return { status: 400 };
    if (!body.includes('"tools":[{')) return { status: 429, content: "{}" };
    return {
      content: sse(
        { type: "response.created", response: { id: "resp_1", created_at: 1, model: "sample" } },
        { type: "response.output_item.added", output_index: 0, item },
        { type: "response.output_text.delta", item_id: item.id, output_index: 0, content_index: 0, delta: "Half " },
        {
          type: "response.failed",
          response: { id: "resp_1", error: { code: "server_is_overloaded", message: "Overloaded" } },
        },
      ),
    };
  });
  const usageMetadata = {
    promptTokenCount: 900,
    cachedContentTokenCount: 800,
    candidatesTokenCount: 5,
    thoughtsTokenCount: 3,
  };
  const google = await serve(() => ({
    content: sse({
      candidates: [{ content: { role: "model", parts: [{ text: "and whole" }] }, finishReason: "STOP" }],
      usageMetadata,
    }),
  }));
  const oc = await openCode(host, {
    plugins: ["fallback"],
    gimbal: { fallback: { chains: { "openai/*": ["google/sample"] } } },
    config: {
      model: "openai/sample",
      enabled_providers: ["openai", "google"],
      provider: {
        openai: {
          npm: "@ai-sdk/openai",
          options: { baseURL: responses.url, apiKey: "key" },
          models: { sample: model },
        },
        google: { npm: "@ai-sdk/google", options: { baseURL: google.url, apiKey: "key" }, models: { sample: model } },
      },
    },
    script: () => failure(500),
  });
  const { exitCode, stdout } = await oc.run("Write", { title: "t" });

  expect(exitCode).toBe(0);
  expect(stdout).toMatch(/Half\s+and whole/);
  expect(await oc.ledger()).toMatchObject([
    { model: "openai/sample", complete: false },
    { model: "google/sample", input: 100, cacheRead: 800, output: 5, reasoning: 3, complete: true },
  ]);
});

test.each(hosts)("%s: OpenCode's own time limits still end a silent request", async (host) => {
  const replies = [{ hang: "before-headers" }, "At last"];
  const oc = await openCode(host, {
    plugins: [probe],
    providers: { a: { options: { headerTimeout: 2000 } } },
    script: ({ index }) => replies[Math.min(index, 1)],
  });
  expect(await oc.run("Hello", { title: "t" })).toMatchObject({ exitCode: 0, stdout: "At last\n" });
  expect(oc.provider.requests[0].outcome).toBe("aborted");
});
