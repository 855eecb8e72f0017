import { writeCooldown } from "@opencode-gimbal/core";
import { call, hosts, openCode, steps, until } from "@opencode-gimbal/testkit";
import { expect, test } from "vitest";
import { remoteSources } from "../src/remote/sources";
import { jsonServer } from "./json-server";

test.each(hosts)("%s draws the budget, stops at the cap, and goes on after /cap", async (host) => {
  const proxy = await jsonServer({
    "/key/info": { body: { info: { spend: 30, max_budget: null, litellm_budget_table: { max_budget: 100 } } } },
  });
  let release;
  const seenRunning = new Promise((resolve) => {
    release = resolve;
  });
  const cents = (count) => ({ input: count * 10_000, output: 0 });
  const work = steps({ tools: [call.subagent("Help")], usage: cents(1) }, { text: "Finished", usage: cents(0) });
  const oc = await openCode(host, {
    plugins: ["budget-sidebar"],
    config: { model: "a/small" },
    gimbal: { budget: { sessionUsd: 0.1, remotes: { litellm: { baseUrl: proxy.url, apiKey: "proxy-key" } } } },
    script: (request) =>
      request.parentSessionId ? seenRunning.then(() => ({ text: "Helped", usage: cents(9) })) : work(request),
  });
  await oc.store((store) =>
    writeCooldown(store, {
      key: "k",
      label: "b/big",
      kind: "quota",
      sinceMs: 0,
      untilMs: Date.now() + 36e6,
      strikes: 1,
    }),
  );

  const tui = await oc.tui();
  await tui.waitFor("today $0.00 · key 70% left");
  await tui.submit("Delegate");
  await tui.waitFor(/1 running +general/);
  release();
  await tui.waitFor("Budget cap reached");
  const sidebar = [/Conversation +\$0\.10/, /subagents +\$0\.09/, /█{10} 100% +of \$0\.10/];
  const rest = [/litellm key +\$30\.00 \/ \$100\.00/, /Model +a\/small/, /Cooldown +b\/big · 10 h/];
  await tui.waitFor((screen) => [...sidebar, ...rest].every((line) => line.test(screen)));
  expect(oc.provider.turns).toHaveLength(2);

  await tui.submit("/cap sessionUsd 1");
  await tui.waitFor("is now $1.00");
  await tui.keys("Escape");
  await tui.waitFor((screen) => !screen.includes("is now $1.00"));
  await tui.resize(80, 30);
  await tui.waitFor("key 70% left");
  expect(oc.provider.turns).toHaveLength(2);
  oc.provider.script = () => "Resumed";
  await tui.submit("Go on");
  await tui.waitFor("Resumed");
  expect(new Set(proxy.requests.map(({ url }) => url))).toEqual(new Set(["/key/info"]));
});

test.each(hosts)("%s still counts a turn that was undone", async (host) => {
  const oc = await openCode(host, {
    plugins: ["budget-sidebar"],
    config: { model: "a/small" },
    script: ({ prompt }) => ({ text: `Answer to ${prompt}`, usage: { input: 100_000, output: 0 } }),
  });
  const tui = await oc.tui();
  await tui.submit("the first");
  await tui.waitFor((screen) => /Conversation +\$0\.10/.test(screen) && !screen.includes("interrupt"));
  await tui.submit("/undo");
  // The message returns to the prompt box. OpenCode deletes the turn only when the next is sent.
  await tui.waitFor((screen) => !screen.includes("Answer to") && screen.lastIndexOf("the first") > screen.length / 3);
  await tui.submit(" again");
  await tui.waitFor(/Conversation +\$0\.20/);
  expect(oc.provider.turns).toHaveLength(2);
  expect(oc.provider.turns[1].rawBody).not.toContain("Answer to");
});

test.each(hosts)("%s answers while the proxy hangs, and keeps the last figure when it refuses", async (host) => {
  const proxy = await jsonServer({ "/key/info": "hang" });
  const oc = await openCode(host, {
    plugins: ["budget-sidebar"],
    providers: { a: {}, litellm: { options: { baseURL: `${proxy.url}/v1` } } },
    gimbal: { budget: { sessionUsd: 5 } },
  });
  const polls = () => oc.store((store) => store.all("SELECT reading FROM budget_remotes"));
  let pollsEnded;
  oc.provider.script = async () => {
    pollsEnded = await polls();
    await until(() => proxy.requests.length > 0);
    return "Answered";
  };
  expect(await oc.run("Work", { title: "Work" })).toMatchObject({ exitCode: 0 });
  expect(pollsEnded).toEqual([]);

  const [{ id }] = remoteSources({}, (name) =>
    name === "litellm" ? { baseUrl: proxy.url, apiKey: "key-litellm" } : undefined,
  );
  const figures = { budgets: [{ name: "key", spentUsd: 30, limitUsd: 100 }], atMs: Date.now() - 3 * 36e5 };
  await oc.store((store) =>
    store.run("INSERT OR REPLACE INTO budget_remotes VALUES (?, ?, ?)", id, figures.atMs, JSON.stringify({ figures })),
  );
  proxy.routes["/key/info"] = { status: 403 };
  const tui = await oc.tui({ args: ["--continue"] });
  await tui.waitFor(
    (screen) => /litellm key +\$30\.00 \/ \$100\.00/.test(screen) && /3 h.* old +HTTP 403/.test(screen),
  );
  for (const request of proxy.requests)
    expect(request).toEqual({ url: "/key/info", authorization: "Bearer key-litellm" });
});
