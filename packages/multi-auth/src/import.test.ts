import { existsSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { accounts, keyOf, tempHome } from "../test/fixtures";
import { accountsPath } from "./credentials/accounts-path";
import { importCopilotAccounts } from "./import";

const FILE = ".config/opencode/opencode-copilot-multi-auth-accounts.json";
const theirs = [
  { name: "My work", refreshToken: keyOf("work"), priority: 5, modelRule: { allowlist: ["gpt-5"], blocklist: [] } },
  { name: "my  work", refreshToken: keyOf("own"), enabled: false },
  { name: "hidden", refreshToken: "[KEYCHAIN]" },
  { name: "odd", refreshToken: keyOf("odd"), priority: "first" },
];

test("carries accounts with their rules once, and names what it left", async () => {
  const { env, store } = await tempHome({ [FILE]: `\ufeff${JSON.stringify({ version: 1, accounts: theirs })}` });
  const context = { env, store: async () => store, settings: async () => ({ settings: { keychain: false } }) };
  const planned = await importCopilotAccounts(context, { dryRun: true });
  expect(existsSync(accountsPath(env))).toBe(false);
  expect(await importCopilotAccounts(context)).toEqual(planned);
  expect(planned).toMatchObject({
    carried: ["My-work", "my-work-2"],
    notCarried: [/hidden.*keychain/, /4.*priority/, /switchCopilotLogins/].map((each) => expect.stringMatching(each)),
  });
  expect((await accounts(env, "list")).data).toMatchObject({
    accounts: [{ priority: 5, allowModels: ["gpt-5"], health: "ready" }, { health: "disabled" }],
  });

  await accounts(env, "remove github-copilot my-work");
  expect((await importCopilotAccounts(context)).carried).toEqual([]);
});

test("no file is nothing to report, and any other content is accounted for", async () => {
  const { env, write } = await tempHome();
  expect(await importCopilotAccounts({ env })).toEqual({ carried: [], notCarried: [] });
  const entry = fc.oneof(fc.jsonValue(), fc.record({ name: fc.string({ unit: "binary" }), refreshToken: fc.uuid() }));
  const property = fc.asyncProperty(entry, async (value) => {
    write(FILE, { version: 1, accounts: [value] });
    const { carried, notCarried } = await importCopilotAccounts({ env }, { dryRun: true });
    expect(carried.length + notCarried.length).toBe(1);
  });
  await fc.assert(property, { seed: 1 });
});
