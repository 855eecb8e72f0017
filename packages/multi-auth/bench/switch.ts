import { cpus, loadavg } from "node:os";
import { call, failure, hosts, launchOpenCode, type MockRequest, median } from "@opencode-gimbal/testkit";

// Times, at the provider, the gap between a 429 in the middle of a tool loop and the same request on the next key.

const SWITCHES = 30;
const TARGET_MS = 100;
const pool = Array.from({ length: SWITCHES + 1 }, (_, priority) => ({
  name: `n${priority}`,
  apiKey: `bench-${priority}`,
  priority,
}));

/** From each reply with this status to the request after it. */
function gapsAfter(status: number, requests: readonly MockRequest[]): number[] {
  return requests.flatMap(({ status: replied, repliedAtMs = 0 }, index) => {
    const next = requests[index + 1];
    return replied === status && next ? next.arrivedAtMs - repliedAtMs : [];
  });
}

for (const host of hosts) {
  const oc = await launchOpenCode(host, {
    plugins: ["multi-auth", "fallback"],
    gimbal: { multiAuth: { pools: { a: pool } }, fallback: { chains: { "*": ["b/mid"] } } },
    script({ step, apiKey }) {
      if (apiKey === `bench-${step - 1}`) return failure(429, { headers: { "retry-after": "600" } });
      return step < SWITCHES ? { tools: [call.shell(`echo ${step}`)] } : "Done";
    },
  });
  try {
    const { exitCode } = await oc.run("Go", { title: "t" });
    const { turns } = oc.provider;
    const gaps = gapsAfter(429, turns);
    if (exitCode !== 0 || gaps.length !== SWITCHES || turns.some(({ modelId }) => modelId !== "a/mid")) {
      throw new Error(`${host} did not finish on a/mid after ${SWITCHES} switches.`);
    }
    const worst = Math.max(...gaps);
    const step = median(gapsAfter(200, turns));
    console.log(`${host}: switch median ${median(gaps)} ms, worst ${worst} ms; a tool step takes ${step} ms`);
    if (worst > TARGET_MS) process.exitCode = 1;
  } finally {
    await oc.dispose();
  }
}
console.log(
  `${SWITCHES} switches each, target ${TARGET_MS} ms; ${cpus().length} cores, load ${loadavg()[0]?.toFixed(1)}`,
);
