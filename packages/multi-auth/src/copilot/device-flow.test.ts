import { expect, test } from "vitest";
import { accounts, fakeGitHub, granted, jsonServer, keyOf, tempHome } from "../../test/fixtures";
import { readAccounts } from "../credentials/accounts-file";
import { saveAccount } from "../credentials/save-account";
import { beginDeviceFlow } from "./device-flow";
import { parseGitHub } from "./github";
import { copilotLogins } from "./menu";

const pending = { error: "authorization_pending" };

async function begin(polls) {
  const server = await fakeGitHub(polls, 5);
  const waits: number[] = [];
  const clock = { now: () => waits.reduce((sum, s) => sum + s * 1000, 0), sleep: async (ms) => waits.push(ms / 1000) };
  return { ...server, waits, flow: await beginDeviceFlow(parseGitHub(server.url), clock) };
}

test("polls at the interval, slows down for good when told to, and outlasts a server error", async () => {
  const slow = { error: "slow_down" };
  const { flow, waits, received } = await begin([pending, slow, 502, { ...slow, interval: 30 }, pending, granted("a")]);
  expect(flow.code).toBe("WDJB-MJHT");
  expect(await flow.token()).toBe(keyOf("a"));
  expect(waits).toEqual([5, 5, 10, 10, 30, 30]);
  expect(received[0]).toMatchObject({ body: { scope: "read:user" }, headers: { accept: "application/json" } });
  expect(received[1]).toMatchObject({
    body: { device_code: "device-1", grant_type: "urn:ietf:params:oauth:grant-type:device_code" },
    headers: { "user-agent": expect.stringMatching(/^opencode-gimbal\//) },
  });
});

test.each([
  ["access_denied", "denied on GitHub"],
  ["expired_token", "code expired"],
  ["token_expired", "code expired"],
  ["incorrect_device_code", "incorrect_device_code"],
  ["device_flow_disabled", "device_flow_disabled"],
  ["\u001b[2J", "an unknown reply"],
])("%j ends the login", async (error, words) => {
  const { flow, waits } = await begin([pending, { error }]);
  await expect(flow.token()).rejects.toThrow(words);
  expect(waits).toHaveLength(2);
});

test("stops by its own clock when GitHub stays pending", async () => {
  const { flow, waits } = await begin([pending]);
  await expect(flow.token()).rejects.toThrow("code expired");
  expect(waits).toHaveLength(900 / 5);
});

test("follows no redirect", async () => {
  const elsewhere = await fakeGitHub([]);
  const { url } = await jsonServer(({ path }) => ({ status: 307, headers: { location: elsewhere.url + path } }));
  await expect(beginDeviceFlow(parseGitHub(url))).rejects.toThrow("status 307");
  expect(elsewhere.received).toEqual([]);
});

test.each([
  [" ", "https://api.github.com", "https://api.githubcopilot.com"],
  ["https://www.GitHub.com/", "https://api.github.com", "https://api.githubcopilot.com"],
  ["http://Acme.ghe.com/org", "https://api.acme.ghe.com", "https://copilot-api.acme.ghe.com"],
  ["git.example.com", "https://git.example.com/api/v3", "https://copilot-api.git.example.com"],
])("the domain %j has its API at %s and Copilot at %s", (typed, api, copilot) => {
  expect(parseGitHub(typed)).toMatchObject({ api, copilot });
});

test.each(["a b", "github.com@example.com", "file:///x"])("%j is no domain", (typed) => {
  expect(() => parseGitHub(typed)).toThrow("not a GitHub domain");
});

test("a second user is added, the same user is updated with its rules kept, and both survive at once", async () => {
  const { env } = await tempHome();
  const { url } = await fakeGitHub(["ann-1", "bob-1", "ann-2", "bob-2"].map(granted));
  const login = (options = {}) => accounts(env, "login", { options: { enterprise: url, ...options } });
  await Promise.all([login({ priority: "1" }), login({ priority: "1" })]);
  expect(await login()).toMatchObject({ data: { name: "ann", updated: true, poolSize: 2 } });
  await expect(login({ name: "ann" })).rejects.toThrow('already saved as github-copilot account "bob"');
  const saved = readAccounts(env).accounts.map(({ name, token, rules }) => [name, token, rules.priority]);
  expect(saved.sort()).toEqual([
    ["ann", keyOf("ann-2"), 1],
    ["bob", keyOf("bob-1"), 1],
  ]);
});

test("a login updates the imported account of the same user, and the plain menu entry saves nothing", async () => {
  const vault = await tempHome();
  const { url } = await fakeGitHub(["ann-2", "bob"].map(granted));
  await saveAccount(vault, {
    provider: "github-copilot",
    name: "old",
    secret: keyOf("ann-1"),
    github: { domain: url },
  });
  for (const { begin } of copilotLogins(vault).toReversed()) await (await begin({ domain: url })).finish();
  expect(readAccounts(vault.env).accounts).toMatchObject([{ name: "old", token: keyOf("ann-2") }]);
});
