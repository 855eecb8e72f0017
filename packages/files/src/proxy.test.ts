import { once } from "node:events";
import { createServer } from "node:http";
import { afterEach, expect, onTestFinished, test, vi } from "vitest";
import { fetchThroughProxy, proxyFor } from "./proxy";

afterEach(() => vi.unstubAllEnvs());

function setProxies(variables) {
  for (const name of Object.keys(process.env).filter((each) => /proxy$/i.test(each))) vi.stubEnv(name, "");
  for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, value);
}

/** It forwards nothing: it answers a request itself, and refuses a tunnel. */
async function startProxy() {
  const seen = [];
  const server = createServer(async (request, response) => {
    const body = (await request.toArray()).join("");
    seen.push([request.method, request.url, request.headers["proxy-authorization"], body]);
    response.writeHead(201, { via: "proxy" }).end("made");
  }).on("connect", (request, socket) => {
    seen.push([request.method, request.url, request.headers.authorization]);
    socket.end("HTTP/1.1 403 Forbidden\r\ncontent-length: 0\r\n\r\n");
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  return { seen, host: `127.0.0.1:${server.address().port}` };
}

test("sends a request to the proxy, with the proxy's own password", async () => {
  const { seen, host } = await startProxy();
  setProxies({ HTTP_PROXY: `http://me:pass@${host}` });
  const response = await fetchThroughProxy(`http://127.0.0.2:1080/v1`, { method: "POST", body: "hello" });
  expect([response.status, response.headers.get("via"), await response.text()]).toEqual([201, "proxy", "made"]);
  expect(seen).toEqual([["POST", "http://127.0.0.2:1080/v1", `Basic ${btoa("me:pass")}`, "hello"]]);
});

test("asks for a tunnel to an https address, and shows the proxy no key", async () => {
  const { seen, host } = await startProxy();
  setProxies({ https_proxy: host });
  await expect(
    fetchThroughProxy("https://127.0.0.2:1443/v1", { headers: { authorization: "Bearer key" } }),
  ).rejects.toThrow();
  expect(seen).toEqual([["CONNECT", "127.0.0.2:1443", undefined]]);
});

test.each([
  ["http://models.example/v1", "http://proxy.example"],
  ["http://llm.corp.example/v1", undefined],
  ["http://localhost:4000", undefined],
  ["https://models.example/v1", undefined],
])("%s goes through %s", (url, proxy) => {
  setProxies({ HTTP_PROXY: "http://proxy.example", NO_PROXY: ".corp.example" });
  expect(proxyFor(url)).toBe(proxy);
});
