import { fileURLToPath } from "node:url";
import { call, hosts, openCode } from "@opencode-gimbal/testkit";
import { expect, test } from "vitest";

const SECRET = "q7Vd92LmXw04ZpRt58KbNc31";
const plugins = [fileURLToPath(new URL("changed-opencode", import.meta.url))];

async function workWithout(host, hooks, gimbal = {}) {
  const oc = await openCode(host, {
    plugins,
    gimbal,
    env: { DROPPED_HOOKS: hooks },
    files: { ".env": `API_TOKEN=${SECRET}\n`, "show.sh": "cat .env" },
    script: ({ step }) =>
      step < 8 ? { tools: [call.shell(`sh show.sh; echo ${step}`)], delayMs: 500, usage: { input: 100_000 } } : "Done",
  });
  await oc.run("Work", { title: "Work" });
  expect(JSON.stringify(oc.provider.requests)).not.toContain(SECRET);
  return oc;
}

test.each(
  hosts.flatMap((host) => [
    [host, "model request", "chat.headers,context"],
    [host, "tool call", "tool.execute.before,execute.before"],
  ]),
)("%s: a %s that was put to no hook stops the turn, and says so", async (host, work, hooks) => {
  const oc = await workWithout(host, hooks);
  expect(oc.provider.turns.length).toBeLessThan(4);
  expect((await oc.decisions()).map(({ summary }) => summary).join()).toContain(`made a ${work} without asking Gimbal`);
});

test.each(hosts.filter((host) => host === "v2"))("%s: a cap holds though no request passes the wire", async (host) => {
  const oc = await workWithout(host, "http.request,http.response", { budget: { sessionUsd: 0.5 } });
  expect(oc.provider.turns).toHaveLength(2);
});
