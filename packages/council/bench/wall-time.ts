import { cpus, loadavg } from "node:os";
import { call, hosts, launchOpenCode, steps } from "@opencode-gimbal/testkit";

const ANSWER_MS = 2000;
const MASTER_MS = 1000;
const SITTINGS = 5;

const councillors = { one: { model: "a/big" }, two: { model: "b/big" }, three: { model: "c/big" } };
const convene = { tools: [call.tool("council_session", { prompt: "Which queue?" })] };
const parent = steps(...Array.from({ length: SITTINGS }, () => convene), "Done");

console.log(`Three councillors of ${ANSWER_MS} ms and a master of ${MASTER_MS} ms, from tool call to next request.`);
for (const host of hosts) {
  const oc = await launchOpenCode(host, {
    plugins: ["council"],
    gimbal: { council: { presets: { default: { councillors, master: { model: "c/mid" } } } } },
    script: (request) =>
      request.modelId === "a/mid"
        ? parent(request)
        : { text: "An opinion", delayMs: request.model === "big" ? ANSWER_MS : MASTER_MS },
  });
  try {
    await oc.run("Ask the council", { title: "t" });
    const own = oc.provider.turns.filter(({ modelId }) => modelId === "a/mid");
    if (oc.provider.turns.length - own.length !== SITTINGS * 4) throw new Error("Not every member was asked.");
    const ratios = own
      .slice(1)
      .map(({ arrivedAtMs }, index) => (arrivedAtMs - (own[index]?.endedAtMs ?? 0)) / (ANSWER_MS + MASTER_MS));
    console.log(`${host}: ${ratios.map((ratio) => ratio.toFixed(2)).join(", ")} times the slowest plus the master`);
  } finally {
    await oc.dispose();
  }
}
console.log(`${cpus().length} cores, load ${loadavg()[0]?.toFixed(1)}`);
