import { cpus, loadavg } from "node:os";
import { call, failure, hosts, launchOpenCode, median } from "@opencode-gimbal/testkit";

// Times, at the provider, the gap between a 429 in the middle of a tool loop and the same step on the backup.

const MOVES = 20;
const TARGET_MS = 100;
const names = Array.from({ length: MOVES + 1 }, (_, index) => `m${index}`);

for (const host of hosts) {
  const oc = await launchOpenCode(host, {
    plugins: ["fallback"],
    providers: { a: { models: Object.fromEntries(names.map((name) => [name, {}])) } },
    config: { model: "a/m0" },
    gimbal: { fallback: { chains: { "a/m0": names.slice(1).map((name) => `a/${name}`) } } },
    script({ step, model }) {
      if (model === `m${step - 1}`) return failure(429, { headers: { "retry-after": "600" } });
      return step < MOVES ? { tools: [call.shell(`echo ${step}`)] } : "Done";
    },
  });
  try {
    const { exitCode } = await oc.run("Go", { title: "t" });
    const { turns } = oc.provider;
    const gaps = turns.flatMap(({ status, repliedAtMs = 0 }, index) =>
      status === 429 ? (turns[index + 1]?.arrivedAtMs ?? 0) - repliedAtMs : [],
    );
    if (exitCode !== 0 || gaps.length !== MOVES) throw new Error(`${host} did not finish after ${MOVES} moves.`);
    console.log(`${host}: median ${median(gaps)} ms, best ${Math.min(...gaps)} ms, worst ${Math.max(...gaps)} ms`);
    if (median(gaps) > TARGET_MS) process.exitCode = 1;
  } finally {
    await oc.dispose();
  }
}
console.log(`${MOVES} moves each, target ${TARGET_MS} ms; ${cpus().length} cores, load ${loadavg()[0]?.toFixed(1)}`);
