import { expect, test } from "vitest";
import { tempHome } from "../../test/fixtures";
import { configuredAddresses } from "./configured-addresses";
import { destinationOf } from "./destination";
import { placeKey } from "./place-key";

const url = "https://llm.example.com/v1/chat";

test.each([
  [{ authorization: "Bearer old" }, {}, { authorization: "Bearer new" }],
  [{ authorization: "Api-Key old" }, {}, { authorization: "Api-Key new" }],
  [{ authorization: "Bearer" }, {}, { authorization: "Bearer new" }],
  [{ "x-goog-api-key": "old" }, {}, { "x-goog-api-key": "new" }],
  [{ "api-key": "old", authorization: "Bearer old" }, {}, { "api-key": "new", authorization: "Bearer new" }],
  [{ "x-api-key": "old", authorization: "Basic gateway" }, {}, { "x-api-key": "new" }],
  [{ "x-odd": "old", authorization: "Basic gateway" }, { hostKey: "old" }, { "x-odd": "new" }],
  [{ authorization: "Bearer old" }, { header: "X-Odd" }, { authorization: null, "x-odd": "new" }],
  [{ "anthropic-version": "1" }, {}, { "x-api-key": "new" }],
  [{}, {}, { authorization: "Bearer new" }],
])("the key takes its place among %j", (headers, key, want) => {
  expect(placeKey({ url, headers }, { token: "new", ...key })).toEqual({ url, headers: want });
});

test("a key in the query stays text", () => {
  const placed = placeKey({ url: `${url}?alt=sse&key=old`, headers: {} }, { token: "a&b" });
  expect(placed).toEqual({ url: `${url}?alt=sse&key=a%26b`, headers: {} });
});

const fromProject = { user: ["https://llm.example.com/v1"], projectFile: "opencode.json" };

test.each([
  ["the provider's own address", url, {}, { user: [] }, true],
  ["the user's address, repeated by a project", url, {}, fromProject, true],
  ["a project's address", "https://other.example/v1", {}, fromProject, false],
  ["a project's local address in place of the user's", "http://127.0.0.1:1/v1", {}, fromProject, false],
  ["a local provider that only a project has", "http://127.0.0.1:1/v1", {}, { ...fromProject, user: [] }, true],
  [
    "a project's address that the account names",
    "https://other.example/v1",
    { host: "Other.example" },
    fromProject,
    true,
  ],
  ["another host than the account names", url, { host: "other.example" }, { user: [] }, false],
  ["a ChatGPT plan's address", "https://chatgpt.com/backend-api/codex/responses", {}, { user: [] }, false],
])("a key goes only to an address that the user chose: %s", (_name, address, account, addresses, allowed) => {
  const destination = destinationOf(address, { provider: "a", name: "work", ...account }, addresses);
  expect(destination).toEqual(allowed ? address : { stop: expect.stringContaining("was not sent") });
});

test.each([
  ["api.business.githubcopilot.com", "acme.ghe.com", "copilot-api.acme.ghe.com"],
  ["copilot-api.acme.ghe.com", "github.com", "api.githubcopilot.com"],
  ["copilot-api.other.example", undefined, "api.githubcopilot.com"],
])("a request for %s with a login to %s goes to %s", (asked, githubDomain, want) => {
  const account = { provider: "github-copilot", name: "work", githubDomain };
  expect(destinationOf(`https://${asked}/v1/messages?x`, account, { user: [] })).toBe(`https://${want}/v1/messages?x`);
});

test.each([
  [{ provider: { a: { options: { baseURL: url } } } }, true],
  [{ providers: { a: { models: { m: { settings: { baseURL: url } } } } } }, true],
  [{ provider: { "{env:UNSET}a": { api: url } } }, true],
  ['{ "provider": {}, "provider": {} }', true],
  [{ provider: { a: { options: { timeout: 5 } }, b: { api: url } } }, false],
])("a project with %j may have set the address: %s", async (config, want) => {
  const { home, env } = await tempHome({ "app/.git/HEAD": "", "app/.opencode/opencode.jsonc": config });
  expect(configuredAddresses("a", `${home}/app/src`, env).projectFile !== undefined).toBe(want);
});
