import { spawnSync } from "node:child_process";

const INSIDE = "GIMBAL_BENCH_ISOLATED";

export const isolated = process.env[INSIDE] === "1";

/** Runs this script again with only a loopback network and mounts of its own, so that no plugin can call out. */
export function runIsolated(): never {
  const inner = [
    "sh",
    "-c",
    'ip link set lo up && exec "$@"',
    "sh",
    process.execPath,
    ...process.execArgv,
    ...process.argv.slice(1),
  ];
  const { status, error } = spawnSync("unshare", ["--map-root-user", "--net", "--mount", ...inner], {
    stdio: "inherit",
    env: { ...process.env, [INSIDE]: "1" },
  });
  if (error) process.stderr.write("The benchmark needs Linux, with unshare (util-linux) and ip (iproute2).\n");
  process.exit(status ?? 1);
}
