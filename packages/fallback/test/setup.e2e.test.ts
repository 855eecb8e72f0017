import { call, failure, hosts, openCode, steps } from "@opencode-gimbal/testkit";
import { expect, test } from "vitest";
import { asked } from "./setup";

const unusable = { a: { npm: "no-such-provider-package" }, b: { options: { baseURL: "not an address" } } };
const withChain = (host, chain, options) =>
  openCode(host, {
    plugins: ["fallback"],
    providers: { a: {}, b: {}, c: {}, d: {} },
    config: { provider: unusable },
    gimbal: { fallback: { chains: { "*": chain } } },
    ...options,
  });
const work = steps({ tools: [call.shell("true")] }, "All done");

test.each(hosts)("%s TUI: a turn goes on past each model that OpenCode cannot call", async (host) => {
  const script = (request) => (request.prompt === "Again" ? "Done again" : work(request));
  const oc = await withChain(host, ["b/mid", "c/mid"], { script });
  const tui = await oc.tui();
  await tui.submit("Work");
  await tui.waitFor("All done");
  expect(asked(oc)).toEqual(["c/mid", "c/mid"]);
  expect(oc.provider.turns[0].messages.filter(({ text }) => text === "Work")).toHaveLength(1);

  await tui.submit("Again");
  await tui.waitFor("Done again");
  expect(asked(oc)).toEqual(["c/mid", "c/mid", "c/mid"]);
  const outcomes = await oc.store((store) => store.all("SELECT outcome FROM runs ORDER BY rowid"));
  expect(outcomes[0]).toEqual({ outcome: "done" });
});

test.each(hosts)(
  "%s: `run` has exited by then, so the next one goes round a backup that cannot be called",
  async (host) => {
    const script = (request) => (request.provider === "d" ? failure(402) : work(request));
    const oc = await withChain(host, ["b/mid", "c/mid"], { script });
    expect((await oc.run("Work", { title: "t", model: "d/mid" })).stdout).toBe("");
    expect((await oc.decisions()).map(({ summary }) => summary)).toContainEqual(
      expect.stringContaining("The next message goes to c/mid"),
    );
    expect(await oc.run("Work", { title: "t", model: "d/mid" })).toMatchObject({ exitCode: 0, stdout: "All done\n" });
    expect(asked(oc)).toEqual(["d/mid", "c/mid", "c/mid"]);
  },
);

test.each(hosts)("%s: a model answers without a variant that it no longer has", async (host) => {
  const config = { agent: { build: { model: "c/mid", variant: "gone" } } };
  const oc = await withChain(host, ["d/mid"], { config, script: work });
  expect(await oc.run("Work", { title: "t" })).toMatchObject({ exitCode: 0, stdout: "All done\n" });
  expect(asked(oc)).toEqual(["c/mid", "c/mid"]);
});
