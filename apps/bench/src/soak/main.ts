// The long soak. Options: --seed N and --turns N.
import { parseArgs } from "node:util";
import { isolated, runIsolated } from "../isolation";
import { breaches, soak } from "./soak";

const { values } = parseArgs({
  options: { seed: { type: "string", default: "1" }, turns: { type: "string", default: "1000" } },
});
if (!isolated) runIsolated();

const options = {
  seed: Number(values.seed),
  turns: Number(values.turns),
  killEvery: 50,
  firstTokenTimeoutSeconds: 4,
  fullDisk: true,
};
const report = await soak(options);
console.log(JSON.stringify({ ...report, breaches: breaches(report) }, null, 2));
process.exitCode = breaches(report).length > 0 ? 1 : 0;
