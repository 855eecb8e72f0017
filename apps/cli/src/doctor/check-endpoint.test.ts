import { once } from "node:events";
import { createServer } from "node:http";
import { expect, onTestFinished, test, vi } from "vitest";
import { checkEndpoint } from "./check-endpoint";

test.each([
  [403, ["otel.endpoint: a request to 127.0.0.2:1080 through your proxy got status 403."]],
  [404, []],
])("behind a proxy, status %d gives %j", async (status, messages) => {
  const proxy = createServer((_request, response) => response.writeHead(status).end());
  await once(proxy.listen(0, "127.0.0.1"), "listening");
  for (const name of Object.keys(process.env).filter((each) => /proxy$/i.test(each))) vi.stubEnv(name, "");
  vi.stubEnv("HTTP_PROXY", `http://127.0.0.1:${proxy.address().port}`);
  onTestFinished(() => {
    vi.unstubAllEnvs();
    proxy.close().closeAllConnections();
  });
  const faults = await checkEndpoint("otel.endpoint", new URL("http://127.0.0.2:1080/otlp"));
  expect(faults.map(({ message }) => message)).toEqual(messages);
});
