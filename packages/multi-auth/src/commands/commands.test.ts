import { readFileSync } from "node:fs";
import { PassThrough } from "node:stream";
import { expect, test } from "vitest";
import { accounts, jsonServer, keyOf, tempHome } from "../../test/fixtures";
import { readAccounts } from "../credentials/accounts-file";
import { accountsPath } from "../credentials/accounts-path";
import { readSecret } from "./read-secret";

const SETTINGS = ".config/opencode/gimbal.jsonc";

test.each([
  ["a mark and CRLF", `\ufeff${keyOf("a")}\r\n`],
  ["UTF-16", Buffer.from(`\ufeff${keyOf("a")}\r\n`, "utf16le")],
])("a key piped with %s is saved clean, and listed masked", async (_name, input) => {
  const { env, home } = await tempHome();
  await accounts(env, "add a work", { input, options: { folders: "app, ~/work", blockModels: "big" } });
  expect(readAccounts(env).accounts).toMatchObject([
    { token: keyOf("a"), rules: { folders: [`${home}/app`, "~/work"], blockModels: ["big"] } },
  ]);
  const listed = await accounts(env, "list");
  expect(listed.text).toMatch(/a +work +\*{4}cdef +file +100 +ready +0 +\$0.00/);
  expect(JSON.stringify(listed)).not.toContain("made-up");
});

test.each([
  ["add a work", { input: "" }, "is empty"],
  ["add a work", { input: "one\ntwo" }, "line break"],
  ["add a work", { input: "x".repeat(1e6) }, "longer than"],
  ["add a work", { input: "x", options: { priority: "first" } }, "--priority is not valid"],
  [`add a sk-${keyOf("a")}`, {}, "looks like a key"],
  ["add a/mid work", {}, "The provider is not valid"],
  ["add a Listed", { input: "x" }, "gimbal.jsonc already"],
  ["login anthropic", {}, "Only github-copilot"],
  ["remove a listde", {}, 'Did you mean "listed"?'],
])("%s is bad usage, and saves nothing (%#)", async (words, invocation, message) => {
  const { env } = await tempHome({ [SETTINGS]: { multiAuth: { pools: { a: [{ name: "listed", apiKey: "k" }] } } } });
  await expect(accounts(env, words, invocation)).rejects.toMatchObject({
    code: "usage",
    message: expect.stringContaining(message),
  });
  expect(readAccounts(env).accounts).toEqual([]);
});

test("a later save brings no removed account back, and gimbal.jsonc's rules apply to a saved one", async () => {
  const { env } = await tempHome({ [SETTINGS]: { multiAuth: { pools: { a: [{ name: "Two", priority: 1 }] } } } });
  for (const name of ["one", "two"]) await accounts(env, `add a ${name}`, { input: keyOf(name) });
  await accounts(env, "remove a ONE");
  expect(await accounts(env, "add a three", { input: keyOf("three") })).toMatchObject({ data: { poolSize: 2 } });
  expect((await accounts(env, "list")).data).toMatchObject({
    accounts: [{ name: "Two", priority: 1, health: "ready" }, { name: "three" }],
  });
});

test.each(["", '{ "version": 1, "accounts": [{ "name": "work" }] }'])("the damaged file %j is kept", async (text) => {
  const { env } = await tempHome({ ".local/share/opencode-gimbal/accounts.json": text });
  await expect(accounts(env, "add a work", { input: "x" })).rejects.toThrow("accounts.json");
  expect(readFileSync(accountsPath(env), "utf8")).toBe(text);
});

test("test parks a refused key, and brings it back once it is accepted", async () => {
  const { env, write } = await tempHome();
  const good = [keyOf("good")];
  const { url, received } = await jsonServer(({ headers }) =>
    good.includes(String(headers["x-api-key"])) ? {} : { status: 401, body: { error: headers["x-api-key"] } },
  );
  write(".config/opencode/opencode.json", { provider: { a: { npm: "@ai-sdk/anthropic", options: { baseURL: url } } } });
  for (const name of ["good", "bad"]) await accounts(env, `add a ${name}`, { input: keyOf(name) });
  await accounts(env, "add b unknown", { input: keyOf("unknown") });

  const first = await accounts(env, "test");
  const results = ["accepted", "failed", "untested"].map((result) => ({ result }));
  expect(first).toMatchObject({ exitCode: 1, data: { accounts: results } });
  expect(JSON.stringify(first)).not.toContain("made-up");
  expect(received.map(({ path }) => path)).toEqual(["/models", "/models"]);
  expect((await accounts(env, "list")).text).toContain("parked");
  good.push(keyOf("bad"));
  expect(await accounts(env, "test a bad")).toMatchObject({ exitCode: 0 });
  expect((await accounts(env, "list")).text).not.toContain("parked");
});

test("at a terminal the echo is off before the prompt shows, and Ctrl+C cancels", async () => {
  const events: unknown[] = [];
  const type = (keys) => {
    const stdin = Object.assign(new PassThrough(), { isTTY: true, setRawMode: (raw) => events.push(raw) });
    return readSecret("Key:", { stdin: stdin as never, warn: (line) => events.push(line) && stdin.write(keys) });
  };
  expect(await type("abx\u007fc\r")).toBe("abc");
  expect(events).toEqual([true, "Key:", false]);
  await expect(type("ab\u0003")).rejects.toThrow("Cancelled");
});

test("a misspelt provider gets the nearest one as a suggestion, from a config in the environment too", async () => {
  const { env } = await tempHome();
  env.OPENCODE_CONFIG_CONTENT = JSON.stringify({ provider: { acme: {} } });
  const input = keyOf("a");
  await expect(accounts(env, "add acmee own", { input })).rejects.toThrow('Did you mean "acme"?');
  await expect(accounts(env, "add antropic own", { input })).rejects.toThrow('Did you mean "anthropic"?');
  await accounts(env, "add google-vertex own", { input });
  await accounts(env, "add acmee own", { input, options: { force: true } });
  expect(await accounts(env, "test acmee")).toMatchObject({ exitCode: 1, text: expect.stringContaining('"acme"') });
});

test("an account can be removed when its provider's name is a property of every object", async () => {
  const { env } = await tempHome();
  await accounts(env, "add constructor work", { input: keyOf("a") });
  await accounts(env, "remove constructor work");
  expect(readAccounts(env).accounts).toEqual([]);
});
