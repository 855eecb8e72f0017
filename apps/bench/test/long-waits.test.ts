import { failure, inOrder, openCode } from "@opencode-gimbal/testkit";
import { expect, test } from "vitest";
import { ANSWERS } from "../src/differential/actor";
import { play } from "../src/differential/play";
import { onFakeClock } from "./fake-clock";

const HOUR_MS = 3_600_000;
const stage = { host: "memory", plugins: ["fallback"], around: onFakeClock };

async function playOne(contender, ...faults) {
  const scenario = { protocol: "anthropic", backupProtocol: "openai", toolSteps: 0 };
  const [{ first, requests }] = await play(
    [{ ...scenario, faults: faults.map((fault) => ({ step: 0, ...fault })) }],
    contender,
    stage,
  );
  const turn = requests.slice(0, -1);
  const tookMs = turn.at(-1).arrivedAtMs - turn[0].arrivedAtMs;
  return { ...first, tookMs, asked: turn.map(({ modelId }) => modelId) };
}

test("with init's chains, a six-second outage of the whole provider ends on the same retry as it does bare", async () => {
  const outage = { instead: failure(503), seconds: 6 };
  const bare = await playOne("bare", outage);
  const ours = await playOne("init's settings", outage);
  expect(ours).toMatchObject({ text: bare.text, error: undefined });
  // The tries on the backup add their own time. One more retry would add eight seconds.
  expect(ours.tookMs).toBeLessThan(bare.tookMs + 2000);
});

test("a first token that is late on every model is waited for on the last of them", async () => {
  const { text, asked } = await playOne("init's settings", { over: { delayMs: 240_000 } });
  expect(text).toContain(ANSWERS.first);
  expect(asked).toEqual(["a0/mid", "a0/small"]);
});

test("after text that broke off, empty replies are never a success", async () => {
  const cut = { over: { cut: "body", breakAt: 0.45 }, requests: 1 };
  const empty = (requests) => ({ instead: { text: [] }, requests });
  expect((await playOne("no settings", cut, empty(2))).text).toContain(ANSWERS.first);
  expect((await playOne("no settings", cut, empty(9))).error).toContain("sent an empty reply");
});

test("a long prompt that the plan does not cover goes to the backup, and the model stays in use", async () => {
  const error = { type: "rate_limit_error", message: "Extra usage is required for long context requests." };
  const oc = await openCode("memory", {
    plugins: ["fallback"],
    gimbal: { fallback: { chains: { "*": ["b/mid"] } } },
    script: inOrder(failure(429, { body: { error } }), "Long", "Short"),
  });
  expect((await oc.run("A long one", { title: "t" })).stdout).toBe("Long\n");
  expect((await oc.run("A short one", { title: "t" })).stdout).toBe("Short\n");
  expect(oc.provider.turns.map(({ modelId }) => modelId)).toEqual(["a/mid", "b/mid", "a/mid"]);
});

test.each([
  { name: "is outlasted with one key and no chain", multiAuth: undefined, waitForResetHours: 6, exitCode: 0 },
  {
    name: "is outlasted with a pool",
    multiAuth: { pools: { a: ["one", "two"].map(account) } },
    waitForResetHours: 6,
    exitCode: 0,
  },
  {
    name: "ends a turn that may wait for four",
    multiAuth: { pools: { a: [account("one")] } },
    waitForResetHours: 4,
    exitCode: 1,
  },
])("a five-hour usage limit $name", async ({ multiAuth, waitForResetHours, exitCode }) => {
  const oc = await openCode("memory", {
    plugins: ["fallback", "multi-auth"],
    gimbal: { fallback: { waitForResetHours }, multiAuth },
  });
  await oc.run("Load the plugins", { title: "t" });
  const resetAtMs = Date.now() + 5 * HOUR_MS;
  let requests = 0;
  const script = () => {
    requests++;
    const seconds = Math.ceil((resetAtMs - Date.now()) / 1000);
    const error = { type: "usage_limit_reached", resets_in_seconds: seconds };
    return seconds > 0 ? failure(429, { body: { error } }) : "Morning";
  };
  const result = await onFakeClock(() => oc.run("Work", { title: "t" }), script);
  expect(result).toMatchObject({ exitCode, stdout: exitCode === 0 ? "Morning\n" : "" });
  expect(requests).toBeLessThanOrEqual(3);
});

function account(name: string) {
  return { name, apiKey: `made-up-key-${name}` };
}
