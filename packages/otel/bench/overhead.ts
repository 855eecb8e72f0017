import { cpus, loadavg } from "node:os";
import { call, type HostName, hosts, launchOpenCode, median, steps } from "@opencode-gimbal/testkit";
import { startCollector } from "../test/collector";

const STEPS = 30;
const work = steps(...Array.from({ length: STEPS }, () => ({ tools: [call.read("notes.txt")] })), "Done");

/** The median time between requests, and the time from the last answer to the process's exit. */
async function measure(host: HostName, endpoint: string | undefined) {
  const options = { plugins: ["otel"], gimbal: { otel: { endpoint } }, files: { "notes.txt": "Notes" } };
  const oc = await launchOpenCode(host, { ...options, script: work });
  try {
    await oc.run("Work", { title: "t" });
    const { turns } = oc.provider;
    const exitMs = Date.now() - (turns.at(-1)?.endedAtMs ?? 0);
    const gaps = turns.slice(1).map(({ arrivedAtMs }, index) => arrivedAtMs - (turns[index]?.arrivedAtMs ?? 0));
    return { stepMs: median(gaps), exitMs };
  } finally {
    await oc.dispose();
  }
}

const collectors = { healthy: await startCollector(), hanging: await startCollector(() => "hang") };
for (const host of hosts) {
  const off = await measure(host, undefined);
  console.log(`${host} off: ${off.stepMs} ms a step, exit ${off.exitMs} ms`);
  for (const [name, { url }] of Object.entries(collectors)) {
    const { stepMs, exitMs } = await measure(host, url);
    console.log(`${host} ${name}: ${(stepMs / off.stepMs).toFixed(2)} times a step, exit ${exitMs} ms`);
  }
}
for (const collector of Object.values(collectors)) collector.close();
console.log(`${cpus().length} cores, load ${loadavg()[0]?.toFixed(1)}`);
