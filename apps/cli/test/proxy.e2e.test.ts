import { once } from "node:events";
import { createServer } from "node:http";
import { onlyHosts, openCode } from "@opencode-gimbal/testkit";
import { expect, onTestFinished, test } from "vitest";
import { gimbal } from "./run-gimbal";

const MANIFEST = `[byok]
id = "acme"
protocol = "openai"
base_url = "http://127.0.0.2:8/v1"
default_model = "coder"
key_env = "ACME_KEY"

[[byok.model]]
id = "coder"
context = 100000
output = 4000
`;

test.each(onlyHosts("v2"))("the built command sends a probe through HTTP_PROXY", async (host) => {
  const asked = [];
  const proxy = createServer((request, response) => {
    asked.push(request.url);
    response.writeHead(403).end();
  });
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => proxy.close().closeAllConnections());
  const oc = await openCode(host, { files: { "acme.toml": MANIFEST } });
  const env = { ACME_KEY: "made-up", HTTP_PROXY: `http://127.0.0.1:${proxy.address().port}` };
  const { stdout, stderr } = await gimbal(oc, "providers probe acme.toml", { env });
  expect(asked).toEqual(["http://127.0.0.2:8/v1/chat/completions"]);
  expect(stdout + stderr).toContain("403");
});
