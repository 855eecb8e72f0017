import fc from "fast-check";
import { expect, test } from "vitest";
import { jsonServer } from "../../test/json-server";
import { storeWith } from "../../test/ledger";
import { section } from "../schema";
import { remoteLines } from "../sidebar/remote-lines";
import { budgetStatus } from "../status";
import { readLitellm } from "./litellm";
import { readOpenRouter } from "./openrouter";
import { pollIfDue, readingOf } from "./readings";
import { remoteSources } from "./sources";

const NOW = Date.UTC(2026, 2, 11, 12);
const KEY = "made-up-key";
const info = (fields) => ({ body: { info: { spend: 30, max_budget: null, ...fields } } });
const linked = { litellm_budget_table: { max_budget: 100, budget_reset_at: "2026-03-16T12:00:00", tpm_limit: 9000 } };

async function service(provider, routes) {
  const [server, store] = await Promise.all([jsonServer(routes), storeWith()]);
  const [source] = remoteSources({}, (id) =>
    id === provider ? { baseUrl: `${server.url}/v1/`, apiKey: KEY } : undefined,
  );
  const poll = async (afterMs = 0, timeoutMs = 30_000) => {
    await pollIfDue(store, source, { nowMs: NOW + afterMs, timeoutMs });
    const lines = remoteLines(readingOf(store, source), NOW + afterMs);
    return lines.map((line) =>
      line
        .map(({ text }) => text)
        .join("")
        .replace(/[█░\s]+/g, " ")
        .trim(),
    );
  };
  return { ...server, store, poll };
}

test.each([
  {
    name: "a key with no limit takes its linked budget's",
    routes: { "/key/info": info({ ...linked, rpm_limit: 20 }) },
    want: ["litellm key $30.00 / $100.00", "70% left resets 5 days", "limits 20 rpm · 9k tpm"],
  },
  {
    name: "a key's own limit wins",
    routes: { "/key/info": info({ max_budget: 50, litellm_budget_table: { max_budget: 100 } }) },
    want: ["litellm key $30.00 / $50.00", "40% left"],
  },
  { name: "with no limit there is no percentage", routes: { "/key/info": info({}) }, want: ["litellm key $30.00"] },
  {
    name: "each of a key's windows is a limit",
    routes: {
      "/key/info": info({
        budget_limits: [{ budget_duration: "24h", max_budget: 10, reset_at: "2026-03-11T15:00:00+00:00" }],
        budget_limits_usage: { "24h": { current_spend: 9.9 } },
      }),
    },
    want: ["litellm key 24h $9.90 / $10.00", expect.stringMatching(/^1% left resets 3/), "litellm key $30.00"],
  },
  ...[
    ["2026-03-12T00:00:00", ["litellm key $60.00 / $150.00", "60% left"]],
    ["2026-03-10T00:00:00", ["litellm key $60.00 / $50.00", "0% left"]],
  ].map(([temp_budget_expiry, want]) => ({
    name: `a temporary increase counts until it expires (${temp_budget_expiry})`,
    routes: {
      "/key/info": info({ spend: 60, max_budget: 50, metadata: { temp_budget_increase: 100, temp_budget_expiry } }),
    },
    want,
  })),
  {
    name: "a member with no budget has the team's default",
    routes: {
      "/key/info": info({ user_id: "u", team_id: "t" }),
      "/team/info?team_id=t": {
        body: {
          team_info: { team_member_budget_table: { max_budget: 25 } },
          team_memberships: [{ user_id: "u", spend: 24 }],
        },
      },
    },
    want: ["litellm member $24.00 / $25.00", expect.stringMatching(/^4% left/), "litellm key $30.00"],
  },
  {
    name: "a limit of 0 is nothing to spend",
    routes: { "/key/info": info({ max_budget: 0 }) },
    want: ["litellm key $30.00 / $0.00", "0% left"],
  },
  {
    name: "a key with no team answers to its user",
    routes: {
      "/key/info": info({ user_id: "u" }),
      "/user/info": { body: { user_info: { spend: 90, max_budget: 100 } } },
    },
    want: ["litellm user $90.00 / $100.00", "10% left", "litellm key $30.00"],
  },
  {
    name: "a team's key answers to the team and the membership, least left first",
    routes: {
      "/key/info": info({ user_id: "u", team_id: "t&1" }),
      "/team/info?team_id=t%261": {
        body: {
          team_info: { spend: 400, max_budget: 500 },
          team_memberships: [
            { user_id: "x", spend: 1 },
            { user_id: "u", spend: 5, litellm_budget_table: { max_budget: 25 } },
          ],
        },
      },
    },
    want: [
      "litellm member $5.00 / $25.00",
      "80% left",
      "litellm team $400.00 / $500.00",
      "20% left",
      "litellm key $30.00",
    ],
  },
  {
    name: "a refused team route leaves the key's figures",
    routes: { "/key/info": info({ team_id: "t" }) },
    want: ["litellm key $30.00"],
  },
  {
    name: "a spent budget that closes the route reads as spent",
    routes: { "/key/info": { status: 400, body: { error: { type: "budget_exceeded" } } } },
    want: ["litellm budget spent", "0% left"],
  },
  { name: "a refused key shows the status", routes: {}, want: ["litellm HTTP 403"] },
  {
    name: "a huge reply is dropped",
    routes: { "/key/info": info({ pad: "x".repeat(22e6) }) },
    want: ["litellm reply over 20 MB"],
  },
])("$name", async ({ routes, want }) => {
  expect(await (await service("litellm", routes)).poll()).toEqual(want);
});

test("a proxy that hangs leaves the last figure with its age, and is asked once a minute", async () => {
  const proxy = await service("litellm", { "/key/info": info({}) });
  await proxy.poll();
  await proxy.poll(59_999);
  expect(proxy.requests).toEqual([{ url: "/key/info", authorization: `Bearer ${KEY}` }]);
  proxy.routes["/key/info"] = "hang";
  expect(await proxy.poll(180_000, 50)).toEqual(["litellm key $30.00", "3 min old no answer"]);
  proxy.routes["/key/info"] = info({ spend: 31 });
  expect(await proxy.poll(240_000)).toEqual(["litellm key $31.00"]);
  expect(JSON.stringify(proxy.store.all("SELECT * FROM budget_remotes"))).not.toContain(KEY);
});

test("a redirect is not followed", async () => {
  const elsewhere = await jsonServer({});
  const proxy = await service("litellm", { "/key/info": { status: 307, headers: { location: elsewhere.url } } });
  expect(await proxy.poll()).toEqual(["litellm HTTP 307"]);
  expect(elsewhere.requests).toEqual([]);
});

test("OpenRouter shows the key's period, and the credits where it may", async () => {
  const key = { body: { data: { limit: 20, limit_remaining: 7.5, limit_reset: "weekly", usage: 88 } } };
  const router = await service("openrouter", { "/v1/key": key });
  const keyLines = ["openrouter key $12.50 / $20.00", "38% left resets 5 days"];
  expect(await router.poll(-60_000)).toEqual(keyLines);
  router.routes["/v1/credits"] = { body: { data: { total_credits: 90, total_usage: 88 } } };
  expect(await router.poll()).toEqual(["openrouter credits $88.00 / $90.00", "3% left", ...keyLines]);
});

test("nothing is polled that the user did not configure", () => {
  const connected = () => ({ apiKey: KEY });
  expect(remoteSources({}, () => undefined)).toEqual([]);
  expect(remoteSources({ openrouter: { enabled: false }, work: { kind: "openrouter" } }, connected)).toEqual([]);
  expect(section.schema.safeParse({ remotes: { litellm: { baseUrl: "http://127.0.0.1:1" } } }).success).toBe(false);
});

test("gimbal status leaves out a remote that has been switched off", async () => {
  const store = await storeWith();
  const reading = { provider: "openrouter", error: "HTTP 401" };
  store.run("INSERT INTO budget_remotes VALUES ('id', ?, ?)", NOW, JSON.stringify(reading));
  const shown = async (remotes) => {
    const settings = async () => ({ settings: section.schema.parse({ remotes }), enabled: true, problems: [] });
    return (await budgetStatus({ project: "/app", store: async () => store, settings })).data.remotes;
  };
  expect([await shown({}), await shown({ openrouter: { enabled: false } })]).toEqual([[reading], []]);
});

test("any reply gives figures that can be drawn, or a short refusal", async () => {
  const names = [
    "spend",
    "max_budget",
    "budget_reset_at",
    "team_id",
    "user_id",
    "litellm_budget_table",
    "usage",
    "limit",
  ];
  const fields = fc.dictionary(fc.constantFrom(...names), fc.oneof(fc.jsonValue(), fc.integer()));
  const property = fc.asyncProperty(fields, fc.constantFrom(readLitellm, readOpenRouter), async (data, read) => {
    const get = async () => ({
      status: 200,
      body: { info: data, data, team_info: data, team_memberships: [data, null] },
    });
    const shown = await read(get, NOW).then(
      (figures) => JSON.stringify(remoteLines({ provider: "p", figures: { ...figures, atMs: NOW } }, NOW)),
      (error) => error.message,
    );
    expect(shown).toMatch(/^(\[.*|unexpected reply)$/);
    expect(shown).not.toMatch(/NaN|undefined/);
  });
  await fc.assert(property, { seed: 1 });
});

test("OpenRouter's guardrail shows when it allows less than the key", async () => {
  const effective_budget = { scope: "member", limit_usd: 50, spend_usd: 49, resets_at: null };
  const { budgets } = await readOpenRouter(
    async () => ({ status: 200, body: { data: { usage: 3, effective_budget } } }),
    NOW,
  );
  expect(budgets[0]).toEqual({ name: "guardrail", spentUsd: 49, limitUsd: 50 });
});
