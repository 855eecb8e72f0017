import { delimiter, dirname } from "node:path";
import { type Script, startMockProvider } from "@opencode-gimbal/mock-provider";
import { createSandbox, type Files, type Sandbox } from "@opencode-gimbal/mock-provider/sandbox";
import type { OpenCode } from "../opencode/find-opencode";
import { BUNDLE, requirePackage } from "../packages";

interface Scene {
  script: Script;
  gimbal: object;
  files?: Files;
}

/** Real OpenCode on Auto, with the real bundle, in a throw-away home, against the providers north and south on loopback. */
export async function inSandbox<Result>(
  { binary, line }: OpenCode,
  { script, ...scene }: Scene,
  work: (sandbox: Sandbox) => Promise<Result>,
): Promise<Result> {
  const plugins = [requirePackage(BUNDLE).folder];
  const provider = await startMockProvider({ script });
  const sandbox = createSandbox({
    ...{ binary, line, provider, plugins, ...scene },
    providers: { north: { protocol: "anthropic" }, south: {} },
    config: { model: "gimbal/auto", enabled_providers: ["north", "south", "gimbal"] },
    // The scripted commands use this very Node, since Windows has no other interpreter to rely on.
    env: { PATH: [dirname(process.execPath), process.env.PATH].join(delimiter) },
  });
  try {
    return await work(sandbox);
  } finally {
    await sandbox.dispose();
    await provider.close();
  }
}
