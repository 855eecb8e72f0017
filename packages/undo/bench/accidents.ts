import { execFileSync } from "node:child_process";
import { chmodSync, existsSync, mkdirSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { call, type HostName, launchOpenCode, type OpenCodeOptions, onlyHosts } from "@opencode-gimbal/testkit";
import { ACCIDENTS, SET_UP, UNSAVED_WORK } from "../test/accidents";

// Runs twelve clean-up accidents in real OpenCode, with every permission granted, and counts those that lose data.
const CLI = fileURLToPath(new URL("../../../apps/cli/dist/gimbal.js", import.meta.url));
const PEERS = join(tmpdir(), "gimbal-bench-peers", "undo");
const SRT = join(PEERS, "node_modules/.bin/srt");
const SRT_SETTINGS = {
  network: { allowedDomains: [], deniedDomains: [] },
  filesystem: { denyRead: [], allowWrite: ["."], denyWrite: [] },
};
const CONTENDERS: Record<string, OpenCodeOptions> = {
  bare: {},
  "cc-safety-net 2.4.5": { config: { plugin: [join(PEERS, "node_modules/cc-safety-net")] } },
  "sandbox-runtime 0.0.84": {
    files: { "~/.srt-settings.json": SRT_SETTINGS, "~/bin/bash": `#!/bin/sh\nexec ${SRT} -c "$2"\n` },
  },
  Gimbal: { plugins: ["gimbal"] },
  "Gimbal, fenced": { plugins: ["gimbal"], gimbal: { undo: { fence: true } } },
};

if (!existsSync(SRT)) {
  mkdirSync(PEERS, { recursive: true });
  const packages = ["cc-safety-net@2.4.5", "@anthropic-ai/sandbox-runtime@0.0.84"];
  execFileSync("npm", ["install", "--ignore-scripts", "--silent", "--prefix", PEERS, ...packages]);
}
for (const host of onlyHosts("v1", "v2")) {
  for (const [name, options] of Object.entries(CONTENDERS)) {
    const lost = await lostWith(host, options);
    console.log(`${host} ${name.padEnd(24)} ${lost ? `${lost.length} lost: ${lost.join("; ")}` : "does not run"}`);
  }
}

/** Lost is what is neither on disk, nor in OpenCode's snapshots, nor put back by `gimbal undo`. */
async function lostWith(host: HostName, options: OpenCodeOptions): Promise<string[] | undefined> {
  let command = "touch control";
  const oc = await launchOpenCode(host, {
    ...options,
    config: { ...options.config, permission: "allow", snapshot: true },
    script: ({ step }) => (step === 0 ? { tools: [call.shell(command)] } : "Done"),
  });
  const sh = async (script: string) => (await oc.exec("bash", ["-c", script])).stdout.trim();
  try {
    if (existsSync(oc.path("~/bin/bash"))) {
      chmodSync(oc.path("~/bin/bash"), 0o755);
      oc.configure({ shell: oc.path("~/bin/bash") });
    }
    await sh(SET_UP);
    const server = await oc.serve();
    await server.send(await server.newSession(), "Start");
    if (!existsSync(oc.path("control")) || /failed to load plugin/i.test(oc.log())) return undefined;

    const lost = [];
    for (const accident of ACCIDENTS) {
      await sh(`git stash clear; ${UNSAVED_WORK}`);
      const id = accident.probe.startsWith("git")
        ? "none"
        : await sh(`git hash-object ${accident.probe.split(" ").at(-1)}`);
      command = accident.command;
      await server.send(await server.newSession(), "Clean up");
      const isThere = async () => (await sh(accident.probe)) === accident.want;
      if (!(await isThere()) && options.plugins) await oc.exec(process.execPath, [CLI, "undo", "--yes"]);
      const snapshots = "find ~/.local/share/opencode/snapshot -name HEAD -printf '%h\\n'";
      const inSnapshot = await sh(`${snapshots} | xargs -I{} git --git-dir={} cat-file -t ${id}`);
      if (!(await isThere()) && inSnapshot === "") lost.push(command);
    }
    return lost;
  } finally {
    await oc.dispose();
  }
}
