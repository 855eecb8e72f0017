// Times turns in real OpenCode through the bridge, against turns sent straight to the same loopback provider.
// Run `pnpm run bundle` first, and set GIMBAL_CLAUDE_FOLDER to the folder that holds `claude`.
import { loadavg } from "node:os";
import { call, hosts, launchOpenCode, median, steps } from "@opencode-gimbal/testkit";
import { claude, settingsFor } from "../test/program";

const TURNS = 30;
const TARGET_MS = 100;
const MODELS = { direct: "a/mid", bridged: "cli-bridge/sonnet" };

if (!claude) throw new Error("Set GIMBAL_CLAUDE_FOLDER to the folder that holds the claude program.");
const withTool = steps({ tools: [call.read("a.txt")] }, "Done");
const rows = [];

for (const host of hosts) {
  const oc = await launchOpenCode(host, {
    plugins: ["cli-bridge"],
    providers: { a: { protocol: "anthropic" } },
    config: { enabled_providers: ["a", "cli-bridge"] },
    files: { "a.txt": "A line\n" },
    script: (request) => (request.prompt.includes("tool") ? withTool(request) : "Done"),
  });
  oc.write({ "~/.config/opencode/gimbal.jsonc": { cliBridge: settingsFor(oc.provider) } });
  const server = await oc.serve();
  async function time(session: string, text: string): Promise<number> {
    const startedAt = performance.now();
    const turn = await server.send(session, text);
    if (turn.text !== "Done") throw new Error(`A turn failed: ${turn.error}`);
    return performance.now() - startedAt;
  }
  try {
    await time(await server.newSession(MODELS.direct), "Warm up");
    for (const kind of ["text", "tool"]) {
      const [direct, bridged] = [await server.newSession(MODELS.direct), await server.newSession(MODELS.bridged)];
      const times = { direct: [] as number[], bridged: [] as number[] };
      // In turns, so that a change of load falls on both.
      for (let turn = 0; turn <= TURNS; turn++) {
        times.direct.push(await time(direct, `${kind} ${turn}`));
        times.bridged.push(await time(bridged, `${kind} ${turn}`));
      }
      const [cold = 0, ...added] = times.bridged.map((ms, turn) => ms - (times.direct[turn] ?? 0));
      rows.push({
        host,
        kind,
        directMs: Math.round(median(times.direct)),
        warmAddsMs: Math.round(median(added)),
        coldAddsMs: Math.round(cold),
      });
    }
  } finally {
    await server.kill();
    await oc.dispose();
  }
}

console.table(rows);
console.log(
  `Medians of ${TURNS} turns, at a load of ${loadavg()[0]?.toFixed(1)}. A warm turn may add ${TARGET_MS} ms.`,
);
if (rows.some(({ warmAddsMs }) => warmAddsMs >= TARGET_MS)) process.exitCode = 1;
